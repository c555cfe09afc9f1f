#include "engine/cells/pool_counts.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <utility>

#include "engine/base/unrolled.h"
#include "engine/distribution/outline.h"

namespace midtone {
namespace {

constexpr std::size_t kMostPages = 1 << PageTable<std::int32_t>::kNumberBits;
constexpr std::size_t kCountersBeforePages = 64;
constexpr std::size_t kMostStrays = Distribution::kMaxValues / 2;
constexpr std::size_t kFoundAtATime = 512;
constexpr std::uint64_t kMostAdded = UINT32_MAX - kFoundAtATime;

constexpr int kFloatFractionBits = std::numeric_limits<float>::digits - 1;

/// A distribution's keys are those of doubles, which have this many more bits.
template <typename Key>
constexpr int kMissingBits = sizeof(Key) == sizeof(float) ? std::numeric_limits<double>::digits
                                                                - std::numeric_limits<float>::digits
                                                          : 0;

}  // namespace

template <typename Key>
PoolCounts<Key>::PoolCounts(int droppedBits)
    : mTable{droppedBits - kMissingBits<Key>},
      // NOLINTNEXTLINE(*-c-arrays)
      mCounters(std::make_unique_for_overwrite<std::uint8_t[]>(kCountersBeforePages +
                                                               kMostPages * kPageSize)) {
    std::fill_n(mCounters.get(), kCountersBeforePages, 0);
    countersOf(0)[Table::kOfNoPage] = UINT8_MAX;
}

template <typename Key>
std::uint8_t* PoolCounts<Key>::countersOf(std::size_t page) const {
    return mCounters.get() + kCountersBeforePages + page * kPageSize;
}

template <typename Key>
std::size_t PoolCounts<Key>::add(const KeyRule<Key>& rule, const void* cells, std::size_t count) {
    constexpr std::size_t kInACacheLine = 64 / sizeof(Key);
    std::array<std::int32_t, kFoundAtATime> found;  // NOLINT(*-member-init)
    std::span rest(static_cast<const Key*>(cells), count);
    while (!rest.empty() && !isFull()) {
        const auto some = rest.first(std::min(rest.size(), found.size()));
        rest = rest.subspan(some.size());
        KeyRange extremes{std::numeric_limits<Key>::max(), std::numeric_limits<Key>::min()};
        findCounters(mTable, rule, some.data(), some.size(), found.data(), extremes);
        watchEnds(rule, some, extremes);
        for (std::size_t first = 0; first < some.size(); first += kInACacheLine) {
            // The processor would not fetch the next cells while it counts.
            hwy::Prefetch(first < rest.size() ? &rest[first] : some.data());
            const auto countOne = [this, all = countersOf(0), places = &found[first],
                                   own = &some[first]](std::size_t i) {
                if (++all[places[i]] == 0) [[unlikely]] {
                    overflow(places[i], own + i);
                }
            };
            unrolled(std::min(kInACacheLine, some.size() - first), countOne);
        }
        if (mAdded += some.size(); mAdded >= mNextPoolingAt) {
            poolFurther();
            mNextPoolingAt = mAdded + mAdded / 8;
        }
    }
    return count - rest.size();
}

template <typename Key>
void PoolCounts<Key>::watchEnds(const KeyRule<Key>& rule, std::span<const Key> cells,
                                KeyRange extremes) {
    constexpr std::size_t kEach = Distribution::kEndValues;
    const KeyRange middle =
        mEnds.size() < 2 * kEach ? KeyRange{1, 0} : KeyRange{mEnds[kEach - 1], mEnds[kEach]};
    if (extremes.first > extremes.last ||
        (middle.contains(extremes.first) && middle.contains(extremes.last))) {
        return;
    }
    std::array<Key, kFoundAtATime> keys;  // NOLINT(*-member-init)
    const std::size_t present = presentKeys(rule, cells.data(), cells.size(), keys.data());
    const KeyRange known = mEnds.empty() ? KeyRange() : KeyRange{mEnds.front(), mEnds.back()};
    // Without a branch, since half the cells may be a fill value. The keys of zero are −1 and 0.
    std::size_t kept = 0;
    for (const Key key : std::span(keys).first(present)) {
        keys[kept] = key;
        kept += static_cast<std::size_t>(key < middle.first || key > middle.last) &
                static_cast<std::size_t>(key != known.first) &
                static_cast<std::size_t>(key != known.last) &
                static_cast<std::size_t>(key > 0 || key < -1);
    }
    if (kept > 0) {
        mEnds.insert(mEnds.end(), keys.data(), keys.data() + kept);
        Distribution::keepEnds(mEnds);
    }
}

template <typename Key>
void PoolCounts<Key>::overflow(std::int32_t counter, const void* cell) {
    constexpr std::uint32_t kOneTooMany = UINT8_MAX + 1;
    if (counter >= 0) {
        const auto place = static_cast<std::size_t>(counter);
        auto& surplus = mPages[place / kPageSize].surplus;
        surplus.resize(kPageSize);
        // A counter in use never reads zero.
        surplus[place % kPageSize] += kOneTooMany - ++countersOf(0)[place];
    } else if (counter != Table::kOfNoPage) {
        (counter == Table::kOfZero ? mZeros : mMissing) += kOneTooMany;
    } else {
        countersOf(0)[counter] = UINT8_MAX;
        std::conditional_t<sizeof(Key) == sizeof(float), float, double> value = 0;
        std::memcpy(&value, cell, sizeof(value));
        const std::int64_t pool =
            (keyOfCell(value) + (value < 0 ? 1 : 0) + Table::kOffset) >> mTable.shift;
        if (pageOf(pool)) {
            addCounts(pool, std::array{1U});
        } else {
            mStrays.push_back({Distribution::keyOf(value), 1});
        }
    }
}

template <typename Key>
std::optional<std::size_t> PoolCounts<Key>::pageOf(std::int64_t pool) {
    const std::int64_t page = pool >> Table::kPageBits;
    // As doubles, subnormal floats lie farther apart than their bits say.
    const bool isSubnormal =
        kMissingBits<Key> > 0 &&
        (page < 0 ? ~page : page) << (Table::kPageBits + mTable.shift) >> kFloatFractionBits == 0;
    Key& entry = mTable.entries[Table::placeOf(page)];
    if (entry == Table::kUnused && !isSubnormal && mPages.size() < kMostPages) {
        entry = static_cast<Key>((page >> Table::kNumberBits << Table::kNumberBits) +
                                 std::ssize(mPages));
        std::fill_n(countersOf(mPages.size()), kPageSize, 0);
        mPages.push_back({page});
    }
    const std::size_t place = static_cast<std::size_t>(entry) % kMostPages;
    return entry != Table::kUnused && mPages[place].number == page ? std::optional(place)
                                                                   : std::nullopt;
}

template <typename Key>
bool PoolCounts<Key>::isFull() const noexcept {
    return mStrays.size() >= kMostStrays || mAdded >= kMostAdded;
}

template <typename Key>
typename PoolCounts<Key>::Counts PoolCounts<Key>::countsOf(std::size_t page) const {
    Counts counts;  // NOLINT(*-member-init)
    std::copy_n(countersOf(page), kPageSize, counts.begin());
    const auto& surplus = mPages[page].surplus;
    std::transform(surplus.begin(), surplus.end(), counts.begin(), counts.begin(), std::plus());
    return counts;
}

template <typename Key>
void PoolCounts<Key>::addCounts(std::int64_t firstPool, std::span<const std::uint32_t> counts) {
    const auto page = pageOf(firstPool);
    if (!page) {
        for (std::int64_t pool = firstPool; const std::uint32_t count : counts) {
            mStrays.insert(mStrays.end(), count > 0 ? 1 : 0, {lastKeyOf(pool++), count});
        }
        return;
    }
    const std::size_t first = static_cast<std::size_t>(firstPool) % kPageSize;
    std::uint8_t* const own = countersOf(*page) + first;
    std::uint32_t allBits = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        allBits |= own[i] + counts[i];
    }
    if (allBits <= UINT8_MAX) {
        std::transform(counts.begin(), counts.end(), own, own,
                       [](auto a, auto b) { return static_cast<std::uint8_t>(a + b); });
        return;
    }
    auto& surplus = mPages[*page].surplus;
    surplus.resize(kPageSize);
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const std::uint32_t sum = own[i] + counts[i];
        own[i] = static_cast<std::uint8_t>(std::min<std::uint32_t>(sum, UINT8_MAX));
        surplus[first + i] += sum - own[i];
    }
}

template <typename Key>
void PoolCounts<Key>::absorb(const PoolCounts& other) {
    const int halvings = mTable.shift - other.mTable.shift;
    for (std::size_t page = 0; page < other.mPages.size(); ++page) {
        Counts counts = other.countsOf(page);
        std::size_t size = kPageSize;
        for (int i = 0; i < std::min(halvings, Table::kPageBits); ++i) {
            const Counts finer = counts;
            size /= 2;
            for (std::size_t place = 0; place < size; ++place) {
                counts[place] = finer[2 * place] + finer[2 * place + 1];
            }
        }
        addCounts(other.mPages[page].number << Table::kPageBits >> halvings,
                  std::span(counts).first(size));
    }
    mZeros += other.mZeros + other.countersOf(0)[Table::kOfZero];
    mMissing += other.mMissing + other.countersOf(0)[Table::kOfMissing];
    mStrays.insert(mStrays.end(), other.mStrays.begin(), other.mStrays.end());
    mEnds.insert(mEnds.end(), other.mEnds.begin(), other.mEnds.end());
    Distribution::keepEnds(mEnds);
    mAdded += other.mAdded;
}

template <typename Key>
void PoolCounts<Key>::dropBits(int shift) {
    PoolCounts coarser(shift + kMissingBits<Key>);
    coarser.absorb(*this);
    coarser.mNextPoolingAt = mNextPoolingAt;
    *this = std::move(coarser);
}

template <typename Key>
bool PoolCounts<Key>::merge(const PoolCounts& other) {
    if (mAdded + other.mAdded >= kMostAdded) {
        return false;
    }
    if (mTable.shift < other.mTable.shift) {
        dropBits(other.mTable.shift);
    }
    absorb(other);
    return true;
}

template <typename Key>
std::size_t PoolCounts<Key>::usedCounters() const {
    constexpr std::size_t kCountedInAByte = 128;
    std::size_t used = 0;
    for (const std::uint8_t* some = countersOf(0); some != countersOf(mPages.size());
         some += kCountedInAByte) {
        used += std::accumulate(some, some + kCountedInAByte, std::uint8_t{},
                                [](std::uint8_t sum, std::uint8_t count) {
                                    return static_cast<std::uint8_t>(sum + (count > 0 ? 1 : 0));
                                });
    }
    return used;
}

template <typename Key>
int PoolCounts<Key>::poolFurther() {
    while (usedCounters() > Distribution::kMaxValues) {
        dropBits(mTable.shift + 1);
    }
    return mTable.shift + kMissingBits<Key>;
}

template <typename Key>
std::int64_t PoolCounts<Key>::lastKeyOf(std::int64_t pool) const {
    // A double's exponent has a larger bias.
    constexpr std::int64_t kBias =
        kMissingBits < Key >> 0 ? std::int64_t{1023 - 127} << kFloatFractionBits : 0;
    return ((((pool + 1) << mTable.shift) + (pool < 0 ? -kBias : kBias)) << kMissingBits<Key>)-1;
}

template <typename Key>
template <typename Take>
void PoolCounts<Key>::forEachPool(Take take) {
    const int droppedBits = mTable.shift + kMissingBits<Key>;
    const std::int64_t lowBits = (std::int64_t{1} << droppedBits) - 1;
    auto stray = mStrays.begin();
    const auto straysAt = [&](std::int64_t key) {
        std::uint64_t count = 0;
        for (; stray != mStrays.end() && stray->key <= key; ++stray) {
            count += stray->count;
        }
        return count;
    };
    const auto takeStraysBelow = [&](std::int64_t end) {
        while (stray != mStrays.end() && (stray->key | lowBits) < end) {
            const std::int64_t key = stray->key | lowBits;
            take(key, straysAt(key));
        }
    };
    std::vector<std::size_t> order(mPages.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [this](std::size_t page) { return mPages[page].number; });
    std::array<std::uint16_t, kPageSize> used{};
    for (const std::size_t page : order) {
        const Counts counts = countsOf(page);
        // Listed first, since a branch on each counter would often be guessed wrong.
        std::size_t size = 0;
        unrolled(kPageSize, [&](std::size_t place) {
            used[size] = static_cast<std::uint16_t>(place);
            size += counts[place] > 0 ? 1 : 0;
        });
        const std::int64_t first = lastKeyOf(mPages[page].number << Table::kPageBits);
        for (const std::uint16_t place : std::span(used).first(size)) {
            const std::int64_t key = first + (std::int64_t{place} << droppedBits);
            takeStraysBelow(key);
            take(key, counts[place] + straysAt(key));
        }
    }
    takeStraysBelow(INT64_MAX);
}

template <typename Key>
Distribution PoolCounts<Key>::distribution(const CellDecoder& decoder, std::optional<int> steps) {
    const int droppedBits = poolFurther();
    std::vector<double> ends(mEnds.size());
    std::ranges::transform(mEnds, ends.begin(), [&](Key key) { return decoder.valueOf(key); });
    if (const std::uint64_t zeros =
            std::exchange(mZeros, 0) + std::exchange(countersOf(0)[Table::kOfZero], 0);
        zeros > 0) {
        mStrays.push_back({Distribution::keyOf(0), zeros});
        ends.push_back(0);
    }
    if (ends.empty()) {
        return {};
    }
    std::ranges::sort(mStrays, {}, &Stray::key);
    const std::size_t used = usedCounters();
    std::vector<Distribution::Bin> bins;
    // With the strays, more bits may have to be dropped.
    if (steps && used + mStrays.size() <= Distribution::kMaxValues) {
        Outline outline(*steps, mAdded - mMissing - countersOf(0)[Table::kOfMissing], used);
        forEachPool([&outline](std::int64_t key, std::uint64_t count) { outline.add(key, count); });
        bins = std::move(outline).bins();
    } else {
        bins.reserve(used + mStrays.size());
        forEachPool([&bins](std::int64_t key, std::uint64_t count) {
            bins.push_back({key, count, {static_cast<double>(count)}});
        });
    }
    return Distribution::pooledFrom(std::move(bins), droppedBits, std::move(ends));
}

template class PoolCounts<std::int32_t>;
template class PoolCounts<std::int64_t>;

}  // namespace midtone
