#include "engine/survey/fill_values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr double kHuge = 1e20;
/// Data with more distinct huge numbers than this simply are huge.
constexpr std::size_t kMostFills = 12;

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

/// Products such as MODIS's count inward from a type's end for further kinds of gap.
bool isNearAny(double value, std::initializer_list<double> ends) {
    return value == std::trunc(value) &&
           std::ranges::any_of(ends, [=](double end) { return std::abs(value - end) <= 7; });
}

/// A signed type's end, or a negative number of four or more equal digits. Measurements do not
/// heap up there, as they do at 255 or 9999.
bool isTelling(double value, bool isOfBytes) {
    return isNearAny(value, {-0x1p63, -0x1p31, -0x1p15, 0x1p31, 0x1p63}) ||
           (isOfBytes && value <= -127) ||
           (value < 0 && repeatsADigit(value) && significantDigits(asMeant(value)) >= 4);
}

/// Whether a telling number is so rare in real data that once is enough. −2222 is not.
bool isUnmistakable(double value) {
    return isNearAny(value, {-0x1p15})
               ? value == -32768 || value == -32767
               : value != -9998 && std::abs(value) > 100 && !(value >= -6666 && value <= -1111);
}

/// Nothing for a value that is real.
std::optional<Level> levelOf(double value, std::uint64_t count, Interval rest, bool isOfBytes) {
    const double size = std::abs(value);
    if (size >= kHuge) {
        return size > 1e6 * std::max(-rest.low, rest.high) ? std::optional(Level::Certain)
                                                           : std::nullopt;
    }
    const double range = rest.high - rest.low;
    const double gap = std::max(rest.low - value, value - rest.high);
    const bool isOnlyNegative = value < 0 && rest.low >= 0;
    // A mask may hold just 0 and 255.
    const bool isFar = gap > range && gap > size / 20 && (range > 0 || size >= 999);
    const bool isHeapApart = size >= 9000 && count >= 10 && gap > range / 10 && gap > size / 20;
    if (!isTelling(value, isOfBytes)) {
        const bool isSuspect = count > 1 ? isFar || isOnlyNegative || isHeapApart
                                         : size >= 999'999 && gap > 10 * range;
        return isSuspect ? std::optional(Level::Doubtful) : std::nullopt;
    }
    if (count > 1 ? isFar || isOnlyNegative : isFar && isUnmistakable(value)) {
        return Level::Certain;
    }
    return isFar || isOnlyNegative || isHeapApart ? std::optional(Level::Doubtful) : std::nullopt;
}

std::vector<std::string> wordsFor(const ValueOptions& options, std::span<const double> more = {}) {
    std::vector<double> values = options.nodata.value_or(std::vector<double>());
    values.insert(values.end(), more.begin(), more.end());
    std::vector<std::string> words(values.size());
    std::ranges::transform(values, words.begin(), shortestText);
    return words;
}

std::string sentenceOn(std::span<const double> values, const std::string& place, const char* one,
                       const char* several) {
    const auto words = wordsFor({}, values);
    return fmt::format("{}{} {}", place.empty() ? "" : fmt::format("In {}, ", place),
                       listed(std::vector<std::string_view>(words.begin(), words.end()), "and"),
                       values.size() == 1 ? one : several);
}

}  // namespace

bool isUsualFill(double value, bool isOfBytes) {
    if (std::abs(value) < 99 || std::abs(value) >= kHuge) {
        return std::abs(value) >= kHuge;
    }
    if (isOfBytes) {
        return isNearAny(value, {255}) || std::abs(value) == 127 || value == -128 || value == -99;
    }
    return value == 255 || repeatsADigit(value) ||
           isNearAny(value,
                     {-0x1p63, -0x1p31, -0x1p15, 0x1p15, 0x1p16, 0x1p31, 0x1p32, 0x1p63, 0x1p64});
}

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

std::vector<Fill> FillWatch::fills() const {
    Interval rest = mRest;
    if (rest.low > rest.high && !mUsual.empty()) {
        const auto sizeOf = [](const auto& usual) { return std::abs(usual.first); };
        const double least = std::ranges::min_element(mUsual, {}, sizeOf)->first;
        rest = {least, least};
    }
    std::vector<Fill> found;
    for (const auto& usual : mUsual) {
        const double value = usual.first;
        // Codes that count from a type's end repeat as a family.
        std::uint64_t count = 0;
        for (const auto& [other, own] : mUsual) {
            count += std::abs(other - value) <= 7 && !rest.contains(other) ? own : 0;
        }
        if (const auto level = levelOf(value, count, rest, mIsOfBytes)) {
            found.push_back({value, *level});
        }
    }
    return found;
}

Findings findingsOf(std::span<const Fill> fills, const ValueOptions& options,
                    const std::string& place) {
    std::vector<double> certain;
    std::vector<double> doubtful;
    for (const auto [value, level] : fills) {
        (level == Level::Certain ? certain : doubtful).push_back(value);
    }
    Findings found{{{certain.begin(), certain.end()}}};
    if (!certain.empty()) {
        const Remedy undo = keeping("Undo", options);
        found.notes.push_back({fmt::format("{} left out. To fit {}, set nodata to {}.",
                                           sentenceOn(certain, place, "stands for no data, and is",
                                                      "stand for no data, and are"),
                                           certain.size() == 1 ? "it" : "them", undo.value),
                               {undo}});
    }
    if (doubtful.empty()) {
        return found;
    }
    ValueOptions settled = options;
    settled.nodata = settled.nodata.value_or(std::vector<double>());
    settled.nodata->insert(settled.nodata->end(), certain.begin(), certain.end());
    const Remedy out = leavingOut(doubtful, options);
    const Remedy in = keeping(doubtful.size() == 1 ? "Keep It" : "Keep Them", settled);
    // A high one may be where a sensor is saturated, and dropping real data is the worse fault.
    const bool isLikelyAFill = std::ranges::max(doubtful) < 0;
    if (isLikelyAFill) {
        found.leftOut.fills.insert(doubtful.begin(), doubtful.end());
    }
    found.notes.push_back(
        {fmt::format("{} apart from the other values, and may stand for no data. If so, set nodata "
                     "to {}. If not, set nodata to {}.",
                     sentenceOn(doubtful, place, "lies", "lie"), out.value, in.value),
         isLikelyAFill ? std::vector{out, in} : std::vector{in, out}, Level::Doubtful});
    return found;
}

Remedy leavingOut(std::span<const double> values, const ValueOptions& options) {
    return {values.size() == 1 ? "Leave Out " + shortestText(values[0]) : "Leave Them Out",
            "nodata", fmt::format("{}", fmt::join(wordsFor(options, values), ","))};
}

Remedy keeping(std::string title, const ValueOptions& options) {
    auto words = wordsFor(options);
    words.emplace_back(kNone);
    return {std::move(title), "nodata", fmt::format("{}", fmt::join(words, ","))};
}

Notes unmatchedNotes(const Origin& origin) {
    if (!origin.options.nodata || origin.has(Sign::MetNoData)) {
        return {};
    }
    Note note{fmt::format("nodata matches nothing: no value is {}.",
                          fmt::join(wordsFor(origin.options), " or ")),
              {},
              Level::Taste};
    Remedy& clear = note.remedies.emplace_back(Remedy{"Clear It", "nodata"});
    clear.value = origin.options.hasNoFills ? kNone : "";
    return {note};
}

Findings OperandWatch::findings(const ValueOptions& options) const {
    Findings all;
    for (std::size_t i = 0; i < mWatches.size() && !options.hasNoFills; ++i) {
        const Findings own =
            findingsOf(mWatches[i].fills(), options, mNames.size() > 1 ? mNames[i] : "");
        all.leftOut.merge(own.leftOut);
        append(all.notes, own.notes);
    }
    return all;
}

}  // namespace midtone
