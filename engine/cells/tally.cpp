#include "engine/cells/tally.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace midtone {
namespace {

// Large enough that merging, which walks the whole distribution, is the smaller cost.
constexpr std::size_t kMaxPending = 2 * Distribution::kMaxValues;

}  // namespace

Tally::Tally(const CellFormat& format) : mDecoder(format) {
    if (cellSize(format.type) <= 2) {
        mCounts.resize(std::size_t{1} << (8 * cellSize(format.type)));
    }
}

void Tally::add(const void* cells, std::size_t count, const std::uint8_t* mask) {
    withCellType(mDecoder.type(), [&]<typename Cell>(Cell) {
        this->addCells(static_cast<const Cell*>(cells), count, mask);
    });
}

Distribution Tally::distribution() {
    absorbPending(mPending32);
    absorbPending(mPending64);
    std::vector<CountedKey> counted;
    CellKey key = allKeys(mDecoder.type()).first;
    for (std::uint64_t& count : mCounts) {
        if (count > 0) {
            counted.push_back({key, std::exchange(count, 0)});
        }
        ++key;
    }
    absorb(std::move(counted));
    return mAbsorbed;
}

template <typename Cell>
void Tally::addCells(const Cell* cells, std::size_t count, const std::uint8_t* mask) {
    const auto addPending = [this](auto& pending, auto key) {
        pending.push_back(key);
        if (pending.size() == kMaxPending) {
            this->absorbPending(pending);
        }
    };
    for (std::size_t i = 0; i < count; ++i) {
        if (mask != nullptr && mask[i] == 0) {
            continue;
        }
        const auto key = keyOfCell(cells[i]);
        if constexpr (sizeof(Cell) <= 2) {
            ++mCounts[static_cast<std::size_t>(key - std::numeric_limits<KeyFor<Cell>>::min())];
        } else if constexpr (sizeof(Cell) == 4) {
            addPending(mPending32, key);
        } else {
            addPending(mPending64, key);
        }
    }
}

template <typename Key>
void Tally::absorbPending(std::vector<Key>& keys) {
    hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
    std::vector<CountedKey> counted;
    counted.reserve(keys.size());
    for (const Key key : keys) {
        if (counted.empty() || counted.back().key != key) {
            counted.push_back({key, 0});
        }
        ++counted.back().count;
    }
    keys.clear();
    absorb(std::move(counted));
}

void Tally::absorb(std::vector<CountedKey> ascending) {
    std::erase_if(ascending, [this](const CountedKey& counted) {
        const auto& missing = mDecoder.missingKeys();
        return std::any_of(missing.begin(), missing.end(),
                           [&](const KeyRange& range) { return range.contains(counted.key); });
    });
    if (ascending.empty()) {
        return;
    }
    // Finding the decimal that a float was typed as is slow, and pooling undoes it anyway. Both
    // zeros and both infinities aside, this many keys are too many values to keep.
    const bool willPool = mDecoder.isPlainFloat32() &&
                          (!mAbsorbed.isExact() || ascending.size() > Distribution::kMaxValues + 3);
    std::vector<Counted> values;
    values.reserve(ascending.size());
    for (std::size_t i = 0; i < ascending.size(); ++i) {
        const auto [key, count] = ascending[i];
        const bool mayBeExtreme = i < 2 || i + 2 >= ascending.size();
        values.push_back(
            {willPool && !mayBeExtreme ? cellOfKey<float>(key) : mDecoder.valueOf(key), count});
    }
    if (mDecoder.isDescending()) {
        std::reverse(values.begin(), values.end());
    }
    mAbsorbed = mAbsorbed.mergedWith(Distribution(values));
}

}  // namespace midtone
