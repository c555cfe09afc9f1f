#pragma once

#include <array>
#include <compare>
#include <cstdint>

#include "engine/options/hexagon_options.h"

namespace midtone {

struct Point {
    double x = 0;
    double y = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it means the 0 in the generated comparison
    friend auto operator<=>(const Point&, const Point&) = default;
};

/// A hexagon's center or corner, in whole steps from the origin: half a radius along the hexagons'
/// points, and half their width across. Neighbors thus get the very same corners, however far out.
struct Node {
    std::int64_t along = 0;
    std::int64_t across = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): likewise
    friend auto operator<=>(const Node&, const Node&) = default;
};

/// Regular hexagons that fill the plane, one of them centered on the origin.
class Lattice {
  public:
    /// Takes the radius from a center to a corner. Throws BadOption unless it is above 0.
    Lattice(double radius, Top top);

    [[nodiscard]] double radius() const noexcept { return mRadius; }

    /// Finds the center nearest to a point. A point on an edge goes to one side, always the same.
    /// Throws BadData if doubles cannot tell hexagons apart that far out.
    [[nodiscard]] Node centerNear(Point point) const;

    [[nodiscard]] Point pointOf(Node node) const noexcept;

    /// Gives a hexagon's corners, counterclockwise.
    [[nodiscard]] std::array<Point, 6> cornersOf(Node center) const noexcept;

    /// Throws BadData, naming a radius that would do, if over `most` hexagons cover such a box.
    void refuseMoreThan(double most, double width, double height) const;

  private:
    double mRadius;
    Top mTop;
};

}  // namespace midtone
