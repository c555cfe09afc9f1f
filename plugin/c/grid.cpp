#include "plugin/c/grid.h"

#include <numeric>

#include "engine/light/heights.h"
#include "engine/light/slope_survey.h"
#include "plugin/c/boundary.h"

namespace midtone {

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
    double height = 0;
    readValue(json.value("height", Json(usualSize)), height);
    std::vector<Ground::Shape> shapes;
    for (const Json& width : json.value("widths", Json::array({usualSize}))) {
        readValue(width, shapes.emplace_back(Ground::Shape{{}, {0, -height}}).across.east);
    }
    std::vector<int> rows(shapes.size());
    std::iota(rows.begin(), rows.end(), 0);
    ground = Ground({0}, rows, shapes);
}

Slopes Grid::slopes(const CellFormat& format) const {
    const HeightReader reader(format);
    const CellBlock& block = blocks.front();
    return measureSlopes(block.window, ground, [&](const CellWindow& patch) {
        std::vector<double> heights(patch.cellCount());
        for (int y = patch.y; y < patch.y + patch.height; ++y) {
            reader.read(block, block.window.placeOf(patch.x, y),
                        static_cast<std::size_t>(patch.width), &heights[patch.placeOf(patch.x, y)]);
        }
        return heights;
    });
}

}  // namespace midtone
