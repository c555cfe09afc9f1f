#include "engine/legend/bar.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/legend/ticks.h"

namespace midtone {
namespace {

constexpr double kHistogramDepth = 2.5;
constexpr int kHistogramBins = 24;
constexpr Color kHistogramGray{150, 150, 150};

/// Gives the color of the values beyond one end, if there are any and they are drawn.
std::optional<Color> colorBeyond(const ScaleTable& table, bool isBelow) {
    const Recipe& recipe = table.recipe;
    const auto& own = isBelow ? table.under : table.over;
    const auto& labels = table.breakLabels;
    const bool isOpen = !labels.empty() && (isBelow ? labels.front() : labels.back()).empty();
    const bool hasValues = isBelow ? table.hasValuesBelow() : table.hasValuesAbove();
    const bool isHidden = isBelow ? hidesBelow(recipe) : hidesAbove(recipe);
    if (isHidden || !(isOpen || hasValues || (isBelow ? recipe.under : recipe.over))) {
        return std::nullopt;
    }
    const Color last = isBelow ? table.colors.front() : table.colors.back();
    return own ? own->color : last;
}

/// Lays out a bar in its own terms: along it from the low end, and across it toward the labels.
class BarLayout {
  public:
    BarLayout(const ScaleTable& table, const LegendOptions& options, const TextWidth& widthOf,
              BarSize size)
        : mAxis(table, options.spacing.value_or(Spacing::ByColor)),
          mWidthOf(widthOf),
          mIsHorizontal(options.orientation == Orientation::Horizontal),
          mShowsPercentiles(options.percentiles.value_or(false)),
          mThickness(size.thickness > 0 ? size.thickness : kSwatchWidth),
          mLength(size.length > 0 ? size.length : usualLength()) {
        addColors();
        addEndsAndFrame();
        if (options.histogram.value_or(false)) {
            addHistogram();
        }
        addTicks();
    }

    [[nodiscard]] const LegendDrawing& drawing() const noexcept { return mDrawing; }

  private:
    /// The length of the bar that a tick's text needs.
    [[nodiscard]] double roomFor(const std::string& text) const {
        const double least = mShowsPercentiles ? mWidthOf("(100%)") : 0;
        return mIsHorizontal ? std::max(least, mWidthOf(text)) + 2 * kTextGap : kLineHeight;
    }

    /// Long enough to name every break or typed tick, if there are not too many.
    [[nodiscard]] double usualLength() const {
        const double usual = mIsHorizontal ? 22 : 14;
        if (mAxis.table().isContinuous() && !mAxis.table().recipe.ticks) {
            return usual;
        }
        const auto ticks = ticksAlong(mAxis, [](const auto&) { return 0.0; });
        double length = usual;
        for (std::size_t i = 1; i < ticks.size(); ++i) {
            const double room = (roomFor(ticks[i - 1].text) + roomFor(ticks[i].text)) / 2 + 0.25;
            length = std::max(length, room / (ticks[i].place - ticks[i - 1].place));
        }
        return std::min(length, 2 * usual);
    }

    [[nodiscard]] Point pointAt(double place, double across) const {
        return mIsHorizontal ? Point{place * mLength, across}
                             : Point{across, (1 - place) * mLength};
    }

    [[nodiscard]] Box boxOf(double from, double to, double near, double far) const {
        const double length = (to - from) * mLength;
        return mIsHorizontal ? Box{from * mLength, near, length, far - near}
                             : Box{near, (1 - to) * mLength, far - near, length};
    }

    [[nodiscard]] Color shown(Color color) const {
        return mAxis.table().isContinuous() ? onWhite(color) : color;
    }

    void addColors() {
        const auto& colors = mAxis.table().colors;
        const auto& edges = mAxis.edges();
        for (std::size_t i = 0; i < colors.size(); ++i) {
            // Viewers leave a hairline between shapes that only touch.
            const bool overlaps = i + 1 < colors.size() && shown(colors[i + 1]).alpha == 255;
            const double end =
                overlaps ? std::min(edges[i + 1] + 0.01, edges[i + 2]) : edges[i + 1];
            mDrawing.fills.push_back({boxOf(edges[i], end, 0, mThickness), shown(colors[i])});
        }
    }

    void addEndsAndFrame() {
        const double reach = std::min(0.8 * mThickness, 1.2) / mLength;
        Corners& frame = mDrawing.frames.emplace_back();
        for (const bool isBelow : {true, false}) {
            const double end = isBelow ? 0 : 1;
            const double outward = isBelow ? -reach : reach;
            const double near = isBelow ? 0 : mThickness;
            Corners corners{pointAt(end, near), pointAt(end, mThickness - near)};
            const auto color = colorBeyond(mAxis.table(), isBelow);
            if (color) {
                corners.insert(corners.begin() + 1, pointAt(end + outward, mThickness / 2));
            }
            frame.insert(frame.end(), corners.begin(), corners.end());
            if (color) {
                // It reaches under the bar, for the same hairline.
                corners.push_back(
                    pointAt(end - (shown(*color).alpha == 255 ? outward : 0), mThickness / 2));
                mDrawing.wedges.push_back({corners, shown(*color)});
            }
        }
        mDrawing.indent = std::ranges::min(frame, {}, &Point::x).x;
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
                mDrawing.fills.push_back({boxOf(ends[i] + inset, ends[i + 1] - inset,
                                                -kLegendMargin - depth, -kLegendMargin),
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

    void addTicks() {
        const auto ticks =
            ticksAlong(mAxis, [this](const std::string& text) { return roomFor(text) / mLength; });
        const double start = mThickness + kTickLength + kTextGap;
        double widest = 0;
        for (const Tick& tick : ticks) {
            // The center's line crosses the bar.
            const double from = tick.value == mAxis.table().center ? 0 : mThickness;
            mDrawing.lines.push_back(
                {pointAt(tick.place, from), pointAt(tick.place, mThickness + kTickLength)});
            addText(tick.place, start, tick.text);
            widest = std::max(widest, mWidthOf(tick.text));
        }
        for (std::size_t i = 0; mShowsPercentiles && i < ticks.size(); ++i) {
            // Nothing is known of how the values lie beyond the limits.
            const Recipe& recipe = mAxis.table().recipe;
            if (ticks[i].value < recipe.min.value_or(-HUGE_VAL) ||
                ticks[i].value > recipe.max.value_or(HUGE_VAL)) {
                continue;
            }
            addText(ticks[i].place, start + (mIsHorizontal ? kLineHeight : widest + 2 * kTextGap),
                    fmt::format("({:.0f}%)", 100 * mAxis.shareBefore(ticks[i].place)));
        }
    }

    BarAxis mAxis;
    TextWidth mWidthOf;
    bool mIsHorizontal;
    bool mShowsPercentiles;
    double mThickness;
    double mLength;
    LegendDrawing mDrawing;
};

}  // namespace

LegendDrawing layOutBar(const ScaleTable& table, const LegendOptions& options,
                        const TextWidth& widthOf, BarSize size) {
    return BarLayout(table, options, widthOf, size).drawing();
}

}  // namespace midtone
