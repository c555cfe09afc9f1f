#include "renderer/gdal/vrt/pixel_function.h"

#include <gdal.h>

#include <algorithm>
#include <cstring>
#include <list>
#include <span>

#include "engine/coloring/image_painter.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/vrt/pixel_arguments.h"

namespace midtone {
namespace {

/// One band's arguments, made ready for painting.
struct Plan {
    Arguments arguments;
    CellType type;
    ImagePainter painter;
    /// The band's value for each index, unless that is the index itself.
    std::optional<std::array<std::uint8_t, 256>> channel;
    bool hasMask;
    bool isHandWritten;
    /// Whether the cells are bytes that arrive as Int16.
    bool takesLowBytes;
};

// Without <SourceTransferType>, older versions of GDAL silently clip the source to the band's type.
void refuseClippedCells(const PixelRequest& request) {
    const Recipe& recipe = request.scale.table().recipe;
    const CellFormat& format = request.format;
    if (request.isHandWritten && format.type == CellType::UInt8 && format.packing.isIdentity() &&
        format.times == 1 && (recipe.min < 0.0 || recipe.max > 255.0)) {
        throw BadOption(
            "The cells arrive as Byte, which cannot hold min and max. Add "
            "<SourceTransferType>Float32</SourceTransferType> to the band.");
    }
}

Plan makePlan(Arguments arguments, CellType type) {
    const PixelRequest request = readPixelArguments(arguments, type);
    refuseClippedCells(request);
    return {std::move(arguments),
            type,
            ImagePainter(Coloring(request.scale), {request.format}),
            request.channel == Channel::Index
                ? std::nullopt
                : std::optional(channelTable(request.scale, request.channel)),
            request.hasMask,
            request.isHandWritten,
            type == CellType::Int16 && cellSize(request.format.type) == 1};
}

// GDAL keeps no state for a pixel function, and calls it for every window of every band. Each
// thread keeps its own recent plans, so nothing is shared or locked.
const Plan& planFor(CSLConstList list, CellType type) {
    constexpr std::size_t kPlansKept = 16;
    thread_local std::list<Plan> recent;

    Arguments arguments;
    for (; list != nullptr && *list != nullptr; ++list) {
        const std::string_view pair = *list;
        const auto equals = pair.find('=');
        arguments.emplace_back(pair.substr(0, equals), pair.substr(equals + 1));
    }
    const auto found = std::ranges::find_if(
        recent, [&](const Plan& plan) { return plan.type == type && plan.arguments == arguments; });
    if (found != recent.end()) {
        recent.splice(recent.begin(), recent, found);
    } else {
        recent.push_front(makePlan(std::move(arguments), type));
        if (recent.size() > kPlansKept) {
            recent.pop_back();
        }
    }
    return recent.front();
}

void checkSources(const Plan& plan, std::span<void* const> sources, std::size_t cellCount,
                  std::size_t size) {
    if (sources.size() < (plan.hasMask ? 2 : 1)) {
        throw BadOption("The band needs a <SimpleSource>, and a second one for source-mask.");
    }
    // A second source off the raster only keeps GDAL from making overviews without this function.
    // One that brings values is a mosaic, all but whose first tile would get a wrong color.
    const auto bringsValues = [&](const void* source) {
        const auto* const bytes = static_cast<const std::byte*>(source);
        return std::memcmp(bytes, bytes + size, (cellCount - 1) * size) != 0;
    };
    if (plan.isHandWritten &&
        std::any_of(sources.begin() + (plan.hasMask ? 2 : 1), sources.end(), bringsValues)) {
        throw BadOption(
            "The band has several sources, and only the first would be colored. Join them with "
            "gdalbuildvrt, and use that VRT as the source.");
    }
}

/// The row itself, or its copy in the buffer where the painter takes another type than GDAL gives.
const void* cellsToPaint(const Plan& plan, const void* row, GDALDataType type, int width,
                         std::vector<float>& buffer) {
    if (!plan.takesLowBytes && typeToRead(type) == type) {
        return row;
    }
    buffer.resize(static_cast<std::size_t>(width));
    if (plan.takesLowBytes) {
        const auto* const wide = static_cast<const std::int16_t*>(row);
        std::transform(wide, wide + width, reinterpret_cast<std::uint8_t*>(buffer.data()),
                       [](std::int16_t cell) { return static_cast<std::uint8_t>(cell); });
    } else {
        GDALCopyWords(row, type, GDALGetDataTypeSizeBytes(type), buffer.data(), GDT_Float32,
                      sizeof(float), width);
    }
    return buffer.data();
}

CPLErr paintWindow(void** sources, int sourceCount, void* output, int width, int height,
                   GDALDataType sourceType, GDALDataType outputType, int pixelSpace, int lineSpace,
                   CSLConstList arguments) {
    return reportErrors([&] {
        const Plan& plan = planFor(arguments, cellTypeOf(typeToRead(sourceType)));
        const auto columns = static_cast<std::size_t>(width);
        const int sourceBytes = GDALGetDataTypeSizeBytes(sourceType);
        const auto cellBytes = static_cast<std::size_t>(sourceBytes);
        checkSources(plan, {sources, static_cast<std::size_t>(sourceCount)},
                     columns * static_cast<std::size_t>(height), cellBytes);

        const bool writesInPlace = outputType == GDT_Byte && pixelSpace == 1;
        std::vector<std::uint8_t> scratch(writesInPlace ? 0 : columns);
        std::vector<std::uint8_t> mask(plan.hasMask ? columns : 0);
        std::vector<float> converted;
        for (int y = 0; y < height; ++y) {
            const auto rowOf = [&](int source) {
                return static_cast<const std::byte*>(sources[source]) +
                       static_cast<std::size_t>(y) * columns * cellBytes;
            };
            auto* const line = static_cast<std::uint8_t*>(output) + std::ptrdiff_t{y} * lineSpace;
            std::uint8_t* const row = writesInPlace ? line : scratch.data();
            if (plan.hasMask) {
                GDALCopyWords(rowOf(1), sourceType, sourceBytes, mask.data(), GDT_Byte, 1, width);
            }
            const CellBlock cells{{0, y, width, 1},
                                  cellsToPaint(plan, rowOf(0), sourceType, width, converted),
                                  plan.hasMask ? mask.data() : nullptr};
            plan.painter.paintCells({&cells, 1}, 0, columns, {.indexes = row});
            if (const auto& table = plan.channel) {
                std::transform(row, row + columns, row,
                               [&](auto index) { return (*table)[index]; });
            }
            if (!writesInPlace) {
                GDALCopyWords(row, GDT_Byte, 1, line, outputType, pixelSpace, width);
            }
        }
    });
}

}  // namespace

void registerPixelFunction() {
    GDALAddDerivedBandPixelFuncWithArgs(kPixelFunctionName, paintWindow, nullptr);
}

}  // namespace midtone
