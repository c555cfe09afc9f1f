#include "engine/light/heights.h"

#include <algorithm>
#include <cmath>

#include "engine/light/light_loops.h"

namespace midtone {
namespace {

/// The mean of three lines' rises, of which the middle one counts twice.
template <typename HeightAt>
double riseAlong(HeightAt heightAt) {
    double sum = 0;
    double weights = 0;
    for (std::size_t line = 0; line < 3; ++line) {
        const double before = heightAt(line, 0);
        const double own = heightAt(line, 1);
        const double after = heightAt(line, 2);
        double rise = (after - before) / 2;
        if (!std::isfinite(rise)) {
            rise = std::isfinite(before) ? own - before : after - own;
        }
        if (const double weight = line == 1 ? 2 : 1; std::isfinite(rise)) {
            sum += weight * rise;
            weights += weight;
        }
    }
    return weights > 0 ? sum / weights : 0;
}

}  // namespace

HeightReader::HeightReader(const CellFormat& format)
    : mFormat(format), mMissing(CellDecoder(format).missingKeys()) {
    // NaN stays what it is.
    const KeyRange numbers = numberKeys(format.type);
    std::erase_if(mMissing, [numbers](KeyRange keys) {
        return keys.last < numbers.first || keys.first > numbers.last;
    });
}

void HeightReader::read(const CellBlock& block, std::size_t first, std::size_t count,
                        double* heights) const {
    heightsOfCells(mFormat, mMissing,
                   static_cast<const std::byte*>(block.cells) + first * cellSize(mFormat.type),
                   count, heights);
    for (std::size_t i = 0; block.mask != nullptr && i < count; ++i) {
        heights[i] = block.mask[first + i] == 0 ? std::nan("") : heights[i];
    }
}

std::vector<double> HeightReader::read(const CellBlock& block) const {
    std::vector<double> heights(block.window.cellCount());
    read(block, 0, heights.size(), heights.data());
    return heights;
}

Rise riseOf(const Neighborhood& heights) noexcept {
    return {riseAlong([&](std::size_t row, std::size_t column) { return heights[row][column]; }),
            riseAlong([&](std::size_t column, std::size_t row) { return heights[row][column]; })};
}

}  // namespace midtone
