#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/base/input_files.h"
#include "engine/coloring/coloring.h"
#include "engine/export/export.h"
#include "engine/maps/map_picture.h"
#include "engine/options/options.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/join.h"
#include "renderer/gdal/output/hexagon_files.h"

namespace midtone {

/// What only a map with a legend takes.
struct MapFlags {
    bool wantsLegend = false;
    /// Its longer side, in pixels.
    std::optional<int> side;
    MapWords words;
    std::vector<std::string> overlays;
    bool refusesInsets = false;
    /// These three are a web page's.
    std::vector<std::string> also;
    std::string name;
    std::string basemap;

    friend bool operator==(const MapFlags&, const MapFlags&) = default;
};

/// A parsed command line. Text that was not given is empty.
struct Call {
    std::vector<std::string> inputs;
    /// The files that were opened for them, which the call's copies share.
    std::shared_ptr<InputFiles> files = std::make_shared<InputFiles>();
    Join join;
    std::filesystem::path output;
    std::string scaleFile;
    /// What that file held. It is read once, since it may be a pipe.
    mutable std::optional<Coloring> coloringRead;
    std::string format;
    CreationOptions creationOptions;
    std::string crs;
    Options options;
    GridFields gridFields;
    GridLayout gridLayout;
    std::optional<Geometry> geometry;
    MapFlags map;
    std::vector<Method> methodsToCompare;
    int threads = kAllCores;
    int colorCount = 0;
    bool listsPalettes = false;
    bool rgba = false;
    bool overwrite = false;
};

}  // namespace midtone
