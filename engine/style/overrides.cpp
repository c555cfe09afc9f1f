#include "engine/style/overrides.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/methods/method_table.h"
#include "engine/style/edits.h"

namespace midtone {
namespace {

Override rangeOf(const Scale& scale, std::size_t index) {
    const auto& breaks = scale.table().breaks;
    return {index > 0 ? std::optional(breaks[index]) : std::nullopt,
            index + 2 < breaks.size() ? std::optional(breaks[index + 1]) : std::nullopt};
}

auto findOverride(auto& overrides, const Override& range) {
    return std::ranges::find_if(overrides, [&](const Override& other) {
        return other.low == range.low && other.high == range.high;
    });
}

/// The recipe's own breaks, with the ends of a neutral class in place of any inside that.
std::vector<double> innerBreaksOf(const Recipe& manual, const Scale& scale) {
    auto breaks = manual.breaks.value_or(std::vector<double>());
    const auto center = typedCenter(manual) ? typedCenter(manual) : scale.table().center;
    if (center && manual.neutral) {
        const double low = withoutNoise(*center - *manual.neutral);
        const double high = withoutNoise(*center + *manual.neutral);
        std::erase_if(breaks, [=](double value) { return low < value && value < high; });
        breaks.insert(breaks.end(), {low, high});
        std::ranges::sort(breaks);
        breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    }
    return breaks;
}

/// Follows a class as its breaks move, or as one break comes or goes.
Override movedAlong(Override override, const std::vector<double>& from,
                    const std::vector<double>& to) {
    const auto place = static_cast<std::size_t>(std::ranges::mismatch(from, to).in1 - from.begin());
    const auto at = [&from](std::size_t i) {
        return i < from.size() ? std::optional(from[i]) : std::nullopt;
    };
    if (from.size() == to.size()) {
        for (std::optional<double>* const end : {&override.low, &override.high}) {
            if (const auto found = std::ranges::find(from, *end); found != from.end()) {
                *end = to[static_cast<std::size_t>(found - from.begin())];
            }
        }
    } else if (to.size() == from.size() + 1 && override.low == at(place - 1) &&
               override.high == at(place)) {
        // The lower half of a split class.
        override.high = to[place];
    } else if (from.size() == to.size() + 1) {
        override.high = override.high == from[place] ? at(place + 1) : override.high;
        override.low = override.low == from[place] ? at(place - 1) : override.low;
    }
    return override;
}

/// Lists the numbers in a label without their signs, each twice if its marks can be read in two
/// ways.
std::vector<double> numbersIn(std::string_view label) {
    const std::string text = replaced(replaced(std::string(label), "\u00a0", ""), "\u202f", "");
    std::vector<double> numbers;
    for (auto start = text.find_first_of("0123456789"); start != std::string::npos;) {
        auto end = text.find_first_not_of("0123456789.,", start);
        const auto exponent = end != std::string::npos && text[end] == 'e'
                                  ? text.find_first_not_of("+-", end + 1)
                                  : std::string::npos;
        if (exponent != std::string::npos &&
            text.find_first_of("0123456789", exponent) == exponent) {
            end = text.find_first_not_of("0123456789", exponent);
        }
        const std::string word = text.substr(start, end - start);
        for (const std::string& digits :
             {replaced(word, ",", ""), replaced(replaced(word, ".", ""), ",", ".")}) {
            if (const auto size = parseNumber(digits); size && std::isfinite(*size)) {
                numbers.push_back(*size);
            }
        }
        start = text.find_first_of("0123456789", end);
    }
    return numbers;
}

/// Tells by which share a written number misses a break, read as it is, as a percentage, in
/// thousands or as a distance from the center. It is infinite unless it could be that break
/// rounded.
double missOf(double shown, double value, std::optional<double> center) {
    constexpr double kMostMiss = 0.2;
    // A whole class begins one above its break.
    const double slack =
        std::max(shown == std::trunc(shown) && value == std::trunc(value) ? 1.0 : 0.0,
                 timesPowerOfTen(0.5, decimalExponent(shown) + 1 - significantDigits(shown)));
    double least = HUGE_VAL;
    for (const double size : {std::abs(value), std::abs(value - center.value_or(0))}) {
        for (const double factor : {1.0, 100.0, 1e-3, 1e-6, 1e-9}) {
            const double gap = std::abs(size * factor - shown);
            if (gap <= std::min(slack, kMostMiss * shown)) {
                least = std::min(least, shown > 0 ? gap / shown : 0);
            }
        }
    }
    return least;
}

/// Tells whether a label has a number for this end of its class, and not just for the other.
bool namesEnd(const std::string& label, double end, std::optional<double> other,
              std::optional<double> center) {
    return std::ranges::any_of(numbersIn(label), [&](double written) {
        const double miss = missOf(written, end, center);
        return std::isfinite(miss) && (!other || miss <= missOf(written, *other, center));
    });
}

bool isUsed(const Override& override, const Scale& scale) {
    for (std::size_t i = 0; !scale.table().isContinuous() && i < scale.classCount(); ++i) {
        if (const Override range = rangeOf(scale, i);
            range.low == override.low && range.high == override.high) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool namesNumber(std::string_view label, double number, double slack) {
    return std::ranges::any_of(numbersIn(label), [=](double written) {
        return std::abs(written - std::abs(number)) <=
               timesPowerOfTen(slack, -decimalPlaces(written));
    });
}

Override& overrideFor(std::vector<Override>& overrides, const Scale& scale, std::size_t index) {
    const Override range = rangeOf(scale, index);
    const auto found = findOverride(overrides, range);
    return found != overrides.end() ? *found : overrides.emplace_back(range);
}

Scale withOverrides(const Scale& scale, const std::vector<Override>& overrides) {
    ScaleTable table = scale.table();
    for (std::size_t i = 0; !table.isContinuous() && i < scale.classCount(); ++i) {
        if (const auto found = findOverride(overrides, rangeOf(scale, i));
            found != overrides.end()) {
            table.colors[i] = found->color.value_or(table.colors[i]);
            table.labels[i] = found->label.value_or(table.labels[i]);
        }
    }
    return Scale(std::move(table));
}

std::vector<Override> overridesAfter(const std::vector<Override>& overrides, const Scale& scale,
                                     const Recipe& before, const Recipe& after) {
    if (scale.table().isContinuous() || !methodOf(after).isManual() || !after.breaks) {
        return overrides;
    }
    const auto from = innerBreaksOf(asManual(before, scale), scale);
    const auto to = innerBreaksOf(after, scale);
    std::vector<Override> moved;
    const auto keep = [&moved](const Override& override) {
        if (const auto same = findOverride(moved, override); same != moved.end()) {
            same->color = same->color ? same->color : override.color;
            same->label = same->label ? same->label : override.label;
        } else if (override.color || override.label) {
            moved.push_back(override);
        }
    };
    const auto center = scale.table().center;
    for (const Override& old : overrides) {
        Override override = movedAlong(old, from, to);
        const std::string label = old.label.value_or("");
        // Such as "5 - 10 m", it would now be false.
        if ((old.low && old.low != override.low && namesEnd(label, *old.low, old.high, center)) ||
            (old.high && old.high != override.high &&
             namesEnd(label, *old.high, old.low, center))) {
            keep({old.low, old.high, std::nullopt, std::exchange(override.label, std::nullopt)});
        }
        keep(override);
    }
    return moved;
}

Notes notesOnOverrides(const Scale& scale, const std::vector<Override>& overrides) {
    constexpr std::size_t kMostNamed = 3;
    std::vector<std::string> lost;
    std::size_t labels = 0;
    bool hasColors = false;
    for (const Override& override : overrides) {
        if (!isUsed(override, scale)) {
            hasColors = hasColors || override.color;
            if (override.label && ++labels <= kMostNamed) {
                lost.push_back('"' + excerpt(*override.label) + '"');
            }
        }
    }
    if (labels > kMostNamed) {
        lost.push_back(fmt::format("{} more", labels - kMostNamed));
    }
    if (hasColors) {
        lost.emplace_back("the colors that you chose");
    }
    if (lost.empty()) {
        return {};
    }
    return {
        {fmt::format(
             "Not shown, since their breaks have changed: {}. They come back with those breaks.",
             listed(std::vector<std::string_view>(lost.begin(), lost.end()), "and")),
         {{"Forget Them", std::string(kUnusedOverrides)}}}};
}

std::vector<Override> withoutUnusedOverrides(const Scale& scale, std::vector<Override> overrides) {
    std::erase_if(overrides,
                  [&scale](const Override& override) { return !isUsed(override, scale); });
    return overrides;
}

}  // namespace midtone
