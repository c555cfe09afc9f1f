#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/options/options.h"
#include "renderer/gdal/arguments.h"
#include "renderer/gdal/band.h"

// Reads and writes the names that the driver opens, such as midtone://rain.tif?method=equalize.
namespace midtone {

inline constexpr std::string_view kConnectionPrefix = "midtone://";

/// The same, for programs that take only what passes for a file, as older versions of gdal2tiles.
inline constexpr std::string_view kPrefixAsAFile = "/vsimidtone/";

/// A VRT cannot name a file by a relative path after a prefix. So FILE/needs-the-midtone-driver
/// names it too, and the arguments then come in this open option.
inline constexpr std::string_view kConnectionSuffix = "/needs-the-midtone-driver";
inline constexpr const char* kArgumentsOption = "MIDTONE";

struct Connection {
    std::string source;
    Options options{};
    /// A scale file's name, or its JSON.
    std::optional<std::string> scale{};
    bool isRgba = false;
    /// What replaces the source's own marks for missing cells, for all the bands or for each.
    std::vector<std::string> noData{};
    std::vector<std::vector<Interval>> invalid{};

    /// Gives the bands with those marks. Throws BadOption.
    [[nodiscard]] std::vector<Band> marked(std::vector<Band> bands) const;
};

/// Tells whether a connection takes an option.
[[nodiscard]] bool isForConnections(const OptionInfo& info);

[[nodiscard]] bool isConnection(std::string_view name);

/// Reads a name, with any further arguments from the open option. It touches no file.
/// Throws BadOption.
[[nodiscard]] Connection readConnection(std::string_view name, std::string_view more = {});

/// Writes what follows the question mark.
[[nodiscard]] std::string queryText(const Arguments& arguments);

/// Lists the arguments that have these bands read just as they are now.
[[nodiscard]] Arguments argumentsToRead(const std::vector<Band>& bands);

}  // namespace midtone
