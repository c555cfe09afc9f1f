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
    Bins(const Lattice& lattice, Aggregate aggregate, int minCount = 1)
        : mLattice(lattice), mAggregate(aggregate), mMinCount(minCount) {}
    /// Takes all from the options but the radius, which is in the points' units.
    Bins(const Options& options, double radius)
        : Bins(Lattice(radius, options.hexagons.top.value_or(Top::Pointy)),
               options.hexagons.aggregateFor(options.values.field.has_value()),
               options.hexagons.minCount.value_or(1)) {
        mPeriod = options.recipe.period;
        mHasFlats = mPeriod == kFullCircle && !options.values.hasNoFills;
    }

    /// Adds a point, unless it is not finite. A value that is not finite counts as missing.
    /// Throws BadData once the points spread over more than a billion hexagons.
    void add(Point point, double value);

    [[nodiscard]] const Lattice& lattice() const noexcept { return mLattice; }

    /// Throws BadData if `min-count` leaves out every hexagon.
    void checkMinCount() const;

    /// Lists the hexagons that hold at least `min-count` points, in the order of their centers.
    [[nodiscard]] std::vector<Hexagon> hexagons() const;

  private:
    struct Bin {
        std::uint64_t count = 0;
        std::uint64_t valueCount = 0;
        WideNumber sum;
        double extreme = 0;
        std::vector<double> values;
        /// With a period: the sum of the values as directions, but for those that may be flat.
        Point heading;
        std::uint64_t flatCount = 0;
    };

    struct Hash {
        std::size_t operator()(Node node) const noexcept;
    };

    void spreadTo(Point point);
    [[nodiscard]] Point headingOf(double value) const;
    [[nodiscard]] double circularMeanOf(const Bin& bin) const;
    [[nodiscard]] double valueOf(const Bin& bin) const;

    Lattice mLattice;
    Aggregate mAggregate;
    int mMinCount;
    std::optional<double> mPeriod;
    /// Whether −1 stands for flat ground, as it does until another negative value is met.
    bool mHasFlats = false;
    std::unordered_map<Node, Bin, Hash> mBins;
    Point mLowest{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point mHighest{-mLowest.x, -mLowest.y};
};

/// Gives the values of hexagons. The origin says what was left out of their points.
[[nodiscard]] Distribution distributionOf(const std::vector<Hexagon>& hexagons, Origin origin = {});

/// Finds the hexagon with this center, or gives null. The hexagons must be sorted by center.
[[nodiscard]] const Hexagon* findHexagon(const std::vector<Hexagon>& hexagons, Node center);

}  // namespace midtone
