#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/hexagons/lattice.h"
#include "engine/options/options.h"

namespace midtone {

struct Hexagon {
    Node center;
    /// Of all its points, with a value or without.
    std::uint64_t count = 0;
    /// NaN if none of its points has one.
    double value = 0;
};

/// Gathers points into hexagons. Its size grows with the hexagons, and only for the median with
/// the points.
class Bins {
  public:
    Bins(const Lattice& lattice, Aggregate aggregate) : mLattice(lattice), mAggregate(aggregate) {}
    /// Takes the top and the aggregate from the options, and the radius in the points' units.
    Bins(const Options& options, double radius)
        : Bins(Lattice(radius, options.hexagons.top.value_or(Top::Pointy)),
               options.hexagons.aggregateFor(options.values.field.has_value())) {}

    /// A point that is not finite is left out. A value that is not finite is missing.
    /// Throws BadData once the points spread over more than a billion hexagons.
    void add(Point point, double value);

    [[nodiscard]] const Lattice& lattice() const noexcept { return mLattice; }

    /// Those that hold a point, in the order of their centers.
    [[nodiscard]] std::vector<Hexagon> hexagons() const;

  private:
    struct Bin {
        std::uint64_t count = 0;
        std::uint64_t valueCount = 0;
        WideNumber sum;
        double extreme = 0;
        std::vector<double> values;
    };

    struct Hash {
        std::size_t operator()(Node node) const noexcept;
    };

    void spreadTo(Point point);
    [[nodiscard]] double valueOf(const Bin& bin) const;

    Lattice mLattice;
    Aggregate mAggregate;
    std::unordered_map<Node, Bin, Hash> mBins;
    Point mLowest{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point mHighest{-mLowest.x, -mLowest.y};
};

[[nodiscard]] Distribution distributionOf(const std::vector<Hexagon>& hexagons);

/// In hexagons that are in order. Null if there is none with this center.
[[nodiscard]] const Hexagon* findHexagon(const std::vector<Hexagon>& hexagons, Node center);

}  // namespace midtone
