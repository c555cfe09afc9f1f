#pragma once

#include <functional>

#include "engine/base/progress.h"
#include "engine/base/staged_output.h"
#include "engine/scale/scale.h"
#include "engine/survey/gathered.h"
#include "plugin/cli/call.h"
#include "renderer/gdal/dataset.h"

// These read a call's inputs, and note their files. They throw BadOption or BadData.

namespace midtone {

/// Begins the call's output, which will replace no file that the call reads.
[[nodiscard]] StagedOutput outputOf(const Call& call);

[[nodiscard]] GDALDatasetUniquePtr openWatched(const std::string& name, const Call& call,
                                               Content content, const ValueOptions& options);

/// Opens an input by the call's options, with any table that it joins.
[[nodiscard]] GDALDatasetUniquePtr openInput(const std::string& name, const Call& call,
                                             Content content = Content::Any);

/// Opens the input that is to be colored, and fills in what the call leaves open about its values.
[[nodiscard]] GDALDatasetUniquePtr openToColor(Call& call);

[[nodiscard]] Gathered gatherWithBar(GDALDataset& dataset, const Call& call,
                                     const Options& options);

[[nodiscard]] Coloring readScaleFile(const Call& call);

/// Finds the bands that the call's options or its scale file name.
[[nodiscard]] std::vector<Band> bandsFor(const Call& call, GDALDataset& dataset);

/// These give the call's scale file, or else a fit to what is gathered, and print its notes.
[[nodiscard]] Coloring coloringFor(const Call& call, const std::function<Gathered()>& gather);
[[nodiscard]] Coloring coloringFor(const Call& call, GDALDataset& dataset);

/// These do the same, and look through the values for fills and totals that a scale file lacks.
/// `gather` takes the options to read by.
[[nodiscard]] Coloring coloringToPaint(const Call& call,
                                       const std::function<Gathered(const Options&)>& gather);
[[nodiscard]] Coloring coloringToPaint(const Call& call, GDALDataset& dataset);

}  // namespace midtone
