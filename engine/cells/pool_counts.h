#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/cells/simd_loops.h"
#include "engine/distribution/distribution.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Counts plain floats that are too many to keep apart, without sorting them. Their keys are of
/// type Key.
///
/// Each of a distribution's pools has a counter, in pages that are made as values reach them. A
/// counter is one byte, so that most fit the processor's cache, and what it cannot hold is kept
/// beside its page. Values whose page finds no room wait aside as strays.
template <typename Key>
class PoolCounts {
  public:
    /// Starts with this many low bits dropped. The finished distribution must drop no fewer.
    explicit PoolCounts(int droppedBits);

    /// Counts floats or doubles until it is full, and gives how many those were. The rule must
    /// leave out all but finite ones.
    [[nodiscard]] std::size_t add(const KeyRule<Key>& rule, const void* cells, std::size_t count);

    /// Takes in the other's counts, unless they are too many together, and returns whether it has.
    [[nodiscard]] bool merge(const PoolCounts& other);

    /// Tells whether this object must be replaced by a new one before more cells are added.
    [[nodiscard]] bool isFull() const noexcept;

    /// Drops as many bits as the values so far call for, and gives how many are dropped in all.
    int poolFurther();

    /// With a number of steps, gives only the outline for equalizing in so many.
    [[nodiscard]] Distribution distribution(const CellDecoder& decoder,
                                            std::optional<int> steps = {});

  private:
    using Table = PageTable<Key>;
    static constexpr std::size_t kPageSize = 1 << Table::kPageBits;
    using Counts = std::array<std::uint32_t, kPageSize>;

    struct Page {
        std::int64_t number;
        /// What each counter could not hold. It is empty until one is full.
        std::vector<std::uint32_t> surplus{};
    };

    struct Stray {
        /// A distribution's key.
        std::int64_t key;
        std::uint64_t count;
    };

    [[nodiscard]] std::uint8_t* countersOf(std::size_t page) const;
    [[nodiscard]] Counts countsOf(std::size_t page) const;
    [[nodiscard]] std::size_t usedCounters() const;
    [[nodiscard]] std::int64_t lastKeyOf(std::int64_t pool) const;
    /// Finds the pool's page or makes it, if there is room.
    [[nodiscard]] std::optional<std::size_t> pageOf(std::int64_t pool);
    /// Takes in those of the cells that belong among the ends.
    void watchEnds(const KeyRule<Key>& rule, std::span<const Key> cells, KeyRange extremes);

    /// Makes room in a counter that a cell has found full.
    void overflow(std::int32_t counter, const void* cell);
    /// Adds to the counts of some pools of one page.
    void addCounts(std::int64_t firstPool, std::span<const std::uint32_t> counts);
    /// Takes in the counts of another that drops no more bits.
    void absorb(const PoolCounts& other);
    void dropBits(int shift);
    /// Hands over each pool that is in use, in their order.
    template <typename Take>
    void forEachPool(Take take);

    Table mTable;
    /// The pages in use, in the order of their blocks of counters.
    std::vector<Page> mPages;
    /// A vector would touch memory that no page has reached.
    std::unique_ptr<std::uint8_t[]> mCounters;  // NOLINT(*-c-arrays)
    /// What the counters of these could not hold.
    std::uint64_t mZeros = 0;
    std::uint64_t mMissing = 0;
    std::vector<Stray> mStrays;
    /// The keys of a distribution's ends, but for zero, which is often a heap at one of them.
    std::vector<Key> mEnds;
    std::uint64_t mAdded = 0;
    std::uint64_t mNextPoolingAt = 3 * Distribution::kMaxValues;
};

}  // namespace midtone
