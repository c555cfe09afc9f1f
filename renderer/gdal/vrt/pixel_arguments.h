#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"
#include "renderer/gdal/arguments.h"
#include "renderer/gdal/band.h"

// Reads and writes the attributes of a VRT's <PixelFunctionArguments>.
namespace midtone {

enum class Channel { Index, Red, Green, Blue, Alpha };

template <>
inline constexpr auto kEnumNames<Channel> =
    std::to_array<std::string_view>({"index", "red", "green", "blue", "alpha"});

/// Gives the channel's value for each index of the scale.
[[nodiscard]] std::array<std::uint8_t, 256> channelTable(const Scale& scale, Channel channel);

/// What the arguments ask of the pixel function.
struct PixelRequest {
    Scale scale;
    CellFormat format;
    Channel channel;
    /// Whether the band's second source is the first one's mask.
    bool hasMask;
    /// Whether the scale was fitted from options, not carried whole.
    bool isHandWritten;
};

/// Works out what the arguments ask for cells of this type. Throws BadOption or BadData.
[[nodiscard]] PixelRequest readPixelArguments(const Arguments& arguments, CellType type);

[[nodiscard]] Arguments pixelArguments(const Scale& scale, const Band& band, Channel channel);

}  // namespace midtone
