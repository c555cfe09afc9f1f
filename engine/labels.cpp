#include "engine/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/number_text.h"

namespace midtone {
namespace {

constexpr double kToleranceOfClass = 0.05;

// More digits than this were computed, not typed.
constexpr int kMostTypedDigits = 12;

constexpr int kLowestPlainExponent = -5;
constexpr int kHighestPlainExponent = 14;

std::string numberText(double value) {
    const double size = std::abs(value);
    const int exponent = decimalExponent(size);
    const int digits = significantDigits(size);
    const char* const sign = value < 0 ? "−" : "";
    if (exponent >= kLowestPlainExponent && exponent <= kHighestPlainExponent) {
        return fmt::format("{}{:.{}f}", sign, size, std::max(0, digits - 1 - exponent));
    }
    const std::string text = fmt::format("{:.{}e}", size, digits - 1);
    return fmt::format("{}{}e{}", sign, text.substr(0, text.find('e')), exponent);
}

double shortened(double value, double tolerance) {
    if (std::abs(value) <= std::min(tolerance, 0.5)) {
        return 0;
    }
    const int exponent = decimalExponent(value);
    const int wholeDigits = exponent >= 0 && exponent <= kHighestPlainExponent ? exponent + 1 : 1;
    for (int digits = wholeDigits; digits < std::numeric_limits<double>::max_digits10; ++digits) {
        const double rounded = roundToDigits(value, digits);
        if (std::abs(rounded - value) <= tolerance) {
            return rounded;
        }
    }
    return value;
}

double toleranceAt(const std::vector<double>& breaks, double value) {
    double gap = std::numeric_limits<double>::infinity();
    for (const double other : breaks) {
        if (other != value) {
            gap = std::min(gap, std::abs(other - value));
        }
    }
    // A lone value has no neighbor to be told from, so it keeps six digits.
    return std::isfinite(gap) ? gap * kToleranceOfClass : std::abs(value) * 1e-6;
}

}  // namespace

std::vector<std::string> breakTexts(const std::vector<double>& breaks, const LabelRules& rules) {
    std::vector<std::string> texts;
    for (const double value : breaks) {
        const bool isTyped = (rules.showsTypedBreaks || value == rules.center) &&
                             significantDigits(value) <= kMostTypedDigits;
        texts.push_back(numberText(isTyped ? value : shortened(value, toleranceAt(breaks, value))));
    }
    return texts;
}

std::vector<std::string> classLabels(const std::vector<double>& breaks, const LabelRules& rules) {
    if (breaks.size() < 2) {
        return {};
    }
    std::vector<double> shown = breaks;
    if (rules.floor && shown[0] < *rules.floor && *rules.floor <= shown[1]) {
        shown[0] = *rules.floor;
    }
    const auto texts = breakTexts(shown, rules);
    // A dash between two numbers is hard to tell from their minus signs.
    const char* const separator = shown[0] < 0 ? " to " : " – ";
    std::vector<std::string> labels;
    for (std::size_t i = 1; i < shown.size(); ++i) {
        labels.push_back(shown[i - 1] == shown[i] ? texts[i] : texts[i - 1] + separator + texts[i]);
    }
    const std::size_t last = labels.size() - 1;
    if (last > 0 && rules.isOpenBelow) {
        labels[0] = (shown[1] == shown[2] ? "< " : "≤ ") + texts[1];
    }
    if (last > 0 && rules.isOpenAbove) {
        labels[last] = (shown[last] == shown[last + 1] ? "≥ " : "> ") + texts[last];
    }
    return labels;
}

}  // namespace midtone
