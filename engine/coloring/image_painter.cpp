#include "engine/coloring/image_painter.h"

#include <algorithm>
#include <cstring>

#include "engine/base/unrolled.h"
#include "engine/coloring/combination.h"
#include "engine/options/options.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

using PixelTable = std::vector<std::uint32_t>;

constexpr std::size_t kIndexes = 256;
constexpr std::size_t kCellsAtATime = 4096;

std::vector<PixelTable> tablesOf(const ByIndex& lookup, const PixelFormat& format,
                                 std::uint32_t missing) {
    PixelTable table(kIndexes);
    std::ranges::transform(lookup.colors, table.begin(), format.pixelOf);
    table[kMissingIndex] = missing;
    return {std::move(table)};
}

std::vector<PixelTable> tablesOf(const ByPair& lookup, const PixelFormat& format,
                                 std::uint32_t missing) {
    PixelTable table(lookup.colors.size());
    std::ranges::transform(lookup.colors, table.begin(), format.pixelOf);
    for (std::size_t i = 0; i < kIndexes; ++i) {
        const auto other = static_cast<std::uint8_t>(i);
        table[ByPair::placeOf(kMissingIndex, other)] = missing;
        table[ByPair::placeOf(other, kMissingIndex)] = missing;
    }
    return {std::move(table)};
}

std::vector<PixelTable> tablesOf(const ByChannel& lookup, const PixelFormat& format,
                                 std::uint32_t /*missing*/) {
    const auto& [red, green, blue] = lookup.levels;
    std::vector<PixelTable> tables(lookup.levels.size());
    for (std::size_t i = 0; i < kIndexes; ++i) {
        tables[0].push_back(format.pixelOf({red[i], 0, 0}));
        tables[1].push_back(format.pixelOf({0, green[i], 0}));
        tables[2].push_back(format.pixelOf({0, 0, blue[i]}));
    }
    return tables;
}

template <typename PixelAt>
void fillPixels(std::byte* pixels, std::size_t count, PixelAt pixelAt) {
    unrolled(count, [=](std::size_t i) {
        const std::uint32_t pixel = pixelAt(i);
        std::memcpy(pixels + i * sizeof(pixel), &pixel, sizeof(pixel));
    });
}

}  // namespace

ImagePainter::Target ImagePainter::Target::after(std::size_t cells) const noexcept {
    return {indexes != nullptr ? indexes + cells : nullptr,
            pixels != nullptr ? static_cast<std::byte*>(pixels) + cells * sizeof(std::uint32_t)
                              : nullptr};
}

ImagePainter::ImagePainter(const Coloring& coloring, const std::vector<CellFormat>& formats,
                           Ground ground, const PixelFormat& pixelFormat)
    : mHeights(asFittedFor(coloring.scale(), formats.at(0))),
      mMissing(pixelFormat.missing.value_or(
          pixelFormat.pixelOf(coloring.scale().palette()[kMissingIndex]))) {
    const Combination& combination = combinationOf(coloring.recipe());
    for (std::size_t i = 0; i < inputBands(coloring.recipe(), 1).size(); ++i) {
        mInputs.push_back(
            {Painter(coloring.scaleOfInput(i), asFittedFor(coloring.scale(), formats.at(i))),
             cellSize(formats[i].type)});
    }
    if (combination.isLit) {
        mLight.emplace(coloring.scale(), std::move(ground));
    }
    mTables =
        std::visit([&](const auto& lookup) { return tablesOf(lookup, pixelFormat, mMissing); },
                   combination.colors(coloring, formats));
}

void ImagePainter::index(std::size_t input, const CellBlock& block, std::size_t first,
                         std::size_t count, std::uint8_t* indexes) const noexcept {
    const auto& [painter, size] = mInputs[input];
    painter.paint(static_cast<const std::byte*>(block.cells) + first * size, count, indexes);
    if (block.mask != nullptr) {
        applyMask(block.mask + first, count, indexes);
    }
}

void ImagePainter::lookUp(const std::array<const std::uint8_t*, 3>& rows, std::size_t count,
                          std::byte* pixels) const noexcept {
    const std::uint32_t* const table = mTables[0].data();
    if (mTables.size() > 1) {
        fillPixels(pixels, count,
                   [=, green = mTables[1].data(), blue = mTables[2].data(),
                    missing = mMissing](std::size_t i) {
                       return (rows[0][i] & rows[1][i] & rows[2][i]) == kMissingIndex
                                  ? missing
                                  : table[rows[0][i]] | green[rows[1][i]] | blue[rows[2][i]];
                   });
    } else if (mTables[0].size() > kIndexes) {
        fillPixels(pixels, count,
                   [=](std::size_t i) { return table[ByPair::placeOf(rows[0][i], rows[1][i])]; });
    } else {
        fillPixels(pixels, count, [=](std::size_t i) { return table[rows[0][i]]; });
    }
}

void ImagePainter::paintCells(std::span<const CellBlock> blocks, std::size_t first,
                              std::size_t count, Target target,
                              const std::uint8_t* levels) const noexcept {
    if (target.pixels == nullptr && mInputs.size() == 1) {
        if (target.indexes != nullptr) {
            index(0, blocks[0], first, count, target.indexes);
        }
        return;
    }
    std::array<std::array<std::uint8_t, kCellsAtATime>, 3> indexes;  // NOLINT(*-member-init)
    for (std::size_t done = 0; done < count; done += kCellsAtATime) {
        const std::size_t length = std::min(kCellsAtATime, count - done);
        for (std::size_t i = 0; i < mInputs.size(); ++i) {
            index(i, blocks[i], first + done, length, indexes[i].data());
        }
        const Target own = target.after(done);
        if (own.pixels != nullptr) {
            lookUp(
                {indexes[0].data(), mLight ? levels + done : indexes[1].data(), indexes[2].data()},
                length, static_cast<std::byte*>(own.pixels));
        }
        if (own.indexes != nullptr) {
            std::copy_n(indexes[0].begin(), length, own.indexes);
            for (std::size_t i = 1; i < mTables.size(); ++i) {
                std::transform(own.indexes, own.indexes + length, indexes[i].begin(), own.indexes,
                               std::bit_and<std::uint8_t>());
            }
        }
    }
}

void ImagePainter::paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
                         Target target, std::size_t stride) const {
    const auto levels =
        mLight ? mLight->levels(mHeights, blocks[0], window, zoom) : std::vector<std::uint8_t>();
    for (int row = 0; row < window.height; ++row) {
        const int y = window.y + row;
        paintCells(blocks, blocks[0].window.placeOf(window.x, y),
                   static_cast<std::size_t>(window.width),
                   target.after(static_cast<std::size_t>(row) * stride),
                   mLight ? &levels[window.placeOf(window.x, y)] : nullptr);
    }
}

}  // namespace midtone
