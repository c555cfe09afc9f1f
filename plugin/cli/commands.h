#pragma once

#include "plugin/cli/call.h"

// What each command does. They throw BadOption for a bad call and BadData for bad data.

namespace midtone {

void runFit(const Call& call);
void runSummarize(const Call& call);
void runPaint(Call call);
void runVrt(Call call);
void runExport(Call call);
void runPalette(const Call& call);
void runLegend(const Call& call);
void runCompare(Call call);
void runHexbin(const Call& call);
void runHexgrid(const Call& call);

}  // namespace midtone
