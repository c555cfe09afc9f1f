#include "plugin/c/grid.h"

#include <numeric>

#include "plugin/c/boundary.h"

namespace midtone {

Ground groundIn(const Json& layout, double usualSize) {
    double height = 0;
    readValue(layout.value("height", Json(usualSize)), height);
    std::vector<Ground::Shape> shapes;
    const Json heights = layout.value("heights", Json::array());
    for (const Json& width : layout.value("widths", Json::array({usualSize}))) {
        if (!heights.empty()) {
            readValue(heights.at(shapes.size()), height);
        }
        readValue(width, shapes.emplace_back(Ground::Shape{{}, {0, -height}}).across.east);
    }
    std::vector<int> rows(shapes.size());
    std::iota(rows.begin(), rows.end(), 0);
    return {{0}, rows, shapes};
}

Grid::Grid(const char* layout, const void* cells, const std::uint8_t* mask, double usualSize,
           const Scale* scale) {
    // Without parseJson's limits, since there may be a width for each of any number of rows.
    const Json json = Json::parse(layout);
    stored = cellsIn(json.at("format"), scale);
    std::vector<int> shape;
    readValue(json.at("shape"), shape);
    const CellWindow whole{0, 0, shape.at(2), shape.at(1)};
    for (std::size_t first = 0; std::ssize(blocks) < shape[0]; first += whole.cellCount()) {
        blocks.push_back(
            {whole, static_cast<const std::byte*>(cells) + first * cellSize(stored.format.type),
             mask != nullptr ? mask + first : nullptr});
    }
    ground = groundIn(json, usualSize);
}

}  // namespace midtone
