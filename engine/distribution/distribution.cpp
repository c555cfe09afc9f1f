#include "engine/distribution/distribution.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr int kMostDroppedBits = 63;

std::int64_t lowBitsOf(int droppedBits) {
    return static_cast<std::int64_t>((std::uint64_t{1} << droppedBits) - 1);
}

void addTo(Distribution::Bin& pool, const Distribution::Bin& bin) {
    pool.count += bin.count;
    pool.weight = pool.weight + bin.weight;
}

std::optional<Origin> bothOf(std::optional<Origin> one, const std::optional<Origin>& other) {
    if (one && other) {
        one->merge(*other);
    } else if (other) {
        one = other;
    }
    return one;
}

}  // namespace

double Distribution::valueOf(std::int64_t key) noexcept {
    const std::int64_t ordered = key + kEdgeShift;
    const auto magnitude = std::bit_cast<double>(std::abs(ordered));
    return ordered < 0 ? -magnitude : magnitude;
}

double Distribution::upperEnd(const Bin& bin) const {
    if (mDroppedBits < kExtraBits) {
        return valueOf(bin.key);
    }
    const double lastFloat = valueOf(bin.key + 1 - kEdgeShift);
    const double size = std::abs(lastFloat);
    const bool isFloat =
        size >= std::numeric_limits<float>::min() && size <= std::numeric_limits<float>::max();
    return isFloat ? asTyped(static_cast<float>(lastFloat)) : lastFloat;
}

Distribution::Distribution(std::span<const Counted> ascending) {
    mBins.reserve(ascending.size());
    for (const auto& [value, count, weight] : ascending) {
        assert(!std::isnan(value));
        if (std::isfinite(value) && count > 0) {
            mBins.push_back({keyOf(value), count, {weight}});
        }
    }
    *this = pooledFrom(std::move(mBins));
}

Distribution Distribution::pooledFrom(std::vector<Bin> bins) {
    if (bins.empty()) {
        return {};
    }
    std::vector<double> ends = endsOfExact(bins);
    return pooledFrom(std::move(bins), 0, std::move(ends));
}

std::vector<double> Distribution::endsOfExact(const std::vector<Bin>& bins) {
    std::vector<double> ends;
    const auto takeFrom = [&ends](auto bin, auto end) {
        const std::size_t most = ends.size() + kEndValues;
        for (const auto first = bin; bin != end && ends.size() < most; ++bin) {
            if (bin == first || bin->key != bin[-1].key) {
                ends.push_back(valueOf(bin->key));
            }
        }
    };
    takeFrom(bins.begin(), bins.end());
    takeFrom(bins.rbegin(), bins.rend());
    return ends;
}

void Distribution::setEnds(std::vector<double> values) {
    for (double& value : values) {
        // This turns −0 into 0.
        value += 0.0;
    }
    keepEnds(values);
    mEnds = std::move(values);
}

Distribution Distribution::pooledFrom(std::vector<Bin> bins, int droppedBits,
                                      std::vector<double> ends) {
    Distribution pooled;
    pooled.mBins = std::move(bins);
    pooled.mDroppedBits = droppedBits;
    pooled.setEnds(std::move(ends));
    pooled.pool();
    return pooled;
}

Distribution::Distribution(std::vector<Bin> bins, int droppedBits, std::vector<double> ends)
    : mBins(std::move(bins)), mDroppedBits(droppedBits) {
    const auto isSound = [&] {
        if (mBins.empty()) {
            return droppedBits == 0 && ends.empty();
        }
        if (mBins.size() > kMaxValues || droppedBits < 0 || droppedBits > kMostDroppedBits ||
            ends.empty() ||
            !std::ranges::all_of(ends, [](double end) { return std::isfinite(end); }) ||
            !std::ranges::is_sorted(ends)) {
            return false;
        }
        const std::int64_t lowBits = lowBitsOf(droppedBits);
        const auto isSoundBin = [lowBits](const Bin& bin) {
            return (bin.key & lowBits) == lowBits && bin.count > 0 && bin.weight.high >= 0 &&
                   std::isfinite(bin.weight.high + bin.weight.low);
        };
        return mBins.front().key == (keyOf(ends.front()) | lowBits) &&
               mBins.back().key == (keyOf(ends.back()) | lowBits) &&
               std::ranges::all_of(mBins, isSoundBin) &&
               std::ranges::adjacent_find(
                   mBins, [](const Bin& a, const Bin& b) { return a.key >= b.key; }) == mBins.end();
    };
    if (!isSound()) {
        throw BadData("Its values, counts and limits do not agree.");
    }
    setEnds(isExact() ? endsOfExact(mBins) : std::move(ends));
}

Distribution Distribution::of(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::ranges::sort(values);
    std::vector<Counted> counted;
    counted.reserve(values.size());
    for (const double value : values) {
        counted.push_back({value, 1});
    }
    return Distribution(counted);
}

void Distribution::merge(Distribution other) {
    if (!isEmpty() && !other.isEmpty()) {
        *this = mergedWith(other);
        return;
    }
    // Of values that are all missing, the origin still tells.
    auto origin = bothOf(mOrigin, other.mOrigin);
    if (isEmpty() && !other.isEmpty()) {
        *this = std::move(other);
    }
    mOrigin = std::move(origin);
}

Distribution Distribution::mergedWith(const Distribution& other) const {
    if (isEmpty() || other.isEmpty()) {
        Distribution merged = isEmpty() ? other : *this;
        merged.mOrigin = bothOf(mOrigin, other.mOrigin);
        return merged;
    }
    const int droppedBits = std::max(mDroppedBits, other.mDroppedBits);
    const std::int64_t lowBits = lowBitsOf(droppedBits);
    std::vector<Bin> bins;
    bins.reserve(mBins.size() + other.mBins.size());
    for (auto own = mBins.begin(), theirs = other.mBins.begin();
         own != mBins.end() || theirs != other.mBins.end();) {
        const bool isOwn =
            theirs == other.mBins.end() || (own != mBins.end() && own->key <= theirs->key);
        const Bin& bin = isOwn ? *own++ : *theirs++;
        if (!bins.empty() && bins.back().key == (bin.key | lowBits)) {
            addTo(bins.back(), bin);
        } else {
            bins.push_back({bin.key | lowBits, bin.count, bin.weight});
        }
    }
    std::vector<double> ends = mEnds;
    ends.insert(ends.end(), other.mEnds.begin(), other.mEnds.end());
    Distribution merged = pooledFrom(std::move(bins), droppedBits, std::move(ends));
    merged.mOrigin = bothOf(mOrigin, other.mOrigin);
    merged.mSlopes = mSlopes;
    if (other.mSlopes) {
        merged.addSlopes(*other.mSlopes);
    }
    return merged;
}

Distribution Distribution::pooledTo(std::size_t mostValues) const {
    Distribution pooled = *this;
    // No pool spans both signs.
    pooled.pool(std::max<std::size_t>(2, mostValues));
    return pooled;
}

void Distribution::addSlopes(const Slopes& slopes) {
    if (mSlopes) {
        mSlopes->merge(slopes);
    } else {
        mSlopes = slopes;
    }
}

const Origin& Distribution::origin() const noexcept {
    static const Origin kUnknown;
    return mOrigin ? *mOrigin : kUnknown;
}

std::uint64_t countOfAll(const Distribution& values) {
    std::uint64_t all = 0;
    for (const Distribution::Bin& bin : values.bins()) {
        all += bin.count;
    }
    return all;
}

Distribution ofFeatures(Distribution values) {
    Origin origin = values.origin();
    origin.kind = ValueKind::Features;
    values.setOrigin(std::move(origin));
    return values;
}

std::vector<Distribution::Bin>::const_iterator Distribution::binOf(double value) const {
    const std::int64_t key = keyOf(value) | lowBitsOf(mDroppedBits);
    const auto bin = std::ranges::lower_bound(mBins, key, {}, &Bin::key);
    return value >= min() && value <= max() && bin != mBins.end() && bin->key == key ? bin
                                                                                     : mBins.end();
}

std::uint64_t Distribution::countOf(double value) const {
    const auto bin = binOf(value);
    return bin != mBins.end() ? bin->count : 0;
}

bool Distribution::leaveOut(std::vector<double> values) {
    // Each that goes may bring another to the end.
    const std::vector<double> all = values;
    while (std::erase_if(values, [&](double value) { return leaveOutOne(value, all); }) > 0) {
    }
    return values.empty();
}

bool Distribution::leaveOutOne(double value, const std::vector<double>& all) {
    const auto bin = binOf(value);
    if (bin == mBins.end()) {
        return true;
    }
    if (isExact()) {
        mBins.erase(bin);
        setEnds(endsOfExact(mBins));
        return true;
    }
    const auto isInTheBin = [&](double end) { return binOf(end) == bin; };
    const auto staysInTheBin = [&](double end) {
        return isInTheBin(end) && std::ranges::count(all, end) == 0;
    };
    // The pool of zero is too narrow for any other measurement.
    if ((value != 0 && value != min() && value != max()) || mBins.size() == 1 ||
        std::ranges::any_of(mEnds, staysInTheBin)) {
        return false;
    }
    std::vector<double> others;
    std::ranges::remove_copy_if(mEnds, std::back_inserter(others), isInTheBin);
    mEnds = std::move(others);
    mBins.erase(bin);
    // Where the exact values have run out, the pool stands in.
    const std::int64_t lowBits = lowBitsOf(mDroppedBits);
    if (mEnds.empty() || (keyOf(min()) | lowBits) != mBins.front().key) {
        mEnds.insert(mEnds.begin(), upperEnd(mBins.front()));
    }
    if ((keyOf(max()) | lowBits) != mBins.back().key) {
        mEnds.push_back(upperEnd(mBins.back()));
    }
    return true;
}

bool operator==(const Distribution& a, const Distribution& b) {
    return a.mBins == b.mBins && a.mDroppedBits == b.mDroppedBits && a.min() == b.min() &&
           a.max() == b.max() && a.isOfFeatures() == b.isOfFeatures() && a.mSlopes == b.mSlopes;
}

bool Distribution::isWhole() const noexcept {
    return !isEmpty() && isExact() && std::ranges::all_of(mBins, [](const Bin& bin) {
        return valueOf(bin.key) == std::trunc(valueOf(bin.key));
    });
}

std::vector<Counted> Distribution::values() const {
    std::vector<Counted> counted;
    counted.reserve(mBins.size());
    for (std::size_t i = 0; i < mBins.size(); ++i) {
        counted.push_back(at(i));
    }
    return counted;
}

Counted Distribution::at(std::size_t index) const {
    const Bin& bin = mBins[index];
    return {index + 1 == mBins.size() ? max() : std::max(min(), upperEnd(bin)), bin.count,
            bin.weight.high};
}

double Distribution::fullestPool() const noexcept {
    if (isExact()) {
        return 0;
    }
    const std::int64_t lowBits = lowBitsOf(mDroppedBits);
    const auto isOfAWholeNumber = [lowBits](const Bin& bin) {
        const double high = valueOf(bin.key);
        return (keyOf(std::floor(high)) | lowBits) == bin.key &&
               high - valueOf(bin.key - lowBits) < 1;
    };
    std::uint64_t fullest = 0;
    std::uint64_t total = 0;
    for (const Bin& bin : mBins) {
        fullest = bin.count > fullest && !isOfAWholeNumber(bin) ? bin.count : fullest;
        total += bin.count;
    }
    return static_cast<double>(fullest) / static_cast<double>(total);
}

void Distribution::pool(std::size_t mostValues) {
    if (mBins.size() > mostValues) {
        const int bits = bitsToDrop(mBins, mostValues, [](const Bin& bin) { return bin.key; });
        mDroppedBits = std::max(mDroppedBits, bits);
    }
    const std::int64_t lowBits = lowBitsOf(mDroppedBits);
    std::size_t kept = 0;
    while (kept < mBins.size() && (mBins[kept].key & lowBits) == lowBits &&
           (kept == 0 || mBins[kept - 1].key != mBins[kept].key)) {
        ++kept;
    }
    for (const Bin bin : std::span(mBins).subspan(kept)) {
        const std::int64_t key = bin.key | lowBits;
        if (kept > 0 && mBins[kept - 1].key == key) {
            addTo(mBins[kept - 1], bin);
        } else {
            mBins[kept++] = {key, bin.count, bin.weight};
        }
    }
    mBins.resize(kept);
    if (kept < mBins.capacity() / 3) {
        mBins.shrink_to_fit();
    }
}

}  // namespace midtone
