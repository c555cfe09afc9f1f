#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/cells/simd_loops.h"
#include "engine/distribution/distribution.h"

namespace midtone {

/// Counts plain floats that are too many to keep apart, without sorting them.
///
/// Each of a distribution's pools has a counter, in pages that are made as values reach them.
/// Values whose page finds no room wait aside as strays.
class PoolCounts {
  public:
    static constexpr std::size_t kMostAtATime = 2048;

    /// Starts with this many low bits dropped. The finished distribution must drop no fewer.
    explicit PoolCounts(int droppedBits);

    /// Counts up to kMostAtATime floats or doubles. The rule must leave out all but finite ones.
    template <typename Key>
    void add(const KeyRule<Key>& rule, const void* cells, std::size_t count);

    /// Tells whether this object must be replaced by a new one before more cells are added.
    [[nodiscard]] bool isFull() const noexcept;

    [[nodiscard]] Distribution distribution(const CellDecoder& decoder);

  private:
    void addWithoutPage(double value);
    void poolFurther();
    [[nodiscard]] std::span<std::uint32_t> counters() const;
    [[nodiscard]] std::size_t usedCounters() const;

    PageTable mTable;
    /// The pages in use, each at the index that numbers its block of counters.
    std::vector<std::int64_t> mPages;
    /// The counters of all pages. A vector would touch memory that no page has reached.
    std::unique_ptr<std::uint32_t[]> mCounters;  // NOLINT(*-c-arrays)
    std::vector<std::int64_t> mStrays;
    std::optional<KeyRange> mExtremes;
    std::uint64_t mAdded = 0;
    std::uint64_t mNextPoolingAt;
};

}  // namespace midtone
