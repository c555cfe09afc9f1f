#pragma once

#include <functional>
#include <optional>

#include "engine/coloring/coloring.h"
#include "engine/options/options.h"

// Which bands a raster's map is made of, where the request leaves that open.
namespace midtone {

/// Gives the options with the bands that another recipe names, if it names any and they choose none
/// themselves. Throws BadData if they do not suit such a map.
[[nodiscard]] Options withInputsOf(const Recipe& other, Options options);

/// Does the same for a raster whose red, green and blue are these bands, if it is a color image.
[[nodiscard]] Options forColorImage(Options options, const std::optional<std::vector<int>>& bands);

/// Tells whether the options say which bands to read.
[[nodiscard]] bool chooseBands(const Options& options);

/// Gives the options to read a raster by, with what a finished map remembers. `unitOfBand` takes a
/// band's number. Throws Doubt.
[[nodiscard]] ValueOptions rememberedForBands(const ValueOptions& given, const Coloring& finished,
                                              int bands, const std::string& file,
                                              const std::function<std::string(int)>& unitOfBand);

}  // namespace midtone
