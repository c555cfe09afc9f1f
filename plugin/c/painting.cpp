// From cells to pixels.

#include <algorithm>
#include <cstring>

#include "engine/base/parallel.h"
#include "plugin/c/boundary.h"

namespace midtone {
namespace {

constexpr std::size_t kCellsAtATime = 4096;
constexpr std::size_t kCellsAPart = 1 << 20;

void lookUpColors(const Color* palette, const std::uint8_t* indexes, std::size_t count,
                  std::uint8_t* rgba) {
    static_assert(sizeof(Color) == 4);
    for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(rgba + sizeof(Color) * i, palette + indexes[i], sizeof(Color));
    }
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
        const CellFormat stored = cellFormatIn(objectIn(format));
        const auto painter = painterFor(*needed(scale, "scale"), stored);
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
