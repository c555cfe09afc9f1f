#include <cmath>
#include <map>
#include <numbers>
#include <random>

#include "engine/hexagons/bins.h"
#include "engine/hexagons/grid.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

double distance(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

double valueFor(Aggregate aggregate, const std::vector<double>& values) {
    Bins bins(Lattice(1, Top::Pointy), aggregate);
    for (const double value : values) {
        bins.add({0.1, 0.1}, value);
    }
    return bins.hexagons().at(0).value;
}

std::vector<GridCell> cellsOf(int rows, int columns, int first = 0) {
    std::vector<GridCell> cells;
    for (int row = first; row < rows + first; ++row) {
        for (int column = first; column < columns + first; ++column) {
            cells.push_back({1.0 * row, 1.0 * column});
        }
    }
    return cells;
}

}  // namespace

TEST(Lattice, APointGoesToTheNearestCenter) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> draw(-9, 9);
    for (const Top top : {Top::Pointy, Top::Flat}) {
        const Lattice lattice(1.7, top);
        for (int trial = 0; trial < 2000; ++trial) {
            const Point point{draw(random), draw(random)};
            double nearest = INFINITY;
            for (int i = -9; i <= 9; ++i) {
                for (int j = -9; j <= 9; ++j) {
                    const Point center{1.7 * std::numbers::sqrt3 * (i + j / 2.0), 1.7 * 1.5 * j};
                    nearest = std::min(
                        nearest,
                        distance(point, top == Top::Pointy ? center : Point{center.y, center.x}));
                }
            }
            ASSERT_NEAR(distance(point, lattice.pointOf(lattice.centerNear(point))), nearest,
                        1e-12);
        }
    }
}

TEST(Bins, APointOnAnEdgeOrACornerCountsOnce) {
    const Lattice lattice(2, Top::Flat);
    const auto corners = lattice.cornersOf({0, 0});
    Bins bins(lattice, Aggregate::Count);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Point next = corners[(i + 1) % corners.size()];
        bins.add(corners[i], 0);
        bins.add({(corners[i].x + next.x) / 2, (corners[i].y + next.y) / 2}, 0);
    }
    std::uint64_t total = 0;
    for (const Hexagon& hexagon : bins.hexagons()) {
        total += hexagon.count;
    }
    EXPECT_EQ(total, 12U);
}

TEST(Bins, AggregatesPassOverMissingValues) {
    const std::vector<double> values{4, NAN, -1, 10, 3};
    EXPECT_EQ(valueFor(Aggregate::Count, values), 5);
    EXPECT_EQ(valueFor(Aggregate::Sum, values), 16);
    EXPECT_EQ(valueFor(Aggregate::Mean, values), 4);
    EXPECT_EQ(valueFor(Aggregate::Median, values), 3.5);
    EXPECT_EQ(valueFor(Aggregate::Min, values), -1);
    EXPECT_EQ(valueFor(Aggregate::Max, values), 10);
    EXPECT_TRUE(std::isnan(valueFor(Aggregate::Sum, {NAN})));
    EXPECT_EQ(valueFor(Aggregate::Mean, {0.1, 0.1, 0.1}), 0.1);
}

TEST(Bins, AnAbsurdRadiusIsRefusedAtOnce) {
    Bins bins(Lattice(1e-6, Top::Pointy), Aggregate::Count);
    bins.add({0, 0}, 0);
    EXPECT_THAT([&] { bins.add({360, 180}, 0); }, throwsWith<BadData>("Use one of 0.01 or more"));
}

TEST(Grid, AThousandColumnsHaveNoGapOrOverlap) {
    const auto cells = cellsOf(3, 1000);
    const Grid grid(cells, {.fit = "850x350"});
    // Every inner edge is walked once in each direction, between the very same corners.
    std::map<std::pair<Point, Point>, int> walks;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        const auto corners = grid.cornersOf(cell);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            ASSERT_EQ(++walks[std::pair(corners[i], corners[(i + 1) % corners.size()])], 1);
        }
    }
    const auto shared = std::count_if(walks.begin(), walks.end(), [&](const auto& walk) {
        return walks.contains({walk.first.second, walk.first.first});
    });
    EXPECT_EQ(shared, 2 * (3 * 999 + 2 * 1999));
}

TEST(Grid, NumberingFromOneGivesTheSameWithTheFirstRowOnTop) {
    const Grid fromZero(cellsOf(2, 2), {.radius = 2});
    const Grid fromOne(cellsOf(2, 2, 1), {.radius = 2});
    EXPECT_EQ(fromZero.cornersOf(3), fromOne.cornersOf(3));
    EXPECT_EQ(fromZero.cornersOf(0)[0], (Point{std::numbers::sqrt3, 7}));
    EXPECT_EQ(fromZero.cornersOf(2)[3], (Point{2 * std::numbers::sqrt3, 0}));
    EXPECT_EQ(Grid(cellsOf(2, 2), {Shift::Even, 2}).cornersOf(2)[3],
              (Point{std::numbers::sqrt3, 0}));
}

TEST(Grid, AHoleHasNoBoundary) {
    const Grid grid({{0, 0, "a"}, {0, 2, "b"}, {0, 3, "c"}}, {});
    EXPECT_THAT(grid.boundaries(), ElementsAre(testing::Field(&Boundary::neighbor, 2)));
}

TEST(Grid, AFaultyCellIsNamed) {
    EXPECT_THAT(
        [] {
            Grid({{4, 7}, {1, 1}, {4, 7}}, {});
        },
        throwsWith<BadData>("row 4, column 7 is there twice, in records 1 and 3"));
    EXPECT_THAT(
        [] {
            Grid({{0, 0}, {0, 1.5}}, {});
        },
        throwsWith<BadData>("Record 2 has 1.5 for its column"));
    EXPECT_THAT([] { Grid({{0, 0}}, {.fit = "850"}); }, throwsWith<BadOption>("such as 850x350"));
}

}  // namespace midtone
