#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace midtone {

/// Finds the index of a 32- or 64-bit cell with one table read and one comparison.
///
/// A cell's key, clamped to low…high, less `low`, splits into a bucket (the bits from `shift` up)
/// and a place in it. A bucket's entry holds the last place of its first run in the bits from 16
/// up, that run's index in the low byte, and the next run's index in the second byte. Buckets that
/// more than two runs share have both bytes set, and send their cells to a binary search.
template <typename Key>
struct BucketTable {
    struct Gap {
        Key first;
        Key last;
    };

    static constexpr Key kCrowded = 0xffff;
    static constexpr int kPlaceShift = 16;

    /// The key is the cell's bits, XOR these masks.
    Key flipIfNegative = 0;
    Key flipAlways = 0;

    Key low = 0;
    Key high = 0;
    int shift = 0;
    std::vector<Key> buckets;

    /// The runs, padded with the highest key, for the binary search.
    std::array<Key, 256> lastKeys{};
    std::array<Key, 256> indexes{};

    /// Missing keys. A gap may wrap around from the highest key to the lowest, as NaNs do.
    std::vector<Gap> gaps;
};

/// Writes each cell's index, using the widest vectors that this CPU has.
void searchBuckets(const BucketTable<std::int32_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept;
void searchBuckets(const BucketTable<std::int64_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept;

}  // namespace midtone
