#include "plugin/c/grid.h"

#include <numeric>

#include "engine/base/parallel.h"
#include "plugin/c/boundary.h"

namespace midtone {
namespace {

class GridSource : public RasterSource {
  public:
    GridSource(const Grid& grid, const CellBlock& block, Origin origin, const double* weights)
        : mGrid(&grid), mBlock(block), mOrigin(std::move(origin)), mWeights(weights) {}

    CellWindow window() const override { return mBlock.window; }
    Origin origin() const override { return mOrigin; }
    CellFormat format() const override { return mGrid->stored.format; }
    Ground ground() const override { return mGrid->ground; }
    SourceCells read(const CellWindow& /*window*/) override { return {mBlock, format()}; }

    void scan(const Consumer& consume, const Progress& progress) override {
        const CellWindow all = window();
        const int rowsEach = all.height / static_cast<int>(threads()) + 1;
        const auto scanRows = [&](std::size_t part, std::size_t thread) {
            const int top = std::min(all.height, static_cast<int>(part) * rowsEach);
            const std::size_t first = all.placeOf(0, top);
            const CellBlock rows{
                {0, top, all.width, std::min(rowsEach, all.height - top)},
                static_cast<const std::byte*>(mBlock.cells) + first * cellSize(format().type),
                mBlock.mask != nullptr ? mBlock.mask + first : nullptr};
            consume({rows, format()}, mWeights != nullptr ? mWeights + first : nullptr, thread);
        };
        inParallel(threads(), threads(), scanRows, nullptr, progress);
    }

    // Fewer cells would not make up for merging one more distribution.
    std::size_t threads() const override { return threadsFor(window().cellCount(), 8 << 20); }

    // The Python package has looked for one, as it does for any array.
    bool seeksCollar() const override { return false; }

  private:
    const Grid* mGrid;
    CellBlock mBlock;
    Origin mOrigin;
    const double* mWeights;
};

}  // namespace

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

std::unique_ptr<RasterSource> Grid::source(std::size_t band, const Origin& origin,
                                           const double* weights) const {
    return std::make_unique<GridSource>(*this, blocks.at(band), origin, weights);
}

}  // namespace midtone
