#include "engine/survey/fill_values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr double kHuge = 1e20;
/// Data with more distinct huge numbers than this simply are huge.
constexpr std::size_t kMostFills = 16;

/// Such as 9999, −99.9 and −666666666.
bool repeatsADigit(double value) {
    const auto narrow = static_cast<float>(value);
    const double size = std::abs(narrow == value ? asTyped(narrow) : value);
    double ones = 11;
    for (int digits = 2; digits <= 12; ++digits, ones = 10 * ones + 1) {
        const double nines = 9 * ones;
        const bool isLong = digits >= (value < 0 ? 2 : 3);
        if ((size == nines && isLong) ||
            (digits >= 4 && (size == nines / 10 || size == nines / 100)) ||
            (value < 0 && digits == 3 && size == nines / 10)) {
            return true;
        }
        if (value < 0 && digits >= 4 && size < nines &&
            (std::fmod(size, ones) == 0 || size == nines - 1)) {
            return true;
        }
    }
    return false;
}

bool isUsualFill(double value, bool isOfBytes) {
    if (std::abs(value) < 99 || std::abs(value) >= kHuge) {
        return std::abs(value) >= kHuge;
    }
    // Products such as MODIS's count down from a type's end for further kinds of gap.
    const auto isNear = [value](double end) {
        return value == std::trunc(value) && std::abs(value - end) <= 7;
    };
    constexpr std::array kEnds{-0x1p63, -0x1p31, -0x1p15, 0x1p15, 0x1p16,
                               0x1p31,  0x1p32,  0x1p63,  0x1p64};
    if (isOfBytes) {
        return isNear(255) || std::abs(value) == 127 || value == -128 || value == -99;
    }
    return std::ranges::any_of(kEnds, isNear) || repeatsADigit(value);
}

}  // namespace

void FillWatch::addOutlying(double stored, std::uint64_t count) {
    if (!std::isfinite(stored)) {
        return;
    }
    if (isUsualFill(stored, mIsOfBytes) &&
        (mUsual.size() < kMostFills || mUsual.contains(stored))) {
        mUsual[stored] += count;
    } else {
        mRest = {std::min(mRest.low, stored), std::max(mRest.high, stored)};
    }
}

std::vector<double> FillWatch::fills() const {
    const double range = mRest.high - mRest.low;
    const auto isFar = [&](double value, std::uint64_t count) {
        const double size = std::abs(value);
        const double gap = std::max(mRest.low - value, value - mRest.high);
        if (size >= kHuge) {
            return size > 1e6 * std::max(-mRest.low, mRest.high);
        }
        if (value < 0 && mRest.low >= 0) {
            return true;
        }
        // Short ones are also just numbers, and a mask may hold 0 and 255.
        if (size < 9000) {
            return range > 0 && gap > (count > 1 ? 1 : 3) * range &&
                   (count > 1 || value < 0 || mIsOfBytes);
        }
        return gap > (count >= 10 ? 0.1 : 1) * range && gap > size / 20;
    };
    std::vector<double> found;
    for (const auto& [value, count] : mUsual) {
        if (range >= 0 && isFar(value, count)) {
            found.push_back(value);
        }
    }
    return found;
}

Remedy leavingOut(std::span<const double> values, std::span<const double> noData) {
    std::vector<double> all(noData.begin(), noData.end());
    all.insert(all.end(), values.begin(), values.end());
    return {values.size() == 1 ? fmt::format("Leave Out {}", values[0]) : "Leave Them Out",
            "nodata", fmt::format("{}", fmt::join(all, ","))};
}

Notes fillNotes(std::span<const double> fills, std::span<const double> noData) {
    if (fills.empty()) {
        return {};
    }
    const Remedy remedy = leavingOut(fills, noData);
    return {{fmt::format("{} {} far from the other values, and probably {} for no data. If so, set "
                         "nodata to {}.",
                         fmt::join(fills, ", "), fills.size() == 1 ? "lies" : "lie",
                         fills.size() == 1 ? "stands" : "stand", remedy.value),
             remedy}};
}

Note unmatchedNote(std::span<const double> noData) {
    return {fmt::format("nodata matches nothing: no value is {}.", fmt::join(noData, " or ")),
            Remedy{"Clear It", "nodata"}, true};
}

}  // namespace midtone
