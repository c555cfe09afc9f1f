#include "engine/cells/cell_format.h"

#include <algorithm>
#include <cmath>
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

}  // namespace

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
    return mFormat.type >= CellType::Float32 && mFormat.packing.isIdentity() && mFormat.times == 1;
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

std::vector<KeyRange> CellDecoder::findMissingKeys() const {
    const CellType type = mFormat.type;
    const KeyRange all = allKeys(type);
    const KeyRange numbers = numberKeys(type);
    const bool isFloat = numbers.first != all.first;
    std::vector<KeyRange> ranges;
    if (isFloat) {
        ranges = {{all.first, numbers.first - 1}, {numbers.last + 1, all.last}};
    }
    if (const auto key = mFormat.noData) {
        constexpr KeyRange kBothZeros{-1, 0};
        ranges.push_back(isFloat && kBothZeros.contains(*key) ? kBothZeros : KeyRange{*key, *key});
    }
    const double sign = unpacksInReverse() ? -1 : 1;
    for (double value : mFormat.extraNoData) {
        // Tools print a float's every digit: −3.4028234663852886e38 must find its cell too.
        if (type == CellType::Float32 && mFormat.packing.isIdentity()) {
            value = asTyped(static_cast<float>(value));
        }
        const auto before = lastKeyThat(
            numbers, [&](CellKey key) { return sign * physicalValue(key) < sign * value; });
        const auto last = lastKeyThat(
            numbers, [&](CellKey key) { return sign * physicalValue(key) <= sign * value; });
        if (last && last != before) {
            ranges.push_back({before ? *before + 1 : numbers.first, *last});
        }
    }
    return joined(std::move(ranges));
}

}  // namespace midtone
