#include "engine/distribution.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <iterator>
#include <limits>

#include "engine/errors.h"
#include "engine/number_text.h"

namespace midtone {
namespace {

// A double has this many more bits than a float.
constexpr int kExtraBits = 29;

// Pools end halfway between floats, so a float and the decimal it was typed as share a pool.
constexpr std::int64_t kEdgeShift = (std::int64_t{1} << (kExtraBits - 1)) + 1;

constexpr int kMostDroppedBits = 63;

std::int64_t lowBitsOf(int droppedBits) {
    return static_cast<std::int64_t>((std::uint64_t{1} << droppedBits) - 1);
}

// Keys are in the order of their values, with one key for both zeros.
std::int64_t keyOf(double value) {
    const auto magnitude = std::bit_cast<std::int64_t>(std::abs(value));
    return (value < 0 ? -magnitude : magnitude) - kEdgeShift;
}

double valueOf(std::int64_t key) {
    const std::int64_t ordered = key + kEdgeShift;
    const auto magnitude = std::bit_cast<double>(std::abs(ordered));
    return ordered < 0 ? -magnitude : magnitude;
}

double upperEnd(std::int64_t lastKey, int droppedBits) {
    if (droppedBits < kExtraBits) {
        return valueOf(lastKey);
    }
    const double lastFloat = valueOf(lastKey + 1 - kEdgeShift);
    const double size = std::abs(lastFloat);
    const bool isFloat =
        size >= std::numeric_limits<float>::min() && size <= std::numeric_limits<float>::max();
    return isFloat ? asTyped(static_cast<float>(lastFloat)) : lastFloat;
}

}  // namespace

Distribution::Distribution(std::span<const Counted> ascending) {
    mBins.reserve(ascending.size());
    for (const auto& [value, count, weight] : ascending) {
        assert(!std::isnan(value));
        if (std::isfinite(value) && count > 0) {
            mBins.push_back({keyOf(value), count, {weight}});
        }
    }
    if (!mBins.empty()) {
        mMin = valueOf(mBins.front().key);
        mMax = valueOf(mBins.back().key);
        pool();
    }
}

Distribution::Distribution(std::vector<Bin> bins, int droppedBits, double min, double max)
    : mBins(std::move(bins)), mDroppedBits(droppedBits), mMin(min), mMax(max) {
    const auto isSound = [&] {
        if (mBins.empty()) {
            return droppedBits == 0 && min == 0 && max == 0;
        }
        if (mBins.size() > kMaxValues || droppedBits < 0 || droppedBits > kMostDroppedBits ||
            !std::isfinite(min) || !std::isfinite(max) || min > max) {
            return false;
        }
        const std::int64_t lowBits = lowBitsOf(droppedBits);
        const auto isSoundBin = [lowBits](const Bin& bin) {
            return (bin.key & lowBits) == lowBits && bin.count > 0 && bin.weight.high >= 0 &&
                   std::isfinite(bin.weight.high + bin.weight.low);
        };
        return mBins.front().key == (keyOf(min) | lowBits) &&
               mBins.back().key == (keyOf(max) | lowBits) &&
               std::all_of(mBins.begin(), mBins.end(), isSoundBin) &&
               std::adjacent_find(mBins.begin(), mBins.end(), [](const Bin& a, const Bin& b) {
                   return a.key >= b.key;
               }) == mBins.end();
    };
    if (!isSound()) {
        throw BadData("Its values, counts and limits do not agree.");
    }
}

Distribution Distribution::of(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::sort(values.begin(), values.end());
    std::vector<Counted> counted;
    counted.reserve(values.size());
    for (const double value : values) {
        counted.push_back({value, 1});
    }
    return Distribution(counted);
}

Distribution Distribution::mergedWith(const Distribution& other) const {
    if (isEmpty() || other.isEmpty()) {
        return isEmpty() ? other : *this;
    }
    Distribution merged;
    merged.mDroppedBits = std::max(mDroppedBits, other.mDroppedBits);
    merged.mMin = std::min(mMin, other.mMin);
    merged.mMax = std::max(mMax, other.mMax);
    merged.mBins.reserve(mBins.size() + other.mBins.size());
    std::merge(mBins.begin(), mBins.end(), other.mBins.begin(), other.mBins.end(),
               std::back_inserter(merged.mBins),
               [](const Bin& a, const Bin& b) { return a.key < b.key; });
    merged.pool();
    return merged;
}

Distribution Distribution::pooledTo(std::size_t mostValues) const {
    Distribution pooled = *this;
    // No pool spans both signs.
    pooled.pool(std::max<std::size_t>(2, mostValues));
    return pooled;
}

bool Distribution::isWhole() const noexcept {
    return !isEmpty() && isExact() && std::all_of(mBins.begin(), mBins.end(), [](const Bin& bin) {
        return valueOf(bin.key) == std::trunc(valueOf(bin.key));
    });
}

std::vector<Counted> Distribution::values() const {
    std::vector<Counted> counted;
    counted.reserve(mBins.size());
    for (const Bin& bin : mBins) {
        const bool isLast = &bin == &mBins.back();
        counted.push_back({isLast ? mMax : std::max(mMin, upperEnd(bin.key, mDroppedBits)),
                           bin.count, bin.weight.high});
    }
    return counted;
}

double Distribution::fullestPool() const noexcept {
    if (isExact()) {
        return 0;
    }
    const std::int64_t zero = keyOf(0) | lowBitsOf(mDroppedBits);
    std::uint64_t fullest = 0;
    std::uint64_t total = 0;
    for (const Bin& bin : mBins) {
        fullest = std::max(fullest, bin.key == zero ? 0 : bin.count);
        total += bin.count;
    }
    return static_cast<double>(fullest) / static_cast<double>(total);
}

void Distribution::pool(std::size_t mostValues) {
    // Two neighbors fall together once the highest bit in which they differ is dropped.
    std::array<std::size_t, 65> joinedAt{};
    for (std::size_t i = 1; i < mBins.size(); ++i) {
        ++joinedAt[std::bit_width(static_cast<std::uint64_t>(mBins[i - 1].key ^ mBins[i].key))];
    }
    std::size_t bits = 0;
    for (std::size_t left = mBins.size() - joinedAt[0]; left > mostValues;) {
        left -= joinedAt[++bits];
    }
    mDroppedBits = std::max(mDroppedBits, static_cast<int>(bits));

    const std::int64_t lowBits = lowBitsOf(mDroppedBits);
    std::size_t kept = 0;
    for (const Bin bin : mBins) {
        const std::int64_t key = bin.key | lowBits;
        if (kept > 0 && mBins[kept - 1].key == key) {
            mBins[kept - 1].count += bin.count;
            mBins[kept - 1].weight = mBins[kept - 1].weight + bin.weight;
        } else {
            mBins[kept++] = {key, bin.count, bin.weight};
        }
    }
    mBins.resize(kept);
    mBins.shrink_to_fit();
}

}  // namespace midtone
