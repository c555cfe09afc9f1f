#include "engine/legend/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/text.h"
#include "engine/legend/ticks.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

constexpr double kMargin = 0.2;
constexpr double kLineHeight = 1.2;
constexpr double kRowHeight = 1.45;
constexpr double kThickness = 1.3;
constexpr double kTickLength = 0.35;
constexpr double kGap = 0.35;
constexpr double kHistogramDepth = 2.5;
constexpr int kHistogramBins = 24;
constexpr Color kHistogramGray{150, 150, 150};

/// Lays out a bar in its own terms: along it from the low end, and across it toward the labels.
class BarLayout {
  public:
    BarLayout(const Scale& scale, const LegendOptions& options, const TextWidth& widthOf,
              double length)
        : mAxis(scale.table(), options.spacing.value_or(Spacing::ByColor)),
          mWidthOf(widthOf),
          mIsHorizontal(options.orientation == Orientation::Horizontal),
          mLength(length > 0 ? length : usualLength(scale.table())) {
        addColors();
        if (options.histogram.value_or(false)) {
            addHistogram();
        }
        addTicks(options.percentiles.value_or(false));
    }

    [[nodiscard]] const LegendDrawing& drawing() const noexcept { return mDrawing; }

  private:
    /// Long enough to name every break, if there are not too many.
    [[nodiscard]] double usualLength(const ScaleTable& table) const {
        const double usual = mIsHorizontal ? 22 : 14;
        if (table.isContinuous()) {
            return usual;
        }
        double room = kRowHeight;
        for (const std::string& text : breakTexts(table.breaks, labelRulesOf(table))) {
            room = std::max(room, mIsHorizontal ? mWidthOf(text) + 3 * kGap : 0);
        }
        return std::clamp(room * static_cast<double>(table.colors.size()), usual, 2 * usual);
    }

    [[nodiscard]] Box boxOf(double from, double to, double near, double far) const {
        const double length = (to - from) * mLength;
        return mIsHorizontal ? Box{from * mLength, near, length, far - near}
                             : Box{near, (1 - to) * mLength, far - near, length};
    }

    void addColors() {
        const auto& colors = mAxis.table().colors;
        const auto& edges = mAxis.edges();
        for (std::size_t i = 0; i < colors.size(); ++i) {
            // Viewers leave a hairline between shapes that only touch.
            const bool overlaps = i + 1 < colors.size() && colors[i + 1].alpha == 255;
            const double end =
                overlaps ? std::min(edges[i + 1] + 0.01, edges[i + 2]) : edges[i + 1];
            mDrawing.fills.push_back({boxOf(edges[i], end, 0, kThickness), colors[i]});
        }
        mDrawing.strokes.push_back(boxOf(0, 1, 0, kThickness));
    }

    void addHistogram() {
        std::vector<double> ends = mAxis.edges();
        if (ends.size() > kHistogramBins) {
            ends.resize(kHistogramBins + 1);
            for (std::size_t i = 0; i < ends.size(); ++i) {
                ends[i] = static_cast<double>(i) / kHistogramBins;
            }
        }
        ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
        // As densities, so that a longer class is not the fuller for that.
        std::vector<double> densities = mAxis.countsBetween(ends);
        for (std::size_t i = 0; i < densities.size(); ++i) {
            densities[i] /= ends[i + 1] - ends[i];
        }
        const double densest = std::ranges::max(densities);
        for (std::size_t i = 0; i < densities.size(); ++i) {
            if (densities[i] > 0) {
                const double depth =
                    std::max(kLegendStrokeWidth, kHistogramDepth * densities[i] / densest);
                const double inset = (ends[i + 1] - ends[i]) / 16;
                mDrawing.fills.push_back(
                    {boxOf(ends[i] + inset, ends[i + 1] - inset, -kMargin - depth, -kMargin),
                     kHistogramGray});
            }
        }
    }

    void addText(double place, double across, const std::string& text) {
        mDrawing.texts.push_back(
            mIsHorizontal
                ? LegendDrawing::Text{place * mLength - mWidthOf(text) / 2, across + 0.5, text}
                : LegendDrawing::Text{across, (1 - place) * mLength, text});
    }

    void addTicks(bool showsPercentiles) {
        const double leastWidth = showsPercentiles ? mWidthOf("(100%)") : 0;
        const auto ticks = ticksAlong(mAxis, [&](const std::string& text) {
            return (mIsHorizontal ? std::max(leastWidth, mWidthOf(text)) + 2 * kGap : kLineHeight) /
                   mLength;
        });
        const double start = kThickness + kTickLength + kGap;
        double widest = 0;
        for (const Tick& tick : ticks) {
            // The center's line crosses the bar.
            const double from = tick.value == mAxis.table().center ? 0 : kThickness;
            mDrawing.strokes.push_back(
                boxOf(tick.place, tick.place, from, kThickness + kTickLength));
            addText(tick.place, start, tick.text);
            widest = std::max(widest, mWidthOf(tick.text));
        }
        for (std::size_t i = 0; showsPercentiles && i < ticks.size(); ++i) {
            // Nothing is known of how the values lie beyond the limits.
            const Recipe& recipe = mAxis.table().recipe;
            if (ticks[i].value < recipe.min.value_or(-HUGE_VAL) ||
                ticks[i].value > recipe.max.value_or(HUGE_VAL)) {
                continue;
            }
            addText(ticks[i].place, start + (mIsHorizontal ? kLineHeight : widest + 2 * kGap),
                    fmt::format("({:.0f}%)", 100 * mAxis.shareBefore(ticks[i].place)));
        }
    }

    BarAxis mAxis;
    TextWidth mWidthOf;
    bool mIsHorizontal;
    double mLength;
    LegendDrawing mDrawing;
};

/// Moves the shapes to start at the margin, and sets the size.
void frame(LegendDrawing& drawing, const TextWidth& widthOf) {
    std::vector<Box> boxes = drawing.strokes;
    for (const auto& fill : drawing.fills) {
        boxes.push_back(fill.box);
    }
    for (const auto& [x, y, text] : drawing.texts) {
        boxes.push_back({x, y - kLineHeight / 2, widthOf(text), kLineHeight});
    }
    if (boxes.empty()) {
        return;
    }
    const double right = kMargin - std::ranges::min(boxes, {}, &Box::left).left;
    const double down = kMargin - std::ranges::min(boxes, {}, &Box::top).top;
    for (const Box& box : boxes) {
        drawing.width = std::max(drawing.width, box.left + right + box.width + kMargin);
        drawing.height = std::max(drawing.height, box.top + down + box.height + kMargin);
    }
    const auto move = [&](double& x, double& y) {
        x += right;
        y += down;
    };
    for (auto& fill : drawing.fills) {
        move(fill.box.left, fill.box.top);
    }
    for (Box& box : drawing.strokes) {
        move(box.left, box.top);
    }
    for (auto& text : drawing.texts) {
        move(text.x, text.y);
    }
}

}  // namespace

LegendDrawing layOutLegend(const Legend& legend, const TextWidth& widthOf, double barLength) {
    const auto& [scale, options, rows, isBar] = legend;
    LegendDrawing drawing =
        isBar ? BarLayout(scale, options, widthOf, barLength).drawing() : LegendDrawing();
    frame(drawing, widthOf);
    const double left = isBar ? drawing.strokes.front().left : kMargin;
    double y = drawing.height + kRowHeight / 2;
    for (const LegendRow& row : rows) {
        if (!isBar || !row.firstClass) {
            const Box swatch{left, y - 0.5, kThickness, 1};
            drawing.fills.push_back({swatch, row.color});
            drawing.strokes.push_back(swatch);
            drawing.texts.push_back({left + kThickness + kTickLength + kGap, y, row.label});
            y += kRowHeight;
        }
    }
    if (const auto note = legendNote(scale)) {
        drawing.texts.push_back({kMargin, y, *note});
    }
    frame(drawing, widthOf);
    return drawing;
}

LegendDrawing withTitle(LegendDrawing drawing, const std::string& title, const TextWidth& widthOf,
                        double mostWidth) {
    if (trimmed(title).empty()) {
        return drawing;
    }
    std::vector<std::string> lines;
    for (const std::string_view paragraph : split(title, '\n')) {
        lines.emplace_back();
        for (const std::string_view word : split(paragraph, ' ')) {
            const std::string longer =
                fmt::format("{}{}{}", lines.back(), lines.back().empty() ? "" : " ", word);
            if (lines.back().empty() || widthOf(longer) <= std::max(mostWidth, drawing.width)) {
                lines.back() = longer;
            } else {
                lines.emplace_back(word);
            }
        }
    }
    for (double y = -kRowHeight / 2; !lines.empty(); y -= kLineHeight, lines.pop_back()) {
        drawing.texts.insert(drawing.texts.begin(), {kMargin, y, lines.back()});
    }
    frame(drawing, widthOf);
    return drawing;
}

}  // namespace midtone
