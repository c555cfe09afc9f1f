#include "renderer/qgis/draw/block_painter.h"

#include <future>

#include "engine/base/parallel.h"
#include "engine/coloring/combination.h"
#include "renderer/qgis/draw/drawing_threads.h"
#include "renderer/qgis/draw/page_fit.h"
#include "renderer/qgis/draw/pixels.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

constexpr auto kPixelFormat = QImage::Format_ARGB32_Premultiplied;

/// Fresh memory costs more than painting, so another thread gets it while narrow cells are read.
std::future<QImage> freshImage(QSize size, int cellBytes) {
    const std::size_t pixels = CellWindow{0, 0, size.width(), size.height()}.cellCount();
    if (std::cmp_greater_equal(cellBytes, sizeof(QRgb)) || threadsToDraw(pixels) == 1) {
        return {};
    }
    return std::async([size] {
        QImage image(size, kPixelFormat);
        image.fill(0);
        return image;
    });
}

/// In the cells' own memory where they have room.
QImage imageFor(const std::shared_ptr<QgsRasterBlock>& cells, std::future<QImage> fresh) {
    using Holder = std::shared_ptr<QgsRasterBlock>;
    if (std::cmp_less(cells->dataTypeSize(), sizeof(QRgb))) {
        const QSize size(cells->width(), cells->height());
        QImage image = fresh.valid() ? fresh.get() : QImage();
        return image.size() == size ? std::move(image) : QImage(size, kPixelFormat);
    }
    return {reinterpret_cast<uchar*>(cells->bits()),
            cells->width(),
            cells->height(),
            kPixelFormat,
            [](void* holder) { delete static_cast<Holder*>(holder); },
            new Holder(cells)};
}

/// All that was read for one block.
struct BlockInputs {
    std::vector<RasterCells> cells;
    std::unique_ptr<QgsRasterBlock> alpha;
    /// It is empty unless the map is lit.
    std::vector<std::uint8_t> levels;
};

/// The pixels may share their memory with the first input's cells.
void paintBlock(const ImagePainter& painter, const BlockInputs& inputs, const BlockLook& look,
                QRgb* pixels) {
    std::vector<CellBlock> blocks;
    for (const RasterCells& cells : inputs.cells) {
        blocks.push_back(cells.at({}));
    }
    const std::size_t total = inputs.cells.front().count();
    constexpr std::size_t kCellsAPart = 1 << 14;
    const auto paintPart = [&](std::size_t part, std::size_t /*thread*/) {
        const std::size_t first = part * kCellsAPart;
        const std::size_t count = std::min(kCellsAPart, total - first);
        const std::uint8_t* const levels = inputs.levels.empty() ? nullptr : &inputs.levels[first];
        if (!look.opacityAt) {
            painter.paintCells(blocks, first, count, {.pixels = pixels + first}, levels);
            return;
        }
        std::vector<std::uint8_t> indexes(count);
        std::vector<QRgb> opaque(count);
        painter.paintCells(blocks, first, count, {indexes.data(), opaque.data()}, levels);
        for (std::size_t i = 0; i < count; ++i) {
            const bool fades = indexes[i] != kMissingIndex || !look.missing;
            const double opacity =
                fades ? look.opacityAt(inputs.cells, inputs.alpha.get(), first + i) : 1;
            pixels[first + i] = opacity == 1 ? opaque[i] : faded(opaque[i], opacity);
        }
    };
    // The pixels of wider cells lie on other cells, which must have had their turn.
    const bool isOfWideCells =
        std::cmp_greater(inputs.cells.front().block->dataTypeSize(), sizeof(QRgb));
    inParallel((total + kCellsAPart - 1) / kCellsAPart, isOfWideCells ? 1 : threadsToDraw(total),
               paintPart, nullptr, ignoreProgress);
}

}  // namespace

QgsRasterBlock* BlockPainter::block(const Style& style, int band, QgsRasterInterface* input,
                                    const BlockLook& look, const QgsRectangle& extent, QSize size,
                                    QgsRasterBlockFeedback* feedback) {
    auto painted = std::make_unique<QgsRasterBlock>();
    if (input == nullptr || !style.coloring) {
        return painted.release();
    }
    try {
        const auto onPage = styleOnPage(ShownValue(band), style, feedback);
        const QImage image =
            onPage ? BlockPainter().imageOf(*onPage, band, *input, look, extent, size, feedback)
                   : imageOf(style, band, *input, look, extent, size, feedback);
        if (!image.isNull()) {
            painted->setImage(&image);
        }
    } catch (const std::exception& error) {
        if (feedback != nullptr) {
            feedback->appendError(qtText(error.what()));
        }
    }
    return painted.release();
}

QImage BlockPainter::imageOf(const Style& style, int band, QgsRasterInterface& input,
                             const BlockLook& look, const QgsRectangle& extent, QSize size,
                             QgsRasterBlockFeedback* feedback) {
    const Coloring& coloring = *style.coloring;
    const std::vector<int> bands = inputBands(coloring.recipe(), band);
    const ValueOptions values = style.drawnValues();
    auto fresh = freshImage(size, input.dataTypeSize(bands.front()));

    BlockInputs inputs;
    Settings settings{{}, look.opacityAt ? 1 : look.opacity, look.missing};
    for (const int own : bands) {
        const RasterCells& cells =
            inputs.cells.emplace_back(readCells(input, own, values, extent, size, feedback));
        if (!cells.block) {
            return {};
        }
        settings.formats.push_back(cells.format);
    }
    if (look.alphaBand > 0) {
        inputs.alpha.reset(
            input.block(look.alphaBand, extent, size.width(), size.height(), feedback));
        if (!inputs.alpha || inputs.alpha->isEmpty()) {
            return {};
        }
    }
    if (combinationOf(coloring.recipe()).isLit) {
        inputs.levels =
            mLight.levelsOf(coloring.scale(), input, bands.front(), values, extent, size, feedback);
        if (inputs.levels.empty()) {
            return {};
        }
    }

    QImage image = imageFor(inputs.cells.front().block, std::move(fresh));
    if (!image.isNull()) {
        paintBlock(*painterFor(coloring, settings), inputs, look,
                   reinterpret_cast<QRgb*>(image.bits()));
    }
    return image;
}

std::shared_ptr<const ImagePainter> BlockPainter::painterFor(const Coloring& coloring,
                                                             const Settings& settings) {
    const std::lock_guard lock(mTurn);
    if (!mPainter || settings != mSettings) {
        const auto pixelOf = [opacity = settings.opacity](Color color) {
            return faded(premultiplied(color), opacity);
        };
        mPainter = std::make_shared<const ImagePainter>(coloring, settings.formats, Ground(),
                                                        PixelFormat{pixelOf, settings.missing});
        mSettings = settings;
    }
    return mPainter;
}

}  // namespace midtone
