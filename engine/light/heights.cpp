#include "engine/light/heights.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace midtone {
namespace {

constexpr double kNoHeight = std::numeric_limits<double>::quiet_NaN();

template <typename Cell>
void convertToHeights(const Cell* cells, std::size_t count, const CellFormat& format,
                      double* heights) {
    const auto [scale, offset, isApplied] = format.packing;
    const double times = format.times;
    if (isApplied || format.packing.isIdentity()) {
        for (std::size_t i = 0; i < count; ++i) {
            heights[i] = static_cast<double>(cells[i]) * times;
        }
        return;
    }
    // As QGIS hands them over.
    using Unpacked = std::conditional_t<sizeof(Cell) <= sizeof(float), float, double>;
    for (std::size_t i = 0; i < count; ++i) {
        heights[i] = static_cast<Unpacked>(static_cast<double>(cells[i]) * scale + offset) * times;
    }
}

template <typename Cell>
void hideHeights(const Cell* cells, std::size_t count, KeyRange missing, double* heights) {
    using Bits = std::make_unsigned_t<KeyFor<Cell>>;
    const auto first = static_cast<Bits>(missing.first);
    const auto span = static_cast<Bits>(static_cast<Bits>(missing.last) - first);
    for (std::size_t i = 0; i < count; ++i) {
        const auto past = static_cast<Bits>(static_cast<Bits>(keyOfCell(cells[i])) - first);
        heights[i] = past <= span ? kNoHeight : heights[i];
    }
}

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
    withCellType(mFormat.type, [&]<typename Cell>(Cell) {
        const Cell* const cells = static_cast<const Cell*>(block.cells) + first;
        convertToHeights(cells, count, mFormat, heights);
        for (const KeyRange missing : mMissing) {
            hideHeights(cells, count, missing, heights);
        }
    });
    for (std::size_t i = 0; block.mask != nullptr && i < count; ++i) {
        heights[i] = block.mask[first + i] == 0 ? kNoHeight : heights[i];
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
