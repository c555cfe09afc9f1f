#pragma once

#include <optional>

#include "engine/coloring/coloring.h"
#include "engine/options/options.h"
#include "engine/values/band_names.h"

// Which bands a raster's map is made of, where the request leaves that open.
namespace midtone {

/// Gives the options with the bands that another recipe names, if it names any and they choose none
/// themselves. Throws BadData if they do not suit such a map.
[[nodiscard]] Options withInputsOf(const Recipe& other, Options options);

/// Does the same for a raster whose red, green and blue are these bands, if it is a color image.
[[nodiscard]] Options forColorImage(Options options, const std::optional<std::vector<int>>& bands);

/// Tells whether the options say which bands to read.
[[nodiscard]] bool chooseBands(const Options& options);

/// Gives the options with the number of the band that they name, if they do. Throws BadOption.
[[nodiscard]] ValueOptions withBandNumber(ValueOptions options, const BandList& bands);

/// Gives the options to read a raster by, with what a finished map remembers. Throws BadOption or
/// Doubt.
[[nodiscard]] ValueOptions rememberedForBands(const ValueOptions& given, const Coloring& finished,
                                              const BandList& bands, const std::string& file);

}  // namespace midtone
