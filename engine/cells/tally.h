#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/distribution.h"

namespace midtone {

/// Gathers a distribution from cells, block by block, in bounded memory.
class Tally {
  public:
    /// The default format takes plain doubles, such as a vector layer's values.
    explicit Tally(const CellFormat& format = {});

    /// The cells are of the format's type. Those whose mask is 0 don't count. Without weights each
    /// weighs 1, and a weight of NaN is 0.
    /// Throws BadData for a weight that is negative or too large to sum.
    void add(const void* cells, std::size_t count, const std::uint8_t* mask = nullptr,
             const double* weights = nullptr);

    /// Of all the cells added so far.
    [[nodiscard]] Distribution distribution();

  private:
    struct CountedKey {
        CellKey key;
        std::uint64_t count;
        double weight;
    };

    template <typename Cell>
    void addCells(const Cell* cells, std::size_t count, const std::uint8_t* mask);
    template <typename Key>
    void absorbPending(std::vector<Key>& keys);
    void addWeighted(const void* cells, std::size_t count, const std::uint8_t* mask,
                     const double* weights);
    void absorbWeighted();
    void absorb(std::vector<CountedKey> ascending);

    CellDecoder mDecoder;
    /// For 8- and 16-bit cells: a count for every key, from the lowest.
    std::vector<std::uint64_t> mCounts;
    /// For wider cells: keys that wait to be sorted.
    std::vector<std::int32_t> mPending32;
    std::vector<std::int64_t> mPending64;
    /// Weighted cells of any type wait here, one by one.
    std::vector<CountedKey> mPendingWeighted;
    Distribution mAbsorbed;
};

}  // namespace midtone
