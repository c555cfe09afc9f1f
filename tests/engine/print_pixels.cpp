// Writes each method's scale and pixels for the same cells to a file, for comparing one build of
// the engine with another. Usage: print_pixels FILE [INSTRUCTION_SET]
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <random>

#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/coloring/image_painter.h"
#include "engine/light/slope_survey.h"
#include "engine/midtone.h"

namespace midtone {
namespace {

// By arithmetic alone, since each standard library has distributions of its own.
template <typename Cell>
std::vector<Cell> skewedCells() {
    std::mt19937_64 random(7);
    std::vector<Cell> cells(4099);
    for (Cell& cell : cells) {
        const double share = std::ldexp(static_cast<double>(random() >> 11), -53);
        cell = static_cast<Cell>(1 + 9000 * share * share * share);
    }
    return cells;
}

template <typename Cell>
void print(CellType type, std::ostream& out) {
    const auto cells = skewedCells<Cell>();
    const CellFormat format{.type = type, .noData = keyOfCell(cells[5])};
    Tally tally(format);
    tally.add(cells.data(), cells.size());
    const Distribution values = tally.distribution();
    for (const std::string_view method : methodNames()) {
        for (const bool hasCenter : {false, true}) {
            Options options;
            setOption(options, "method", method);
            if (method == "manual") {
                setOption(options, "breaks", "20,500,3000");
            }
            if (hasCenter) {
                setOption(options, "center", "500");
            }
            const Scale scale = fit(values, options.recipe);
            std::vector<std::uint8_t> indexes(cells.size());
            Painter(scale, format).paint(cells.data(), cells.size(), indexes.data());
            out << scaleFileText(scale) << fmt::format("{:02x}\n", fmt::join(indexes, ""));
        }
    }

    const CellBlock grid{{0, 0, 67, 61}, cells.data()};
    Distribution withSlopes = values;
    withSlopes.addSlopes(measureSlopes(
        grid.window, {}, {[&](const CellWindow&) { return HeightReader(format).read(grid); }}));
    const Coloring shaded = fitColoring(withSlopes, {.shade = 0.6});
    std::vector<Color> pixels(grid.window.cellCount());
    ImagePainter(shaded, {format})
        .paint({&grid, 1}, grid.window, {}, {.pixels = pixels.data()}, 67);
    out << scaleFileText(shaded);
    for (const Color pixel : pixels) {
        out << hexText(pixel);
    }
}

}  // namespace
}  // namespace midtone

int main(int argc, char** argv) {
    using namespace midtone;
    const std::string used = hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
    std::cout << "The painter runs on " << used << ".\n";
    if (argc < 2 || (argc > 2 && !used.starts_with(argv[2]))) {
        return 2;
    }
    std::ofstream out(argv[1], std::ios::binary);
    print<std::int16_t>(CellType::Int16, out);
    print<std::int32_t>(CellType::Int32, out);
    print<float>(CellType::Float32, out);
    print<double>(CellType::Float64, out);
    return out.flush() ? 0 : 1;
}
