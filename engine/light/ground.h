#pragma once

#include <vector>

#include "engine/cells/cell_window.h"

namespace midtone {

/// How many of a raster's cells one cell of a smaller picture spans.
struct Zoom {
    double across = 1;
    double down = 1;
};

/// A step on the ground. North is the top of the raster's own map.
struct Heading {
    double east = 0;
    double north = 0;
};

/// Knows the true shape of a raster's cells, and so turns differences between cells into slopes.
class Ground {
  public:
    /// The steps to the next column and to the next row.
    struct Shape {
        Heading across{1, 0};
        Heading down{0, -1};
    };

    /// Makes a plane on which all the cells have one shape.
    explicit Ground(const Shape& shape) : Ground({0}, {0}, {shape}) {}
    Ground() : Ground(Shape()) {}

    /// Takes the shapes at some increasing columns and rows, row by row, and interpolates between.
    Ground(std::vector<int> columns, std::vector<int> rows, const std::vector<Shape>& shapes);

    /// Gives the length of the step to the next row, in the middle of the raster.
    [[nodiscard]] double cellSize() const noexcept { return mCellSize; }

    /// For each cell in the window's first row, writes what the rise to the next column and that to
    /// the next row add to the rise along the heading. They do not depend on the window. Both
    /// arrays need kHornPadding more items.
    void weigh(Heading heading, const CellWindow& window, Zoom zoom, double* byColumn,
               double* byRow) const;

  private:
    /// How many columns and rows a unit step to the east and to the north crosses.
    struct Crossing {
        Heading columns;
        Heading rows;
    };

    std::vector<int> mColumns;
    std::vector<int> mRows;
    std::vector<Crossing> mCrossings;
    double mCellSize = 1;
};

}  // namespace midtone
