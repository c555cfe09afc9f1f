#include "engine/legend/wheel.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "engine/base/number_text.h"
#include "engine/scale/labels.h"
#include "engine/scale/period.h"

namespace midtone {
namespace {

constexpr double kInnerShare = 0.5;
constexpr int kCornersATurn = 120;

/// A text beside the wheel, at some share of a turn.
struct Mark {
    double turn;
    std::string text;
    /// A class's name has no tick, since it is not that of one value.
    bool hasTick = true;
};

Point onCircle(double turn, double radius) {
    const double angle = 2 * std::numbers::pi * turn;
    return {radius * std::sin(angle), -radius * std::cos(angle)};
}

Corners arcOf(double from, double to, double radius) {
    const int parts = static_cast<int>(std::ceil(std::abs(to - from) * kCornersATurn));
    Corners corners;
    for (int i = 0; i <= parts; ++i) {
        corners.push_back(onCircle(std::lerp(from, to, 1.0 * i / std::max(1, parts)), radius));
    }
    return corners;
}

/// Lists the marks with the most needed first: those at whole quarters, then eighths.
std::vector<Mark> marksOf(const ScaleTable& table, double period) {
    const NumberWriter writer(table);
    std::vector<Mark> marks;
    if (table.recipe.ticks) {
        for (const double value : *table.recipe.ticks) {
            if (std::abs(value) <= period) {
                marks.push_back({value / period, writer.text(value)});
            }
        }
        return marks;
    }
    const std::size_t count = table.isContinuous() ? 8 : table.colors.size();
    const auto names = compassNames(period, count);
    for (std::size_t i = 0; i < count; ++i) {
        const double turn = static_cast<double>(i) / static_cast<double>(count);
        if (table.isContinuous()) {
            const bool isNamed =
                !names.empty() && !table.recipe.suffix && !table.recipe.numberFormat;
            marks.push_back(
                {turn, isNamed ? names[i] : writer.text(roundToDigits(turn * period, 4))});
        } else if (!names.empty() || table.breakLabels.empty() ||
                   (table.isWhole && period == static_cast<double>(count))) {
            marks.push_back({turn, table.labels[i], false});
        } else {
            // The middles of the classes are rounder than their breaks.
            const double middle =
                table.isWhole ? std::round(turn * period) : roundToDigits(turn * period, 4);
            marks.push_back({middle / period, writer.text(middle)});
        }
    }
    std::ranges::stable_sort(marks, {}, [count](const Mark& mark) {
        const auto i = static_cast<std::size_t>(mark.turn * static_cast<double>(count) + 0.25);
        return count / std::gcd(i, count);
    });
    return marks;
}

}  // namespace

LegendDrawing layOutWheel(const ScaleTable& table, const TextWidth& widthOf, double diameter) {
    const double period = table.recipe.period.value();
    const bool hasManyNames = !table.isContinuous() && table.colors.size() > 8;
    const double usual = hasManyNames ? 9 : 6;
    const double radius = (diameter > 0 ? diameter : usual) / 2;
    LegendDrawing drawing;
    const std::size_t count = table.colors.size();
    for (std::size_t i = 0; i < count; ++i) {
        // Each reaches under its later neighbors, or viewers would leave a hairline between them.
        const double from = table.breaks[i] / period - (i == 0 ? 1.0 / kStepsOfAPeriod : 0);
        const double to =
            table.breaks[i + 1] / period + (i + 1 < count ? 1.0 / kStepsOfAPeriod : 0);
        Corners corners = arcOf(from, to, radius);
        const Corners inner = arcOf(to, from, kInnerShare * radius);
        corners.insert(corners.end(), inner.begin(), inner.end());
        drawing.wedges.push_back({corners, onWhite(table.colors[i])});
    }
    drawing.frames = {arcOf(0, 1, radius), arcOf(0, 1, kInnerShare * radius)};
    for (const auto& [turn, text, hasTick] : marksOf(table, period)) {
        const double width = widthOf(text);
        const Point outward = onCircle(turn, 1);
        const Point foot = onCircle(turn, radius + (hasTick ? kTickLength : 0) + kTextGap / 2);
        // The text's box touches the circle, whichever way it lies.
        const double lean = std::clamp(2 * outward.x, -1.0, 1.0);
        const LegendDrawing::Text placed{foot.x + (lean - 1) * width / 2, foot.y + outward.y * 0.55,
                                         text};
        const bool collides = std::ranges::any_of(drawing.texts, [&](const auto& other) {
            return std::abs(other.y - placed.y) < 1 && other.x < placed.x + width + kTextGap / 2 &&
                   placed.x < other.x + widthOf(other.text) + kTextGap / 2;
        });
        if (!collides) {
            drawing.texts.push_back(placed);
            if (hasTick) {
                drawing.lines.push_back(
                    {onCircle(turn, radius), onCircle(turn, radius + kTickLength)});
            }
        }
    }
    drawing.indent = -radius;
    for (const auto& text : drawing.texts) {
        drawing.indent = std::min(drawing.indent, text.x);
    }
    return drawing;
}

}  // namespace midtone
