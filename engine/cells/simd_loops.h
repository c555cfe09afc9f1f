#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "engine/cells/key_rule.h"
#include "engine/distribution/distribution.h"

// The loops over wide cells. Each uses the widest vectors that this CPU has.
namespace midtone {

/// Finds the index of a 32- or 64-bit cell with one table read and one comparison.
///
/// A cell's key, clamped to low…high, less `low`, splits into a bucket (the bits from `shift` up)
/// and a place in it. A bucket's entry holds the last place of its first run in the bits from 16
/// up, that run's index in the low byte, and the next run's index in the second byte. Buckets that
/// more than two runs share have both bytes set, and in place of a place the number of their first
/// run, where a binary search starts.
template <typename Key>
struct BucketTable {
    static constexpr Key kCrowded = 0xffff;
    static constexpr int kPlaceShift = 16;

    KeyRule<Key> rule;
    Key low = 0;
    Key high = 0;
    int shift = 0;
    std::vector<Key> buckets;

    /// The runs, padded with the highest key, for the binary search. A scale with a period has
    /// those of three turns.
    std::array<Key, 2048> lastKeys{};
    std::array<Key, 1024> indexes{};
    Key firstStride = 0;
};

/// Writes each cell's index.
void searchBuckets(const BucketTable<std::int32_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept;
void searchBuckets(const BucketTable<std::int64_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept;

/// Writes the keys of the cells that are not missing side by side, and returns their number.
std::size_t presentKeys(const KeyRule<std::int32_t>& rule, const void* cells, std::size_t count,
                        std::int32_t* keys) noexcept;
std::size_t presentKeys(const KeyRule<std::int64_t>& rule, const void* cells, std::size_t count,
                        std::int64_t* keys) noexcept;

/// Finds the counter of a float's or a double's pool with one table read.
///
/// A pool is a cell's bits as a signed magnitude, plus kOffset, less the `shift` lowest. A page is
/// the pools that differ in their kPageBits lowest bits. A page's low kNumberBits and its sign
/// give its place in the table. The entry there holds its other bits, and in those low bits the
/// number of its block of counters.
template <typename Key>
struct PageTable {
    static constexpr int kPageBits = 11;
    static constexpr int kNumberBits = 12;
    static constexpr std::size_t kPlaces = 2 << kNumberBits;
    static constexpr Key kUnused = std::numeric_limits<Key>::min();
    /// With it, pools end where a distribution's do.
    static constexpr Key kOffset = sizeof(Key) == sizeof(float) ? -1 : Distribution::keyOf(0);

    /// These counters lie before the first page's.
    static constexpr std::int32_t kOfMissing = -1;
    static constexpr std::int32_t kOfZero = -2;
    static constexpr std::int32_t kOfNoPage = -3;

    /// Gives a page's place. Signs alternate, so a run of pages of one sign leaves the other room.
    [[nodiscard]] static std::size_t placeOf(std::int64_t page) noexcept {
        return static_cast<std::size_t>(2 * page ^ page >> 63) % kPlaces;
    }

    int shift = 0;
    std::vector<Key> entries = std::vector<Key>(kPlaces, kUnused);
};

/// Writes the counter of each float or double. Widens the extremes to the keys of those that are
/// present and not zero.
void findCounters(const PageTable<std::int32_t>& table, const KeyRule<std::int32_t>& rule,
                  const void* cells, std::size_t count, std::int32_t* counters,
                  KeyRange& extremes) noexcept;
void findCounters(const PageTable<std::int64_t>& table, const KeyRule<std::int64_t>& rule,
                  const void* cells, std::size_t count, std::int32_t* counters,
                  KeyRange& extremes) noexcept;

}  // namespace midtone
