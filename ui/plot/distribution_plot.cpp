#include "ui/plot/distribution_plot.h"

#include <QMouseEvent>
#include <QPainter>
#include <QStyle>
#include <cmath>

#include "engine/base/number_text.h"
#include "renderer/qgis/qt_values.h"
#include "ui/plot/height_axis.h"

namespace midtone {
namespace {

// In pixels.
constexpr int kBarWidth = 5;
constexpr int kStripHeight = 8;
constexpr int kGrip = 5;

// More breaks would hide the plot.
constexpr std::size_t kMostMarkers = 40;

bool isStepWiderThanBar(const PlotAxis& axis, int bars) {
    return axis.values().step() > axis.valueAt(1.0 / bars) - axis.valueAt(0);
}

double heightOfBar(const PlotAxis& axis, const Cumulative& values, int bar, int bars) {
    // The bars at the ends also take the half step beyond them, unless that is several bars' worth.
    const double beyond = isStepWiderThanBar(axis, bars) ? 0 : values.step() / 2;
    const auto upTo = [&](int edge) {
        const double value = axis.valueAt(1.0 * edge / bars);
        if (edge == 0) {
            return values.spreadCountUpTo(justBelow(value - beyond));
        }
        return values.spreadCountUpTo(edge == bars ? value + beyond : value);
    };
    return upTo(bar + 1) - upTo(bar);
}

/// The values in the bar at a place. Where a step is wider, its bars look like one.
std::uint64_t countInBar(const PlotAxis& axis, double place, int bars) {
    const Cumulative& values = axis.values();
    if (isStepWiderThanBar(axis, bars)) {
        return values.countUpTo(axis.valueAt(place) + values.step() / 2) -
               values.countUpTo(axis.valueAt(place) - values.step() / 2);
    }
    const auto upTo = [&](int edge) {
        return edge == 0 ? 0 : values.countUpTo(axis.valueAt(1.0 * edge / bars));
    };
    const int bar = std::min(bars - 1, static_cast<int>(place * bars));
    return upTo(bar + 1) - upTo(bar);
}

}  // namespace

DistributionPlot::DistributionPlot(StyleDraft& draft) : mDraft(&draft) {
    setObjectName("plot");
    setAccessibleName(tr("Distribution"));
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void DistributionPlot::setAxis(std::optional<PlotAxis> axis) {
    mAxis = std::move(axis);
    updateGeometry();
    update();
}

QSize DistributionPlot::sizeHint() const {
    const int lines = mAxis && mAxis->isByRank() ? 7 : 6;
    return {0, (hasRamp(mDraft->wanted().recipe) ? lines : 9) * fontMetrics().height()};
}

// The plot is as wide as the range over which the slider's handles move.
QRect DistributionPlot::frame() const {
    const int margin = style()->pixelMetric(QStyle::PM_SliderLength) / 2;
    return rect().adjusted(margin, 0, -margin,
                           mAxis && mAxis->isByRank() ? -fontMetrics().height() : 0);
}

// QGIS's themes are style sheets, which color windows but leave a plain widget's palette dark.
const QPalette& DistributionPlot::themed() const {
    return window()->palette();
}

double DistributionPlot::placeAt(double x) const {
    return std::clamp((x - frame().left()) / std::max(1, frame().width()), 0.0, 1.0);
}

std::vector<DistributionPlot::Marker> DistributionPlot::markers() const {
    const Scale* const scale = mDraft->style().scale();
    if (!scale) {
        return {};
    }
    std::vector<Marker> found;
    if (const auto center = scale->table().center) {
        found.push_back({Marker::Kind::Middle, *center});
        if (const double halfWidth = scale->table().recipe.neutral.value_or(0); halfWidth > 0) {
            found.push_back({Marker::Kind::NeutralEdge, *center - halfWidth});
            found.push_back({Marker::Kind::NeutralEdge, *center + halfWidth});
        }
    }
    if (const auto breaks = movableBreaks(*scale); breaks.size() <= kMostMarkers) {
        for (const double value : breaks) {
            found.push_back({Marker::Kind::Break, value});
        }
    }
    return found;
}

std::optional<DistributionPlot::Marker> DistributionPlot::markerAt(int x) const {
    std::optional<Marker> nearest;
    double least = kGrip;
    for (const Marker& marker : markers()) {
        const double distance =
            mAxis ? std::abs(mAxis->placeOf(marker.value) - placeAt(x)) * frame().width() : least;
        if (distance < least) {
            least = distance;
            nearest = marker;
        }
    }
    return mDraft->style().isLocked() ? std::nullopt : nearest;
}

// Few values would leave most bars empty.
int DistributionPlot::barCount(const PlotAxis& axis) const {
    const double suited = 3 * std::sqrt(static_cast<double>(axis.values().total()));
    return std::max(1,
                    static_cast<int>(std::min<double>(1.0 * frame().width() / kBarWidth, suited)));
}

std::vector<double> DistributionPlot::heights(const PlotAxis& axis,
                                              const Cumulative& values) const {
    const int width = frame().width();
    // Bars that straddled two steps would blur them.
    const int bars = isStepWiderThanBar(axis, barCount(axis)) ? std::max(1, width) : barCount(axis);
    std::vector<double> columns;
    columns.reserve(static_cast<std::size_t>(std::max(0, width)));
    const HeightAxis upward(axis.values());
    for (int x = 0; x < width; ++x) {
        columns.push_back(axis.isByRank() && &values == &axis.values()
                              ? upward.heightOf(axis.valueAt(x / (width - 1.0)))
                              : heightOfBar(axis, values, x * bars / width, bars));
    }
    const double highest = columns.empty() ? 0 : std::ranges::max(columns);
    for (double& column : columns) {
        // A bar with anything in it stays visible.
        column = column > 0 ? std::max(0.03, column / highest) : 0;
    }
    return columns;
}

QString DistributionPlot::readingAt(const PlotAxis& axis, int x) const {
    const double place = placeAt(x);
    const auto marker = markerAt(x);
    const double value = marker ? marker->value : axis.roundValueAt(place, 0.5 / frame().width());
    const int bars = barCount(axis);
    const qulonglong count =
        axis.isByRank() ? axis.values().countUpTo(value) : countInBar(axis, place, bars);
    return (axis.isByRank() ? tr("%1 · %2% · %3 up to here") : tr("%1 · %2% · %3 in this bar"))
        .arg(qtText(formatted(roundToDigits(value, marker ? 6 : 15),
                              {.separators = localSeparators()})),
             locale().toString(100 * axis.values().shareUpTo(value), 'f', 1),
             locale().toString(count));
}

void DistributionPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRect box = frame();
    QColor ground = themed().color(QPalette::WindowText);
    // Against this faint ground, both white and dark classes show, in either theme.
    ground.setAlpha(36);
    painter.fillRect(box, ground);
    if (!mAxis) {
        return;
    }
    const PlotAxis axis = *mAxis;
    if (const DistributionLoader* const loader = mDraft->loader();
        loader != nullptr && !hasRamp(mDraft->style().options.recipe) &&
        !loader->cumulativeOfEach().empty()) {
        paintChannels(painter, axis, *loader);
    } else {
        paintValues(painter, axis);
    }
    paintMarkers(painter, axis);
    if (axis.isByRank()) {
        paintAxes(painter, axis);
    }

    if (mHover) {
        const QString text =
            fontMetrics().elidedText(accessibleDescription(), Qt::ElideRight, width());
        QRect label = fontMetrics().boundingRect(text).adjusted(-3, 0, 3, 0);
        label.moveTopLeft(
            {std::clamp(*mHover - label.width() / 2, 0, std::max(0, width() - label.width())),
             kGrip + 2});
        painter.fillRect(label, palette().toolTipBase());
        painter.setPen(palette().color(QPalette::ToolTipText));
        painter.drawText(label, Qt::AlignCenter, text);
    }
}

void DistributionPlot::paintValues(QPainter& painter, const PlotAxis& axis) const {
    const QRect box = frame();
    const Scale* const scale = mDraft->style().scale();
    const double floor = box.bottom() + 1 - kStripHeight;
    const double room = floor - kGrip - 2;
    const auto columns = heights(axis, axis.values());
    QPolygonF outline;
    for (int x = 0; x < box.width(); ++x) {
        const double value = axis.valueAt(placeAt(box.left() + x + 0.5));
        const QColor color =
            scale ? qtColor(scale->colorOf(value)) : palette().color(QPalette::Mid);
        const double top = std::round(floor - room * columns[static_cast<std::size_t>(x)]);
        // Sorted values stand on bands of their colors, since most of them may be next to nothing.
        const double from = axis.isByRank() ? 0 : top;
        painter.fillRect(QRectF(box.left() + x, from, 1, floor + kStripHeight - from), color);
        outline << QPointF(box.left() + x, top) << QPointF(box.left() + x + 1, top);
    }
    if (axis.isByRank()) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(themed().color(QPalette::Window), 3));
        painter.drawPolyline(outline);
    }
    painter.setPen(themed().color(QPalette::WindowText));
    painter.drawPolyline(outline);
}

// One above the other on the same axis, each in the color that its values get.
void DistributionPlot::paintChannels(QPainter& painter, const PlotAxis& axis,
                                     const DistributionLoader& loader) const {
    const QRect box = frame();
    const auto& coloring = mDraft->style().coloring;
    const double each = box.height() / 3.0;
    for (std::size_t channel = 0; channel < loader.cumulativeOfEach().size(); ++channel) {
        const auto& values = loader.cumulativeOfEach()[channel];
        if (!values || !coloring || hasRamp(coloring->recipe())) {
            continue;
        }
        const Scale& grays = coloring->scaleOfInput(channel);
        const auto columns = heights(axis, *values);
        const double bottom = std::round(box.top() + each * static_cast<double>(channel + 1));
        constexpr double kStrip = kStripHeight / 2.0;
        QPolygonF outline;
        for (int x = 0; x < box.width(); ++x) {
            std::array<int, 3> parts{};
            parts.at(channel) = grays.colorOf(axis.valueAt(placeAt(box.left() + x + 0.5))).red;
            const double top = std::round(
                bottom - kStrip - (each - kStrip - 3) * columns[static_cast<std::size_t>(x)]);
            painter.fillRect(QRectF(box.left() + x, top, 1, bottom - top),
                             QColor(parts[0], parts[1], parts[2]));
            outline << QPointF(box.left() + x, top) << QPointF(box.left() + x + 1, top);
        }
        painter.setPen(themed().color(QPalette::WindowText));
        painter.drawPolyline(outline);
    }
}

void DistributionPlot::paintAxes(QPainter& painter, const PlotAxis& axis) const {
    const QRect box = frame();
    const int line = fontMetrics().height();
    const QColor ink = themed().color(QPalette::WindowText);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(ink);
    const QRect below(box.left(), box.bottom() + 1, box.width(), line);
    painter.drawText(below, Qt::AlignLeft, tr("0%"));
    painter.drawText(below, Qt::AlignHCenter, tr("50% of values"));
    painter.drawText(below, Qt::AlignRight, tr("100%"));
    if (!hasRamp(mDraft->style().options.recipe)) {
        return;
    }
    const HeightAxis upward(axis.values());
    const int floor = box.bottom() + 1 - kStripHeight;
    const double room = floor - kGrip - 2;
    std::vector<double> ticks = upward.ticks((line + 2) / room);
    std::ranges::sort(ticks);
    const NumberFormat format = formatFor(ticks, {.separators = localSeparators()});
    QColor paper = themed().color(QPalette::Window);
    paper.setAlpha(215);
    for (const double value : ticks) {
        const int y = floor - qRound(room * upward.heightOf(value));
        painter.setPen(QPen(Qt::gray, 1, Qt::DotLine));
        painter.drawLine(box.left(), y, box.right(), y);
        const QString text = qtText(formatted(value, format));
        const QRect label(box.left(), std::max(0, y - line / 2),
                          fontMetrics().horizontalAdvance(text) + 4, line);
        painter.fillRect(label, paper);
        painter.setPen(ink);
        painter.drawText(label, Qt::AlignCenter, text);
    }
}

void DistributionPlot::paintMarkers(QPainter& painter, const PlotAxis& axis) const {
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor ink = themed().color(QPalette::WindowText);
    for (const Marker& marker : markers()) {
        const double x =
            std::floor(frame().left() + axis.placeOf(marker.value) * (frame().width() - 1)) + 0.5;
        const bool isCenter = marker.kind == Marker::Kind::Middle;
        const QLineF line(x, 0, x, frame().height());
        painter.setPen(themed().color(QPalette::Window));
        painter.drawLine(line);
        painter.setPen(QPen(ink, 1, isCenter ? Qt::SolidLine : Qt::DotLine));
        painter.drawLine(line);
        const double size = isCenter ? kGrip : kGrip - 1.5;
        painter.setPen(ink);
        painter.setBrush(isCenter ? QBrush(ink) : themed().window());
        painter.drawPolygon(QPolygonF({{x - size, 0.5}, {x + size, 0.5}, {x, 1.5 * size}}));
    }
}

void DistributionPlot::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        mHeld = markerAt(event->pos().x());
    }
}

void DistributionPlot::mouseMoveEvent(QMouseEvent* event) {
    if (!mAxis) {
        return;
    }
    const PlotAxis axis = *mAxis;
    const int x = event->pos().x();
    if (const auto held = mHeld) {
        const double to = axis.roundValueAt(placeAt(x), 1.0 / frame().width());
        mDraft->drag([marker = *held, to](Options& options, const Scale& scale) {
            Recipe& recipe = options.recipe;
            if (marker.kind == Marker::Kind::NeutralEdge) {
                recipe.neutral = roundToDigits(std::abs(to - scale.table().center.value_or(0)), 3);
            } else {
                recipe = marker.kind == Marker::Kind::Middle
                             ? withCenterAt(recipe, to)
                             : withBreakMoved(recipe, scale, marker.value, to);
            }
        });
    }
    setCursor(mHeld || markerAt(x) ? Qt::SplitHCursor : Qt::ArrowCursor);
    mHover = x;
    setAccessibleDescription(readingAt(axis, x));
    update();
}

void DistributionPlot::mouseReleaseEvent(QMouseEvent* /*event*/) {
    mHeld.reset();
    mDraft->drop();
}

void DistributionPlot::leaveEvent(QEvent* /*event*/) {
    mHover.reset();
    update();
}

}  // namespace midtone
