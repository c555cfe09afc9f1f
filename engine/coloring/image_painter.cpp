#include "engine/coloring/image_painter.h"

#include <algorithm>

#include "engine/base/unrolled.h"

namespace midtone {
namespace {

/// A band that is missing where another is not stays dark. But 8-bit pictures take black or white
/// for no-data, and there that is also the band's true value.
std::uint8_t levelOfMissing(const Scale& channel, const CellFormat& format) {
    const CellDecoder decoder(format);
    const CellKey white = keyOfCell(std::uint8_t{255});
    return format.type == CellType::UInt8 && decoder.isMissing(white) &&
                   !decoder.isMissing(keyOfCell(std::uint8_t{0}))
               ? channel.colorOf(decoder.valueOf(white)).red
               : 0;
}

}  // namespace

ImagePainter::ImagePainter(const Scale& scale, const std::vector<CellFormat>& formats,
                           Ground ground)
    : mPalette(scale.palette()), mHeights(formats.at(0)) {
    const Recipe& recipe = scale.table().recipe;
    if (recipe.isShaded()) {
        mLight.emplace(scale, std::move(ground));
    }
    if (!recipe.composite) {
        mBands.push_back({Painter(scale, formats[0]), cellSize(formats[0].type)});
        return;
    }
    for (std::size_t i = 0; i < 3; ++i) {
        const Scale channel = channelScale(scale, i);
        Band band{Painter(channel, formats.at(i)), cellSize(formats[i].type)};
        std::ranges::transform(channel.palette(), band.levels.begin(), &Color::red);
        band.levels[kMissingIndex] = levelOfMissing(channel, formats[i]);
        mBands.push_back(std::move(band));
    }
}

void ImagePainter::Band::indexRow(const CellBlock& block, const CellWindow& window, int row,
                                  std::uint8_t* indexes) const {
    const std::size_t first = block.window.placeOf(window.x, window.y + row);
    const auto width = static_cast<std::size_t>(window.width);
    painter.paint(static_cast<const std::byte*>(block.cells) + first * cellSize, width, indexes);
    if (block.mask != nullptr) {
        applyMask(block.mask + first, width, indexes);
    }
}

void ImagePainter::index(const CellBlock& block, const CellWindow& window, std::uint8_t* indexes,
                         std::size_t stride) const {
    for (int row = 0; row < window.height; ++row) {
        mBands.front().indexRow(block, window, row,
                                indexes + static_cast<std::size_t>(row) * stride);
    }
}

void ImagePainter::paint(std::span<const CellBlock> blocks, const CellWindow& window, Zoom zoom,
                         Color* pixels, std::size_t stride) const {
    if (mBands.size() > 1) {
        compose(blocks, window, pixels, stride);
        return;
    }
    const auto levels =
        mLight ? mLight->levels(mHeights, blocks[0], window, zoom) : std::vector<std::uint8_t>();
    std::vector<std::uint8_t> indexes(static_cast<std::size_t>(window.width));
    for (int row = 0; row < window.height; ++row) {
        mBands.front().indexRow(blocks[0], window, row, indexes.data());
        Color* const line = pixels + static_cast<std::size_t>(row) * stride;
        const std::uint8_t* const own = indexes.data();
        if (mLight) {
            unrolled(indexes.size(),
                     [line, own, colors = mLight->colors().data(),
                      lit = &levels[window.placeOf(window.x, window.y + row)]](std::size_t x) {
                         line[x] = colors[Light::placeOf(own[x], lit[x])];
                     });
        } else {
            unrolled(indexes.size(), [line, own, colors = mPalette.data()](std::size_t x) {
                line[x] = colors[own[x]];
            });
        }
    }
}

void ImagePainter::compose(std::span<const CellBlock> blocks, const CellWindow& window,
                           Color* pixels, std::size_t stride) const {
    const std::vector<std::uint8_t> blank(static_cast<std::size_t>(window.width));
    std::array indexes{blank, blank, blank};
    const auto& [red, green, blue] = indexes;
    for (int row = 0; row < window.height; ++row) {
        for (std::size_t i = 0; i < indexes.size(); ++i) {
            mBands[i].indexRow(blocks[i], window, row, indexes[i].data());
        }
        Color* const line = pixels + static_cast<std::size_t>(row) * stride;
        for (std::size_t x = 0; x < blank.size(); ++x) {
            line[x] = (red[x] & green[x] & blue[x]) == kMissingIndex
                          ? mPalette[kMissingIndex]
                          : Color{mBands[0].levels[red[x]], mBands[1].levels[green[x]],
                                  mBands[2].levels[blue[x]]};
        }
    }
}

}  // namespace midtone
