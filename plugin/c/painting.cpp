// From cells to pixels.

#include <algorithm>
#include <cstring>

#include "engine/base/parallel.h"
#include "engine/base/unrolled.h"
#include "engine/coloring/image_painter.h"
#include "plugin/c/boundary.h"
#include "plugin/c/grid.h"

namespace midtone {
namespace {

constexpr std::size_t kCellsAtATime = 4096;
constexpr std::size_t kCellsAPart = 1 << 20;

void lookUpColors(const Color* palette, const std::uint8_t* indexes, std::size_t count,
                  std::uint8_t* rgba) {
    static_assert(sizeof(Color) == 4);
    unrolled(count, [=](std::size_t i) {
        std::memcpy(rgba + sizeof(Color) * i, palette + indexes[i], sizeof(Color));
    });
}

std::shared_ptr<const Painter> painterFor(const MidtoneScale& scale, const CellFormat& format) {
    const std::lock_guard lock(scale.mutex);
    if (!scale.painter || scale.paintedFormat != format) {
        scale.painter = std::make_shared<const Painter>(*scale.style.scale, format);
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
        const Scale& own = *needed(scale, "scale")->style.scale;
        const CellFormat stored = cellsIn(objectIn(format), &own).format;
        refuseComposite(own.table().recipe);
        const auto painter = painterFor(*scale, stored);
        const auto& palette = scale->style.scale->palette();
        const auto* const bytes =
            static_cast<const std::byte*>(count > 0 ? needed(cells, "cells") : cells);
        const std::size_t size = cellSize(stored.type);
        const auto paintPart = [&](std::size_t part, std::size_t /*thread*/) {
            std::array<std::uint8_t, kCellsAtATime> scratch{};
            const std::size_t end = std::min(count, (part + 1) * kCellsAPart);
            for (std::size_t first = part * kCellsAPart; first < end; first += kCellsAtATime) {
                const std::size_t length = std::min(kCellsAtATime, end - first);
                std::uint8_t* const found = indexes != nullptr ? indexes + first : scratch.data();
                painter->paint(bytes + first * size, length, found);
                if (mask != nullptr) {
                    applyMask(mask + first, length, found);
                }
                if (rgba != nullptr) {
                    lookUpColors(palette.data(), found, length, rgba + sizeof(Color) * first);
                }
            }
        };
        inParallel((count + kCellsAPart - 1) / kCellsAPart, threadsFor(count, kCellsAPart),
                   paintPart, nullptr, ignoreProgress);
    });
}

extern "C" {

/// Shades a grid, or makes a composite of three. Only the Python package calls this.
MIDTONE_C char* midtonePaintGrid(const MidtoneScale* scale, const char* layout, const void* cells,
                                 const uint8_t* mask, uint8_t* rgba) {
    using namespace midtone;
    return errorOf([=] {
        const Scale& own = *scale->style.scale;
        const Grid grid(layout, cells, mask, own.table().relief.value_or(Relief()).cellSize, &own);
        const ImagePainter painter(own, std::vector(grid.blocks.size(), grid.stored.format),
                                   grid.ground);
        const CellWindow whole = grid.blocks.front().window;
        constexpr int kRowsAPart = 64;
        const auto paintPart = [&](std::size_t part, std::size_t /*thread*/) {
            const int top = static_cast<int>(part) * kRowsAPart;
            painter.paint(grid.blocks,
                          {0, top, whole.width, std::min(kRowsAPart, whole.height - top)}, {},
                          reinterpret_cast<Color*>(rgba) + whole.placeOf(0, top),
                          static_cast<std::size_t>(whole.width));
        };
        inParallel(static_cast<std::size_t>(whole.height - 1) / kRowsAPart + 1,
                   threadsFor(whole.cellCount(), kCellsAPart), paintPart, nullptr, ignoreProgress);
    });
}
}
