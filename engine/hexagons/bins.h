#pragma once

#include <cstdint>
#include <limits>
#include <unordered_map>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/hexagons/lattice.h"
#include "engine/options/options.h"

namespace midtone {

struct Hexagon {
    Node center;
    /// The number of its points, with a value or without.
    std::uint64_t count = 0;
    /// The aggregate of its points. Except for a count, it is NaN if none of them has a value.
    double value = 0;
};

/// Gathers points into hexagons. Its size grows with the number of hexagons, and only for the
/// median with the number of points.
class Bins {
  public:
    Bins(const Lattice& lattice, Aggregate aggregate) : mLattice(lattice), mAggregate(aggregate) {}
    /// Takes the top and the aggregate from the options, and the radius in the points' units.
    Bins(const Options& options, double radius)
        : Bins(Lattice(radius, options.hexagons.top.value_or(Top::Pointy)),
               options.hexagons.aggregateFor(options.values.field.has_value())) {}

    /// Adds a point, unless it is not finite. A value that is not finite counts as missing.
    /// Throws BadData once the points spread over more than a billion hexagons.
    void add(Point point, double value);

    [[nodiscard]] const Lattice& lattice() const noexcept { return mLattice; }

    /// Lists the hexagons that hold a point, in the order of their centers.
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

/// Finds the hexagon with this center, or gives null. The hexagons must be sorted by center.
[[nodiscard]] const Hexagon* findHexagon(const std::vector<Hexagon>& hexagons, Node center);

}  // namespace midtone
