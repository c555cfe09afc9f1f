#include "engine/maps/overlay.h"

#include <utility>

namespace midtone {
namespace {

double lengthBetween(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

Point between(Point a, Point b, double share) {
    return {std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
}

/// Draws shapes into one panel.
class PanelTracer {
  public:
    PanelTracer(const Panel& panel, const Projection& toData, double margin)
        : mPanel(&panel),
          mToData(&toData),
          mEdges{{panel.box.left - margin, panel.box.top - margin},
                 {panel.box.left + panel.box.width + margin,
                  panel.box.top + panel.box.height + margin}} {}

    [[nodiscard]] bool hasCut() const noexcept { return mHasCut; }
    [[nodiscard]] Box edges() const {
        return {mEdges.low.x, mEdges.low.y, mEdges.width(), mEdges.height()};
    }

    void trace(const std::vector<Point>& part, Shape& traced) {
        std::optional<Point> last;
        for (std::size_t i = 0; i < part.size(); ++i) {
            const auto own = pixelOf(part[i]);
            const auto from = std::exchange(last, own);
            if (own && traced.kind == Shape::Kind::Dots && clipped(*own, *own)) {
                traced.parts.push_back({*own});
            }
            const auto seen = from && own ? clipped(*from, *own) : std::nullopt;
            if (!seen || leaps(*from, between(part[i - 1], part[i], 0.5), *own)) {
                continue;
            }
            if (traced.parts.empty() || traced.parts.back().back() != seen->first) {
                traced.parts.push_back({seen->first});
            }
            traced.parts.back().push_back(seen->second);
            mHasCut = mHasCut || *seen != std::pair(*from, *own);
        }
    }

  private:
    [[nodiscard]] std::optional<Point> pixelOf(Point point) const {
        return (*mToData)(point) && mPanel->project(point) ? std::optional(mPanel->pixelOf(point))
                                                           : std::nullopt;
    }

    /// Tells whether a step leaves the projection at one edge, and comes back at another.
    [[nodiscard]] bool leaps(Point from, Point halfway, Point to) const {
        constexpr double kShortStep = 3;
        const double length = lengthBetween(from, to);
        if (length < kShortStep) {
            return false;
        }
        const auto middle = pixelOf(halfway);
        return !middle || lengthBetween(*middle, between(from, to, 0.5)) > length / 4;
    }

    /// Gives the part of a step that lies within the edges.
    [[nodiscard]] std::optional<std::pair<Point, Point>> clipped(Point from, Point to) const {
        double start = 0;
        double end = 1;
        for (const auto axis : {&Point::x, &Point::y}) {
            const double step = to.*axis - from.*axis;
            const double toLow = mEdges.low.*axis - from.*axis;
            const double toHigh = mEdges.high.*axis - from.*axis;
            if (step != 0) {
                start = std::max(start, std::min(toLow / step, toHigh / step));
                end = std::min(end, std::max(toLow / step, toHigh / step));
            } else if (toLow > 0 || toHigh < 0) {
                return std::nullopt;
            }
        }
        return start < end
                   ? std::optional(std::pair(between(from, to, start), between(from, to, end)))
                   : std::nullopt;
    }

    const Panel* mPanel;
    const Projection* mToData;
    Bounds mEdges;
    bool mHasCut = false;
};

/// The more lines there are, the finer they are drawn.
double widthOfOverlays(const MapPicture& map) {
    double length = 1;
    for (const Shape& shape : map.overlays) {
        for (const auto& part : shape.parts) {
            for (std::size_t i = 1; i < part.size(); ++i) {
                length += lengthBetween(part[i - 1], part[i]);
            }
        }
    }
    const double pixel = 1.0 * map.longerSide() / kUsualMapSide;
    return std::clamp(0.02 * map.size.width * map.size.height / length, std::max(0.5, 0.9 * pixel),
                      std::max(1.0, 2.2 * pixel));
}

}  // namespace

Bounds withSurroundings(const Bounds& marks, const std::vector<Bounds>& parts) {
    Bounds shown = marks;
    if (marks.longerSide() == 0) {
        // A lone point is shown in the smallest outline around it.
        const auto sizeAround = [&marks](const Bounds& part) {
            return part.holds(marks) && part.longerSide() > 0 ? part.longerSide() : HUGE_VAL;
        };
        const auto smallest = std::ranges::min_element(parts, {}, sizeAround);
        shown = smallest != parts.end() && sizeAround(*smallest) < HUGE_VAL ? *smallest : marks;
    }
    const Bounds reach = shown.widened(shown.longerSide());
    Bounds near = shown;
    std::size_t count = 0;
    for (const Bounds& part : parts) {
        if (reach.holds(part)) {
            near.add(part);
            ++count;
        }
    }
    return 2 * count > parts.size() ? near : shown.widened(shown.longerSide() / 8);
}

bool addOverlay(MapPicture& map, const std::vector<Shape>& shapes, const Projection& toData) {
    const std::size_t before = map.overlays.size();
    for (const Panel& panel : map.panels) {
        // An outline that the features share may lie a hair beyond them.
        const bool isMain = &panel == &map.panels.front();
        PanelTracer tracer(panel, toData,
                           isMain && !map.shapes.empty() ? map.longerSide() / 300.0 : 0);
        for (const Shape& shape : shapes) {
            Shape traced{shape.kind == Shape::Kind::Dots ? shape.kind : Shape::Kind::Line};
            for (const auto& part : shape.parts) {
                tracer.trace(part, traced);
            }
            if (!traced.parts.empty()) {
                map.overlays.push_back(std::move(traced));
            }
        }
        if (isMain && tracer.hasCut() && !map.frame) {
            map.frame = tracer.edges();
        }
    }
    map.overlayWidth = widthOfOverlays(map);
    return map.overlays.size() > before;
}

}  // namespace midtone
