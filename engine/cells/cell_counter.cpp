#include "engine/cells/cell_counter.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/base/unrolled.h"
#include "engine/cells/pool_counts.h"
#include "engine/cells/simd_loops.h"

namespace midtone {
namespace {

struct KeyCount {
    CellKey key;
    std::uint64_t count;
};

Distribution distributionOf(std::span<const KeyCount> ascending, const CellDecoder& decoder) {
    std::vector<Distribution::Bin> bins;
    bins.reserve(ascending.size());
    for (const auto [key, count] : ascending) {
        if (const double value = decoder.valueOf(key); std::isfinite(value)) {
            bins.push_back({Distribution::keyOf(value), count, {static_cast<double>(count)}});
        }
    }
    if (decoder.isDescending()) {
        std::reverse(bins.begin(), bins.end());
    }
    return Distribution::pooledFrom(std::move(bins));
}

/// For 8- and 16-bit cells: a count for every bit pattern.
template <typename Cell>
class TableCounter : public CellCounter {
  public:
    explicit TableCounter(CellDecoder decoder) : mDecoder(std::move(decoder)) {}

    void add(const void* cells, std::size_t count) override {
        unrolled(count, [this, bits = static_cast<const Bits*>(cells)](std::size_t i) {
            ++mCounts[bits[i]];
        });
    }

    Distribution finish() override {
        std::vector<KeyCount> counted;
        const KeyRange all = allKeys(mDecoder.type());
        for (CellKey key = all.first; key <= all.last; ++key) {
            const std::uint64_t count = mCounts[static_cast<Bits>(cellOfKey<Cell>(key))];
            if (count > 0 && !mDecoder.isMissing(key)) {
                counted.push_back({key, count});
            }
        }
        return distributionOf(counted, mDecoder);
    }

  private:
    using Bits = std::make_unsigned_t<Cell>;

    CellDecoder mDecoder;
    std::array<std::uint64_t, std::size_t{1} << (8 * sizeof(Cell))> mCounts{};
};

/// For wider cells: sorts them in batches while they can be kept apart. If they turn out to be too
/// many, plain floats are counted in pools from then on, and any other cells as plain doubles.
template <typename Cell>
class SortingCounter : public CellCounter {
  public:
    explicit SortingCounter(CellDecoder decoder)
        : mDecoder(std::move(decoder)), mRule(keyRuleFor<Cell>(mDecoder.uncountedKeys())) {
        mPending.reserve(kMaxPending);
    }

    void add(const void* cells, std::size_t count) override {
        for (std::size_t first = 0; first < count;) {
            const Cell* const chunk = static_cast<const Cell*>(cells) + first;
            std::size_t size = std::min(kChunk, count - first);
            if (mPools) {
                size = addToPools(chunk, count - first);
            } else if (mDecoded) {
                addDecoded(chunk, size);
            } else {
                addToPending(chunk, size);
            }
            first += size;
        }
    }

    void takeFrom(CellCounter& other) override {
        if (auto& theirs = dynamic_cast<SortingCounter&>(other).mPools;
            mPools && theirs && mPools->merge(*theirs)) {
            theirs.reset();
        }
    }

    Distribution finish() override {
        countPending();
        mPending = std::vector<Key>();
        absorbExact();
        absorbPools();
        if (mDecoded) {
            mAbsorbed.merge(mDecoded->finish());
        }
        return std::move(mAbsorbed);
    }

  private:
    using Key = KeyFor<Cell>;
    using Pools = PoolCounts<Key>;

    static constexpr std::size_t kChunk = 2048;
    // Large enough that merging, which walks all the counts, is the smaller cost.
    static constexpr std::size_t kMaxPending = 2 * Distribution::kMaxValues;
    // The two zeros are one value.
    static constexpr std::size_t kMostExactKeys = Distribution::kMaxValues + 1;

    void addToPending(const Cell* cells, std::size_t count) {
        const std::size_t present = presentKeys(mRule, cells, count, mChunk.data());
        mPending.insert(mPending.end(), mChunk.data(), mChunk.data() + present);
        if (mPending.size() + kChunk > kMaxPending) {
            countPending();
        }
    }

    void countPending() {
        if (mPending.empty()) {
            return;
        }
        hwy::Sorter()(mPending.data(), mPending.size(), hwy::SortAscending());
        std::size_t distinct = 1;
        for (std::size_t i = 1; i < mPending.size(); ++i) {
            distinct += mPending[i] != mPending[i - 1] ? 1 : 0;
        }
        if (distinct <= kMostExactKeys) {
            mergePending(distinct);
        }
        if (std::max(distinct, mExact.size()) > kMostExactKeys) {
            giveUpSorting();
        }
    }

    void giveUpSorting() {
        absorbExact();
        if (mDecoder.isPlainFloat()) {
            mPools.emplace(
                std::max(mAbsorbed.droppedBits(), mPending.empty() ? 0 : bitsToDropFromPending()));
        } else {
            mDecoded = cellCounterFor(CellDecoder({}));
        }
        std::vector<Key> cells = std::exchange(mPending, {});
        std::ranges::transform(cells, cells.begin(), reorderBits<Cell>);
        add(cells.data(), cells.size());
    }

    void addDecoded(const Cell* cells, std::size_t count) {
        const std::size_t present = presentKeys(mRule, cells, count, mChunk.data());
        std::array<double, kChunk> values{};
        std::transform(mChunk.data(), mChunk.data() + present, values.data(),
                       [this](Key key) { return mDecoder.valueOf(key); });
        mDecoded->add(values.data(), present);
    }

    [[nodiscard]] int bitsToDropFromPending() const {
        return Distribution::bitsToDrop(mPending, Distribution::kMaxValues, [](Key key) {
            return Distribution::keyOf(static_cast<double>(cellOfKey<Cell>(key)));
        });
    }

    void mergePending(std::size_t distinct) {
        std::vector<KeyCount> merged;
        merged.reserve(mExact.size() + distinct);
        auto old = mExact.cbegin();
        for (auto run = mPending.cbegin(); run != mPending.cend();) {
            const Key key = *run;
            const auto end = std::find_if(run, mPending.cend(), [key](Key k) { return k != key; });
            for (; old != mExact.cend() && old->key < key; ++old) {
                merged.push_back(*old);
            }
            std::uint64_t before = 0;
            if (old != mExact.cend() && old->key == key) {
                before = old->count;
                ++old;
            }
            merged.push_back({key, before + static_cast<std::uint64_t>(end - run)});
            run = end;
        }
        merged.insert(merged.end(), old, mExact.cend());
        mExact = std::move(merged);
        mPending.clear();
    }

    /// Gives how many of the cells were added.
    std::size_t addToPools(const Cell* cells, std::size_t count) {
        if (mPools->isFull()) {
            absorbPools();
            mPools.emplace(mAbsorbed.droppedBits());
        }
        return mPools->add(mRule, cells, count);
    }

    void absorbExact() {
        // In slices, since a bin is twice as large as a count.
        const std::vector<KeyCount> exact = std::exchange(mExact, {});
        for (std::span rest(exact); !rest.empty();) {
            const auto slice = rest.first(std::min(rest.size(), Distribution::kMaxValues));
            mAbsorbed.merge(distributionOf(slice, mDecoder));
            rest = rest.subspan(slice.size());
        }
    }

    void absorbPools() {
        if (mPools) {
            Distribution pooled = mPools->distribution(mDecoder);
            mPools.reset();
            mAbsorbed.merge(std::move(pooled));
        }
    }

    CellDecoder mDecoder;
    KeyRule<Key> mRule;
    std::array<Key, kChunk> mChunk{};
    std::vector<Key> mPending;
    std::vector<KeyCount> mExact;
    std::optional<Pools> mPools;
    std::unique_ptr<CellCounter> mDecoded;
    Distribution mAbsorbed;
};

}  // namespace

std::unique_ptr<CellCounter> cellCounterFor(const CellDecoder& decoder) {
    return withCellType(decoder.type(), [&]<typename Cell>(Cell) -> std::unique_ptr<CellCounter> {
        if constexpr (sizeof(Cell) <= 2) {
            return std::make_unique<TableCounter<Cell>>(decoder);
        } else {
            return std::make_unique<SortingCounter<Cell>>(decoder);
        }
    });
}

}  // namespace midtone
