#pragma once

#include <string>
#include <vector>

#include "engine/options.h"
#include "renderer/gdal/hexagon_files.h"

// What each command does. They throw BadOption for a bad call and BadData for bad data.
namespace midtone {

/// A parsed command line. Text that was not given is empty.
struct Call {
    std::vector<std::string> inputs;
    std::string output;
    std::string scaleFile;
    std::string format;
    std::string title;
    std::string crs;
    Options options;
    GridFields gridFields;
    GridLayout gridLayout;
    int colorCount = 0;
    bool listsPalettes = false;
    bool rgba = false;
    bool overwrite = false;
};

void runFit(const Call& call);
void runPaint(const Call& call);
void runVrt(const Call& call);
void runPalette(const Call& call);
void runLegend(const Call& call);
void runCompare(const Call& call);
void runHexbin(const Call& call);
void runHexgrid(const Call& call);

}  // namespace midtone
