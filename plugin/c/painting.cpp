// From cells to pixels.

#include <algorithm>
#include <cstring>

#include "engine/base/parallel.h"
#include "engine/coloring/image_painter.h"
#include "plugin/c/boundary.h"
#include "plugin/c/grid.h"

namespace midtone {
namespace {

constexpr std::size_t kCellsAPart = 1 << 20;

std::shared_ptr<const ImagePainter> painterFor(const MidtoneScale& scale,
                                               const CellFormat& format) {
    const std::lock_guard lock(scale.mutex);
    if (!scale.painter || scale.paintedFormat != format) {
        // Cells that come without their neighbors cannot be lit.
        const Coloring unlit(relit(*scale.style.scale(), {}, std::nullopt));
        scale.painter = std::make_shared<const ImagePainter>(unlit, std::vector{format});
        scale.paintedFormat = format;
    }
    return scale.painter;
}

}  // namespace
}  // namespace midtone

char* midtonePaint(const MidtoneScale* scale, const char* format, const void* cells, size_t count,
                   const uint8_t* mask, uint8_t* indexes, uint8_t* rgba) {
    using namespace midtone;
    return errorOf([=] {
        const Scale& own = *needed(scale, "scale")->style.scale();
        const CellFormat stored = cellsIn(objectIn(format), &own).format;
        checkHasOneInput(own.table().recipe);
        const auto painter = painterFor(*scale, stored);
        const CellBlock block{{}, count > 0 ? needed(cells, "cells") : cells, mask};
        const auto paintPart = [&](std::size_t part, std::size_t /*thread*/) {
            const std::size_t first = part * kCellsAPart;
            painter->paintCells({&block, 1}, first, std::min(kCellsAPart, count - first),
                                ImagePainter::Target{indexes, rgba}.after(first));
        };
        inParallel((count + kCellsAPart - 1) / kCellsAPart, threadsFor(count, kCellsAPart),
                   paintPart, nullptr, ignoreProgress);
    });
}

extern "C" {

/// Paints whole grids, one for each input. Only the Python package calls this.
MIDTONE_C char* midtonePaintGrid(const MidtoneScale* scale, const char* layout, const void* cells,
                                 const uint8_t* mask, uint8_t* rgba) {
    using namespace midtone;
    return errorOf([=] {
        const Scale& own = *scale->style.scale();
        const Grid grid(layout, cells, mask, own.table().relief.value_or(Relief()).cellSize, &own);
        const ImagePainter painter(*scale->style.coloring,
                                   std::vector(grid.blocks.size(), grid.stored.format),
                                   grid.ground);
        const CellWindow whole = grid.blocks.front().window;
        constexpr int kRowsAPart = 64;
        const auto paintPart = [&](std::size_t part, std::size_t /*thread*/) {
            const int top = static_cast<int>(part) * kRowsAPart;
            painter.paint(grid.blocks,
                          {0, top, whole.width, std::min(kRowsAPart, whole.height - top)}, {},
                          {.pixels = rgba + sizeof(Color) * whole.placeOf(0, top)},
                          static_cast<std::size_t>(whole.width));
        };
        inParallel(static_cast<std::size_t>(whole.height - 1) / kRowsAPart + 1,
                   threadsFor(whole.cellCount(), kCellsAPart), paintPart, nullptr, ignoreProgress);
    });
}
}
