#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/errors.h"
#include "engine/hexagons/lattice.h"
#include "engine/tables/table.h"

namespace midtone {

/// Which rows lie half a cell to the right. The top row counts as 0, however it is numbered.
enum class Shift { Odd, Even };

template <>
inline constexpr auto kEnumNames<Shift> = std::to_array<std::string_view>({"odd", "even"});

struct GridLayout {
    Shift shift = Shift::Odd;
    /// The hexagons' radius. Without this or `fit`, it is 1.
    std::optional<double> radius{};
    /// A width and a height, such as "850x350", for the largest radius that fits.
    std::string fit{};
};

/// A row of a table. A number that is missing is NaN.
struct GridCell {
    double row = 0;
    double column = 0;
    std::string segment{};
};

/// The edge between two cells of different segments, which are given by their places in the table.
struct Boundary {
    Point from;
    Point to;
    std::size_t cell;
    std::size_t neighbor;
};

/// Lays out a table's cells as pointy hexagons, with the first row on top and the lower left
/// corner at (0, 0).
class Grid {
  public:
    /// Places the cells. Rows and columns count from 0 if there is a 0, and else from 1. Throws
    /// BadOption for a faulty layout, and BadData if a cell repeats or has no whole row and column.
    Grid(std::vector<GridCell> cells, const GridLayout& layout);

    [[nodiscard]] std::array<Point, 6> cornersOf(std::size_t cell) const {
        if (cell >= mCenters.size()) {
            throw BadData("The table grew while it was read. Try again when nothing writes to it.");
        }
        return mLattice.cornersOf(mCenters[cell]);
    }

    [[nodiscard]] const std::string& segmentOf(std::size_t cell) const {
        return mCells[cell].segment;
    }
    /// Lists each edge between two segments once. The edge of a hole is no boundary.
    [[nodiscard]] std::vector<Boundary> boundaries() const;

  private:
    std::vector<GridCell> mCells;
    std::vector<Node> mCenters;
    std::map<Node, std::size_t> mCellAt;
    Lattice mLattice;
};

/// The names of a table's fields. The segment's may be empty.
struct GridFields {
    std::string row;
    std::string column;
    std::string segment;
};

/// Makes a grid with a cell for each of a table's rows, as `hexgrid` does in every host.
/// Throws BadOption or BadData.
[[nodiscard]] Grid gridOf(Table& table, const GridFields& fields, const GridLayout& layout);

}  // namespace midtone
