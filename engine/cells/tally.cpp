#include "engine/cells/tally.h"

#include <fmt/format.h>
#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/errors.h"

namespace midtone {
namespace {

// Large enough that merging, which walks the whole distribution, is the smaller cost.
constexpr std::size_t kMaxPending = 2 * Distribution::kMaxValues;

constexpr double kHeaviest = 1e100;

}  // namespace

Tally::Tally(const CellFormat& format) : mDecoder(format) {
    if (cellSize(format.type) <= 2) {
        mCounts.resize(std::size_t{1} << (8 * cellSize(format.type)));
    }
}

void Tally::add(const void* cells, std::size_t count, const std::uint8_t* mask,
                const double* weights) {
    if (weights != nullptr) {
        addWeighted(cells, count, mask, weights);
        return;
    }
    withCellType(mDecoder.type(), [&]<typename Cell>(Cell) {
        this->addCells(static_cast<const Cell*>(cells), count, mask);
    });
}

void Tally::addWeighted(const void* cells, std::size_t count, const std::uint8_t* mask,
                        const double* weights) {
    for (std::size_t i = 0; i < count; ++i) {
        if (mask != nullptr && mask[i] == 0) {
            continue;
        }
        if (weights[i] < 0 || weights[i] > kHeaviest) {
            throw BadData(fmt::format(
                "A weight must be from 0 to {}, but one is {}. Choose another weight, or leave "
                "such features out with where.",
                kHeaviest, weights[i]));
        }
        mPendingWeighted.push_back(
            {keyAt(mDecoder.type(), cells, i), 1, std::isnan(weights[i]) ? 0 : weights[i]});
        if (mPendingWeighted.size() == kMaxPending / 2) {
            absorbWeighted();
        }
    }
}

Distribution Tally::distribution() {
    absorbWeighted();
    absorbPending(mPending32);
    absorbPending(mPending64);
    std::vector<CountedKey> counted;
    CellKey key = allKeys(mDecoder.type()).first;
    for (std::uint64_t& count : mCounts) {
        if (count > 0) {
            counted.push_back({key, count, static_cast<double>(count)});
            count = 0;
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
            counted.push_back({key, 0, 0});
        }
        ++counted.back().count;
        ++counted.back().weight;
    }
    keys.clear();
    absorb(std::move(counted));
}

// Equal cells stay apart, so that only the distribution's exact sums add their weights.
void Tally::absorbWeighted() {
    std::sort(mPendingWeighted.begin(), mPendingWeighted.end(),
              [](const CountedKey& a, const CountedKey& b) { return a.key < b.key; });
    absorb(std::exchange(mPendingWeighted, {}));
}

void Tally::absorb(std::vector<CountedKey> ascending) {
    std::erase_if(ascending,
                  [this](const CountedKey& counted) { return mDecoder.isMissing(counted.key); });
    if (ascending.empty()) {
        return;
    }
    std::size_t distinct = 1;
    for (std::size_t i = 1; i < ascending.size(); ++i) {
        distinct += ascending[i].key != ascending[i - 1].key ? 1 : 0;
    }
    // Finding the decimal that a float was typed as is slow, and pooling undoes it anyway. Both
    // zeros and both infinities aside, this many keys are too many values to keep.
    const bool willPool = mDecoder.isPlainFloat32() &&
                          (!mAbsorbed.isExact() || distinct > Distribution::kMaxValues + 3);
    std::vector<Counted> values;
    values.reserve(ascending.size());
    double value = 0;
    for (std::size_t i = 0, place = 0; i < ascending.size(); ++i) {
        const auto [key, count, weight] = ascending[i];
        if (i == 0 || key != ascending[i - 1].key) {
            const bool mayBeExtreme = place < 2 || place + 2 >= distinct;
            value = willPool && !mayBeExtreme ? cellOfKey<float>(key) : mDecoder.valueOf(key);
            ++place;
        }
        values.push_back({value, count, weight});
    }
    if (mDecoder.isDescending()) {
        std::reverse(values.begin(), values.end());
    }
    mAbsorbed = mAbsorbed.mergedWith(Distribution(values));
}

}  // namespace midtone
