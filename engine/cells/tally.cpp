#include "engine/cells/tally.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"

namespace midtone {
namespace {

constexpr double kHeaviest = 1e100;

template <typename Cell>
void addUnmasked(CellCounter& counter, const Cell* cells, std::size_t count,
                 const std::uint8_t* mask) {
    std::array<Cell, 1024> kept{};
    for (std::size_t first = 0; first < count; first += kept.size()) {
        std::size_t size = 0;
        for (std::size_t i = first; i < std::min(count, first + kept.size()); ++i) {
            kept[size] = cells[i];
            size += mask[i] != 0 ? 1 : 0;
        }
        counter.add(kept.data(), size);
    }
}

template <typename Cell>
bool holdsAny(const Cell* cells, std::size_t count, KeyRange keys) {
    const auto first = static_cast<KeyFor<Cell>>(keys.first);
    const auto last = static_cast<KeyFor<Cell>>(keys.last);
    // Counting has no early exit, so compilers use vectors for it.
    constexpr std::size_t kCountedAtATime = 1 << 14;
    for (std::size_t start = 0; start < count; start += kCountedAtATime) {
        if (std::count_if(cells + start, cells + std::min(count, start + kCountedAtATime),
                          [=](Cell cell) {
                              return first <= keyOfCell(cell) && keyOfCell(cell) <= last;
                          }) > 0) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool holdsAnyOf(std::span<const KeyRange> keys, CellType type, const void* cells,
                std::size_t count) {
    return std::ranges::any_of(keys, [=](KeyRange range) {
        return withCellType(type, [=]<typename Cell>(Cell) {
            return holdsAny(static_cast<const Cell*>(cells), count, range);
        });
    });
}

Tally::Tally(const CellFormat& format)
    : mDecoder(format), mExtraNoData(mDecoder.extraNoDataKeys()) {}

void Tally::add(const void* cells, std::size_t count, const std::uint8_t* mask,
                const double* weights) {
    mHasMetExtraNoData =
        mHasMetExtraNoData || holdsAnyOf(mExtraNoData, mDecoder.type(), cells, count);
    if (weights != nullptr) {
        addWeighted(cells, count, mask, weights);
        return;
    }
    if (!mCounter) {
        mCounter = cellCounterFor(mDecoder);
    }
    if (mask == nullptr) {
        mCounter->add(cells, count);
        return;
    }
    withCellType(mDecoder.type(), [&]<typename Cell>(Cell) {
        addUnmasked(*mCounter, static_cast<const Cell*>(cells), count, mask);
    });
}

void Tally::addWeighted(const void* cells, std::size_t count, const std::uint8_t* mask,
                        const double* weights) {
    for (std::size_t i = 0; i < count; ++i) {
        if (mask != nullptr && mask[i] == 0) {
            continue;
        }
        if (weights[i] < 0 || weights[i] > kHeaviest) {
            throw BadData(
                "A weight must be from 0 to {}, but one is {}. Choose another weight, or leave "
                "such features out with where.",
                kHeaviest, weights[i]);
        }
        if (const CellKey key = keyAt(mDecoder.type(), cells, i); !mDecoder.isMissing(key)) {
            mPendingWeighted.push_back({key, std::isnan(weights[i]) ? 0 : weights[i]});
        }
        if (mPendingWeighted.size() == Distribution::kMaxValues / 2) {
            absorbWeighted();
        }
    }
}

Distribution Tally::distribution() {
    absorbWeighted();
    Distribution all = mCounter ? std::exchange(mCounter, nullptr)->finish() : Distribution();
    all.merge(std::exchange(mWeighted, {}));
    return all;
}

Distribution Tally::distributionOf(std::span<Tally> tallies, std::size_t threads) {
    for (Tally& other : tallies.subspan(1)) {
        if (tallies.front().mCounter && other.mCounter) {
            tallies.front().mCounter->takeFrom(*other.mCounter);
        }
    }
    Distribution all;
    std::mutex merging;
    const auto finish = [&](std::size_t i, std::size_t /*thread*/) {
        Distribution own = tallies[i].distribution();
        const std::lock_guard lock(merging);
        all.merge(std::move(own));
    };
    inParallel(tallies.size(), threads, finish, nullptr, ignoreProgress);
    return all;
}

// Equal cells stay apart, so that only the distribution's exact sums add their weights.
void Tally::absorbWeighted() {
    std::sort(mPendingWeighted.begin(), mPendingWeighted.end(),
              [](const WeightedKey& a, const WeightedKey& b) { return a.key < b.key; });
    std::vector<Distribution::Bin> bins;
    bins.reserve(mPendingWeighted.size());
    std::optional<CellKey> last;
    double value = 0;
    for (const auto [key, weight] : std::exchange(mPendingWeighted, {})) {
        value = std::exchange(last, key) == key ? value : mDecoder.valueOf(key);
        if (std::isfinite(value)) {
            bins.push_back({Distribution::keyOf(value), 1, {weight}});
        }
    }
    if (mDecoder.isDescending()) {
        std::reverse(bins.begin(), bins.end());
    }
    mWeighted.merge(Distribution::pooledFrom(std::move(bins)));
}

}  // namespace midtone
