#pragma once

#include "plugin/cli/call.h"

// What each command does. They throw BadOption for a bad call and BadData for bad data.

namespace midtone {

void runFit(const Call& call);
void runSummarize(const Call& call);
void runPaint(const Call& call);
void runVrt(const Call& call);
void runExport(const Call& call);
void runPalette(const Call& call);
void runLegend(const Call& call);
void runCompare(const Call& call);
void runHexbin(const Call& call);
void runHexgrid(const Call& call);

}  // namespace midtone
