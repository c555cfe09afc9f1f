#include "engine/hexagons/grid.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/table_values.h"

namespace midtone {
namespace {

constexpr double kHighestNumber = 1e9;

/// The first of the rows or columns, and how many there are.
struct Numbering {
    double first = 1;
    double count = 0;
};

Numbering numberingOf(const std::vector<GridCell>& cells, double GridCell::*member,
                      std::string_view name) {
    if (cells.empty()) {
        throw BadData("The table has no rows, so there is no grid to make.");
    }
    Numbering numbering;
    double last = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const double number = cells[i].*member;
        if (!(number >= 0 && number <= kHighestNumber && number == std::trunc(number))) {
            throw BadData(
                "Record {} has {} for its {}, which must be a whole number from 0 or 1 up.", i + 1,
                std::isnan(number) ? "no number" : shortestText(number), name);
        }
        numbering.first = std::min(numbering.first, number);
        last = std::max(last, number);
    }
    numbering.count = last - numbering.first + 1;
    return numbering;
}

double radiusFor(const GridLayout& layout, double rows, double columns) {
    if (layout.fit.empty()) {
        return layout.radius.value_or(1);
    }
    if (layout.radius) {
        throw BadOption("fit chooses the radius. Use one or the other.");
    }
    const std::string size = replaced(lowerCase(layout.fit), "×", "x");
    const auto sides = split(size, 'x');
    const double width = parseNumber(sides.front()).value_or(0);
    const double height = parseNumber(sides.back()).value_or(0);
    if (sides.size() != 2 || !(width > 0 && height > 0 && std::isfinite(width + height))) {
        throw BadOption("fit must be a width and a height, such as 850x350, not \"{}\".",
                        layout.fit);
    }
    return std::min(width / ((columns + 0.5) * std::numbers::sqrt3),
                    height / ((rows + 1.0 / 3) * 1.5));
}

}  // namespace

Grid::Grid(std::vector<GridCell> cells, const GridLayout& layout)
    : mCells(std::move(cells)), mLattice(1, Top::Pointy) {
    const Numbering rows = numberingOf(mCells, &GridCell::row, "row");
    const Numbering columns = numberingOf(mCells, &GridCell::column, "column");
    mLattice = Lattice(radiusFor(layout, rows.count, columns.count), Top::Pointy);
    for (const GridCell& cell : mCells) {
        const auto row = static_cast<std::int64_t>(cell.row - rows.first);
        const auto column = static_cast<std::int64_t>(cell.column - columns.first);
        const std::int64_t shift = (row % 2 == 1) == (layout.shift == Shift::Odd) ? 1 : 0;
        const Node center{3 * (static_cast<std::int64_t>(rows.count) - row) - 1,
                          2 * column + 1 + shift};
        if (const auto [found, isNew] = mCellAt.emplace(center, mCenters.size()); !isNew) {
            throw BadData(
                "The cell at row {}, column {} is there twice, in records {} and {}. Remove one.",
                cell.row, cell.column, found->second + 1, mCenters.size() + 1);
        }
        mCenters.push_back(center);
    }
}

std::vector<Boundary> Grid::boundaries() const {
    // Three of the six neighbors, so that each pair is met once, beyond the edges from corner 2 on.
    constexpr std::array<Node, 3> kSteps{{{-3, -1}, {-3, 1}, {0, 2}}};
    std::vector<Boundary> found;
    for (std::size_t cell = 0; cell < mCells.size(); ++cell) {
        const auto corners = cornersOf(cell);
        for (std::size_t side = 0; side < kSteps.size(); ++side) {
            const auto neighbor = mCellAt.find({mCenters[cell].along + kSteps[side].along,
                                                mCenters[cell].across + kSteps[side].across});
            if (neighbor != mCellAt.end() &&
                mCells[neighbor->second].segment != mCells[cell].segment) {
                found.push_back({corners[side + 2], corners[side + 3], cell, neighbor->second});
            }
        }
    }
    return found;
}

Grid gridOf(Table& table, const GridFields& fields, const GridLayout& layout) {
    const NumberField row(table, findField(table, "row", fields.row), {});
    const NumberField column(table, findField(table, "column", fields.column), {});
    const int segment = fields.segment.empty() ? -1 : findField(table, "segment", fields.segment);
    std::vector<GridCell> cells;
    for (table.rewind(); table.next();) {
        cells.push_back(
            {row.value(), column.value(), std::string(segment < 0 ? "" : table.text(segment))});
    }
    return {std::move(cells), layout};
}

}  // namespace midtone
