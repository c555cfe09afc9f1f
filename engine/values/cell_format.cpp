#include "engine/values/cell_format.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"

namespace midtone {
namespace {

// NetCDF files often hold a scale such as 0.01 as a float.
double typedCoefficient(double coefficient) {
    const auto narrow = static_cast<float>(coefficient);
    const bool wasTypedAsFloat = narrow == coefficient && significantDigits(asTyped(narrow)) <=
                                                              std::numeric_limits<float>::digits10;
    return wasTypedAsFloat ? asTyped(narrow) : coefficient;
}

std::vector<KeyRange> joined(std::vector<KeyRange> ranges) {
    std::sort(ranges.begin(), ranges.end(),
              [](const KeyRange& a, const KeyRange& b) { return a.first < b.first; });
    std::vector<KeyRange> apart;
    for (const KeyRange& range : ranges) {
        if (!apart.empty() && range.first <= apart.back().last) {
            apart.back().last = std::max(apart.back().last, range.last);
        } else {
            apart.push_back(range);
        }
    }
    return apart;
}

/// Adds the keys whose numbers lie in the interval. The numbers must not fall as keys rise.
template <typename NumberOf>
void addKeysIn(std::vector<KeyRange>& ranges, KeyRange keys, Interval interval, NumberOf numberOf) {
    const auto before =
        lastKeyThat(keys, [&](CellKey key) { return numberOf(key) < interval.low; });
    const auto last =
        lastKeyThat(keys, [&](CellKey key) { return numberOf(key) <= interval.high; });
    if (last > before) {
        ranges.push_back({before ? *before + 1 : keys.first, last.value_or(0)});
    }
}

/// GDAL's mask takes a float for no-data if their difference is below 2⁻²² of their sum. That holds
/// for any difference once the sum overflows.
template <typename Float>
std::vector<KeyRange> keysNear(Float noData) {
    constexpr Float kMost = std::numeric_limits<Float>::max();
    const Float size = std::abs(noData);
    const CellKey own = keyOfCell(size);
    const auto overflows = [size](CellKey key) { return std::isinf(cellOfKey<Float>(key) + size); };
    const auto isNear = [size](CellKey key) {
        const auto cell = cellOfKey<Float>(key);
        return cell == size ||
               std::abs(cell - size) < std::numeric_limits<float>::epsilon() * (cell + size) * 2;
    };
    const CellKey most = keyOfCell(kMost);
    const CellKey lastSafe = lastKeyThat({0, most}, std::not_fn(overflows)).value_or(0);
    std::vector<KeyRange> ranges{
        {lastKeyThat({0, own}, std::not_fn(isNear)).value_or(-1) + 1,
         lastKeyThat({own, std::max(own, lastSafe)}, isNear).value_or(own)}};
    if (lastSafe < most) {
        ranges.push_back({lastSafe + 1, most});
    }
    for (KeyRange& range : ranges) {
        range = noData < 0 ? KeyRange{~range.last, ~range.first} : range;
    }
    return ranges;
}

}  // namespace

CellFormat CellFormat::withFills(const std::set<double>& fills) const {
    CellFormat format = *this;
    std::ranges::copy_if(fills, std::back_inserter(format.extraNoData), [this](double fill) {
        return std::ranges::count(extraNoData, fill) == 0;
    });
    return format;
}

std::vector<Interval> CellFormat::invalidOnceUnpacked() const {
    if (packing.isIdentity()) {
        return invalid;
    }
    std::vector<Interval> unpacked;
    for (auto [low, high] : invalid) {
        // Unpacking rounds. A fill value must stay within its interval, and the cell on a valid
        // range's limit outside the one beyond that.
        const double end = std::isfinite(low) ? low : high;
        double room = std::numeric_limits<float>::epsilon() *
                      (std::abs(end) + std::abs(packing.offset / packing.scale));
        room = std::isfinite(high - low) ? room : -room;
        // Halfway between two cells, no rounding matters.
        if (!holdsFloats(type)) {
            low = std::ceil(low) - 0.5;
            high = std::floor(high) + 0.5;
            room = std::abs(room) < 0.5 ? 0 : room;
        }
        if (std::isfinite(room)) {
            low -= room;
            high += room;
        }
        const auto [first, last] = std::minmax(
            {low * packing.scale + packing.offset, high * packing.scale + packing.offset});
        unpacked.push_back({first, last});
    }
    return unpacked;
}

std::vector<KeyRange> noDataKeys(const CellFormat& format) {
    const auto key = format.noData;
    if (!key) {
        return {};
    }
    return withCellType(format.type, [&]<typename Cell>(Cell) -> std::vector<KeyRange> {
        if constexpr (std::is_floating_point_v<Cell>) {
            const auto cell = cellOfKey<Cell>(*key);
            if (cell == 0) {
                return {{keyOfCell(-Cell()), keyOfCell(Cell())}};
            }
            // Unpacked cells were whole numbers, which GDAL compares exactly.
            if (std::isfinite(cell) && (!format.packing.isApplied || format.packing.isIdentity())) {
                return joined(keysNear(cell));
            }
        }
        return {{*key, *key}};
    });
}

CellDecoder::CellDecoder(CellFormat format) : mFormat(std::move(format)) {
    const Packing& packing = mFormat.packing;
    if (!std::isnormal(packing.scale) || !std::isfinite(packing.offset) ||
        !std::isnormal(mFormat.times)) {
        throw BadData(
            "Cells cannot be read with a scale of {}, an offset of {} and a factor of {}. "
            "Correct the band's scale and offset.",
            packing.scale, packing.offset, mFormat.times);
    }
    mWholeScale = typedCoefficient(packing.scale);
    mWholeOffset = typedCoefficient(packing.offset);
    const int places = std::max(decimalPlaces(mWholeScale), decimalPlaces(mWholeOffset));
    if (places <= std::numeric_limits<double>::digits10) {
        mWholeScale = timesPowerOfTen(mWholeScale, places);
        mWholeOffset = timesPowerOfTen(mWholeOffset, places);
        mDivisor = timesPowerOfTen(1, places);
    }
    mMissing = findMissingKeys();
}

double CellDecoder::valueOf(CellKey key) const {
    return physicalValue(key) * mFormat.times;
}

bool CellDecoder::isDescending() const noexcept {
    return unpacksInReverse() != (mFormat.times < 0);
}

bool CellDecoder::isPlainFloat() const noexcept {
    return holdsFloats(mFormat.type) && mFormat.packing.isIdentity() && mFormat.times == 1;
}

std::vector<KeyRange> CellDecoder::uncountedKeys() const {
    std::vector<KeyRange> ranges = mMissing;
    if (holdsFloats(mFormat.type)) {
        const KeyRange numbers = numberKeys(mFormat.type);
        ranges.front().last = std::max(ranges.front().last, numbers.first);
        ranges.back().first = std::min(ranges.back().first, numbers.last);
    }
    return ranges;
}

bool CellDecoder::isMissing(CellKey key) const noexcept {
    return std::any_of(mMissing.begin(), mMissing.end(),
                       [key](const KeyRange& range) { return range.contains(key); });
}

bool CellDecoder::unpacksInReverse() const noexcept {
    return !mFormat.packing.isApplied && mFormat.packing.scale < 0;
}

double CellDecoder::physicalValue(CellKey key) const {
    const Packing& packing = mFormat.packing;
    const double stored = storedNumber(mFormat.type, key);
    if (packing.isIdentity()) {
        return mFormat.type == CellType::Float32 ? asTyped(static_cast<float>(stored)) : stored;
    }
    if (cellSize(mFormat.type) > sizeof(float)) {
        return packing.isApplied ? stored : stored * packing.scale + packing.offset;
    }
    const auto narrow = static_cast<float>(stored);
    return withoutNoise(
        packing.isApplied ? narrow : static_cast<float>(narrow * packing.scale + packing.offset));
}

double CellDecoder::withoutNoise(float unpacked) const {
    const Packing& packing = mFormat.packing;
    // Where floats lie nearly as far apart as packed values, there is no telling which was meant.
    const double reach = std::abs(unpacked) + std::abs(packing.offset);
    if (reach * 8 * std::numeric_limits<float>::epsilon() > std::abs(packing.scale)) {
        return asTyped(unpacked);
    }
    const double cell = std::nearbyint((unpacked - packing.offset) / packing.scale);
    const double meant = (cell * mWholeScale + mWholeOffset) / mDivisor;
    const auto handedOver = static_cast<float>(cell * packing.scale + packing.offset);
    // Taking every float between the two as well keeps values in order.
    const auto nearest = static_cast<float>(meant);
    const bool isNoise =
        std::min(handedOver, nearest) <= unpacked && unpacked <= std::max(handedOver, nearest);
    return isNoise ? meant : asTyped(unpacked);
}

std::vector<KeyRange> CellDecoder::extraNoDataKeys() const {
    // Programs print such numbers rounded, as in -3.40282e+38, and people type -3.4e38.
    constexpr double kHuge = 1e20;
    const double sign = unpacksInReverse() ? -1 : 1;
    std::vector<KeyRange> ranges;
    for (double value : mFormat.extraNoData) {
        const double tolerance =
            std::isfinite(value) && std::abs(value) >= kHuge ? std::abs(value) / 1000 : 0;
        // Tools print a float's every digit: −9999.900390625 must find its cell too.
        if (tolerance == 0 && mFormat.type == CellType::Float32 && mFormat.packing.isIdentity()) {
            value = asTyped(static_cast<float>(value));
        }
        addKeysIn(ranges, numberKeys(mFormat.type),
                  {sign * value - tolerance, sign * value + tolerance},
                  [&](CellKey key) { return sign * physicalValue(key); });
    }
    return ranges;
}

std::vector<double> CellDecoder::valuesOf(const void* cells, std::size_t count,
                                          const std::uint8_t* mask) const {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        const CellKey key = keyAt(mFormat.type, cells, i);
        values[i] = isMissing(key) || (mask != nullptr && mask[i] == 0) ? NAN : valueOf(key);
    }
    return values;
}

std::vector<KeyRange> CellDecoder::findMissingKeys() const {
    const KeyRange all = allKeys(mFormat.type);
    const KeyRange numbers = numberKeys(mFormat.type);
    std::vector<KeyRange> ranges = extraNoDataKeys();
    std::ranges::copy(noDataKeys(mFormat), std::back_inserter(ranges));
    if (numbers.first != all.first) {
        ranges.insert(ranges.end(), {{all.first, numbers.first - 1}, {numbers.last + 1, all.last}});
    }
    for (const Interval interval : mFormat.invalid) {
        addKeysIn(ranges, numbers, interval,
                  [this](CellKey key) { return storedNumber(mFormat.type, key); });
    }
    return joined(std::move(ranges));
}

}  // namespace midtone
