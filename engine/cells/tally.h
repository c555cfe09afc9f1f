#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/cells/cell_counter.h"
#include "engine/distribution/distribution.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Tells whether any of the cells has one of these keys.
[[nodiscard]] bool holdsAnyOf(std::span<const KeyRange> keys, CellType type, const void* cells,
                              std::size_t count);

/// Gathers a distribution from cells, block by block, in bounded memory.
class Tally {
  public:
    /// Starts an empty tally. The default format takes doubles, such as a vector layer's values.
    explicit Tally(const CellFormat& format = {});

    /// Counts cells of the format's type, except those whose mask is 0. Without weights each
    /// weighs 1, and a weight of NaN is 0.
    /// Throws BadData for a weight that is negative or too large to sum.
    void add(const void* cells, std::size_t count, const std::uint8_t* mask = nullptr,
             const double* weights = nullptr);

    /// Gives the distribution of all the cells added so far, and empties the tally.
    [[nodiscard]] Distribution distribution();

    /// Does the same for tallies of one format together, on up to this many threads.
    [[nodiscard]] static Distribution distributionOf(std::span<Tally> tallies, std::size_t threads);

    /// Tells whether any cell so far was one of the format's `extraNoData`.
    [[nodiscard]] bool hasMetExtraNoData() const noexcept { return mHasMetExtraNoData; }

  private:
    struct WeightedKey {
        CellKey key;
        double weight;
    };

    void addWeighted(const void* cells, std::size_t count, const std::uint8_t* mask,
                     const double* weights);
    void absorbWeighted();

    CellDecoder mDecoder;
    std::vector<KeyRange> mExtraNoData;
    bool mHasMetExtraNoData = false;
    /// The counter of cells without weights. Null until the first of them is added.
    std::unique_ptr<CellCounter> mCounter;
    std::vector<WeightedKey> mPendingWeighted;
    Distribution mWeighted;
};

}  // namespace midtone
