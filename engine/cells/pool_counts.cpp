#include "engine/cells/pool_counts.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <numeric>

namespace midtone {
namespace {

constexpr int kFirstPageBits = 11;
constexpr std::size_t kMostPages = 1 << PageTable::kNumberBits;
constexpr std::size_t kMostCounters = 6 * Distribution::kMaxValues;
constexpr std::size_t kMostStrays = Distribution::kMaxValues / 2;
constexpr std::uint64_t kMostAdded = UINT32_MAX - PoolCounts::kMostAtATime;

}  // namespace

PoolCounts::PoolCounts(int droppedBits)
    : mTable{droppedBits, kFirstPageBits, kMostCounters},
      // NOLINTNEXTLINE(*-c-arrays)
      mCounters(std::make_unique_for_overwrite<std::uint32_t[]>(kMostCounters + 1)),
      mNextPoolingAt(3 * Distribution::kMaxValues) {
    mCounters[kMostCounters] = 0;
}

template <typename Key>
void PoolCounts::add(const KeyRule<Key>& rule, const void* cells, std::size_t count) {
    using Cell = std::conditional_t<sizeof(Key) == sizeof(float), float, double>;
    using Limits = std::numeric_limits<Key>;
    mExtremes = mExtremes.value_or(KeyRange{Limits::max(), Limits::min()});
    std::array<std::int32_t, kMostAtATime> found;  // NOLINT(*-member-init)
    findCounters(mTable, rule, cells, count, found.data(), *mExtremes);
    std::uint32_t* const all = mCounters.get();
    for (std::size_t i = 0; i < count; ++i) {
        if (found[i] == PageTable::kNoPage) [[unlikely]] {
            Cell cell = 0;
            std::memcpy(&cell, static_cast<const Key*>(cells) + i, sizeof(cell));
            addWithoutPage(cell);
        } else {
            ++all[found[i]];
        }
    }
    mAdded += count;
    if (mAdded >= mNextPoolingAt) {
        poolFurther();
        mNextPoolingAt = 2 * mAdded;
    }
}

template void PoolCounts::add(const KeyRule<std::int32_t>&, const void*, std::size_t);
template void PoolCounts::add(const KeyRule<std::int64_t>&, const void*, std::size_t);

bool PoolCounts::isFull() const noexcept {
    return mStrays.size() >= kMostStrays || mAdded >= kMostAdded;
}

void PoolCounts::addWithoutPage(double value) {
    const std::int64_t key = Distribution::keyOf(value);
    const std::int64_t pool = key >> mTable.droppedBits;
    const std::int64_t page = pool >> mTable.pageBits;
    const std::size_t size = std::size_t{1} << mTable.pageBits;
    std::int64_t& entry = mTable.entries[PageTable::placeOf(page)];
    if (entry == PageTable::kUnused && mPages.size() < kMostPages &&
        counters().size() + size <= kMostCounters) {
        entry = (page >> PageTable::kNumberBits << PageTable::kNumberBits) + std::ssize(mPages);
        mPages.push_back(page);
        std::ranges::fill(counters().last(size), 0);
    }
    const std::size_t number = static_cast<std::size_t>(entry) % kMostPages;
    if (entry != PageTable::kUnused && mPages[number] == page) {
        ++mCounters[number * size + static_cast<std::size_t>(pool) % size];
    } else {
        mStrays.push_back(key);
    }
}

std::span<std::uint32_t> PoolCounts::counters() const {
    return {mCounters.get(), mPages.size() << mTable.pageBits};
}

std::size_t PoolCounts::usedCounters() const {
    std::uint32_t used = 0;
    for (const std::uint32_t count : counters()) {
        used += count > 0 ? 1 : 0;
    }
    return used;
}

// Every page keeps its number, and shrinks to half its size.
void PoolCounts::poolFurther() {
    while (usedCounters() > Distribution::kMaxValues) {
        std::uint32_t* const all = mCounters.get();
        for (std::size_t i = 0, half = counters().size() / 2; i < half; ++i) {
            all[i] = all[2 * i] + all[2 * i + 1];
        }
        ++mTable.droppedBits;
        --mTable.pageBits;
    }
}

Distribution PoolCounts::distribution(const CellDecoder& decoder) {
    if (!mExtremes || mExtremes->first > mExtremes->last) {
        return {};
    }
    poolFurther();
    std::vector<std::size_t> numbers(mPages.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    std::ranges::sort(numbers, {}, [this](std::size_t number) { return mPages[number]; });
    hwy::Sorter()(mStrays.data(), mStrays.size(), hwy::SortAscending());

    std::vector<Distribution::Bin> bins;
    bins.reserve(usedCounters() + mStrays.size());
    const std::int64_t lowBits = (std::int64_t{1} << mTable.droppedBits) - 1;
    auto stray = mStrays.begin();
    const auto addStraysBelow = [&](std::int64_t key) {
        for (; stray != mStrays.end() && *stray < key; ++stray) {
            bins.push_back({*stray | lowBits, 1, {1}});
        }
    };
    const std::size_t size = std::size_t{1} << mTable.pageBits;
    for (const std::size_t number : numbers) {
        std::int64_t pool = mPages[number] << mTable.pageBits;
        for (const std::uint32_t count : counters().subspan(number * size, size)) {
            if (const std::int64_t key = pool++ << mTable.droppedBits | lowBits; count > 0) {
                addStraysBelow(key);
                bins.push_back({key, count, {static_cast<double>(count)}});
            }
        }
    }
    addStraysBelow(INT64_MAX);
    return Distribution::pooledFrom(std::move(bins), mTable.droppedBits,
                                    decoder.valueOf(mExtremes->first),
                                    decoder.valueOf(mExtremes->last));
}

}  // namespace midtone
