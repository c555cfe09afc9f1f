#include "plugin/cli/inputs.h"

#include "engine/base/file_names.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/style/style.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/completion.h"
#include "renderer/gdal/dataset_files.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gather.h"

namespace midtone {
namespace {

std::optional<Coloring> finishedColoringOf(const Call& call) {
    return call.scaleFile.empty() ? std::nullopt : std::optional(readScaleFile(call));
}

}  // namespace

StagedOutput outputOf(const Call& call) {
    call.files->protect(pathOf(call.scaleFile));
    call.files->protect(paletteFileOf(call.options.recipe).value_or(""));
    return {call.output, call.overwrite, call.files.get()};
}

GDALDatasetUniquePtr openWatched(const std::string& name, const Call& call, Content content,
                                 const ValueOptions& options) {
    watchFilesNamed(*call.files, name);
    auto dataset = openDataset(name, content, options);
    watchFilesOf(*call.files, *dataset);
    return dataset;
}

GDALDatasetUniquePtr openInput(const std::string& name, const Call& call, Content content) {
    const ValueOptions& options = call.options.values;
    if (call.join.table.empty()) {
        return openWatched(name, call, options.asksForFeatures() ? Content::Features : content,
                           options);
    }
    const auto open = [&call](const std::string& file, const ValueOptions& own) {
        return openWatched(file, call, Content::Features, own);
    };
    Notes notes;
    auto dataset = openJoined(name, call.join, options, open, notes);
    tell(notes);
    return dataset;
}

GDALDatasetUniquePtr openToColor(Call& call) {
    const auto finished = finishedColoringOf(call);
    Call seeking = call;
    seeking.options.values = toOpenBy(call.options.values, finished);
    auto dataset = openInput(call.inputs.front(), seeking);
    Notes notes;
    call.options = completedFor(*dataset, call.options, finished, notes);
    tell(notes);
    return dataset;
}

Coloring readScaleFile(const Call& call) {
    checkUnchanged(call.options.recipe);
    if (!call.coloringRead) {
        call.coloringRead = parseTextFile(pathOf(call.scaleFile), coloringFromText);
    }
    return *call.coloringRead;
}

std::vector<Band> bandsFor(const Call& call, GDALDataset& dataset) {
    return bandsToColor(
        dataset, call.options.values,
        !call.scaleFile.empty() ? readScaleFile(call).recipe() : call.options.recipe);
}

Coloring coloringFor(const Call& call, const std::function<Gathered()>& gather) {
    const auto finished = finishedColoringOf(call);
    const Styled styled = useOrFit({call.options, nullptr}, finished, gather);
    tell(styled.notes);
    return *styled.style.coloring;
}

Gathered gatherWithBar(GDALDataset& dataset, const Call& call, const Options& options) {
    return gather(dataset, options, ProgressBar("Reading").progress(), call.threads);
}

Coloring coloringToPaint(const Call& call, const std::function<Gathered(const Options&)>& gather) {
    Coloring coloring = coloringFor(call, [&] { return gather(call.options); });
    if (call.scaleFile.empty()) {
        return coloring;
    }
    const Styled checked = checkedAgainst(
        {{call.options, std::make_shared<const Coloring>(std::move(coloring))}}, gather);
    tell(checked.notes);
    return *checked.style.coloring;
}

Coloring coloringToPaint(const Call& call, GDALDataset& dataset) {
    return coloringToPaint(
        call, [&](const Options& options) { return gatherWithBar(dataset, call, options); });
}

Coloring coloringFor(const Call& call, GDALDataset& dataset) {
    return coloringFor(call, [&] { return gatherWithBar(dataset, call, call.options); });
}

}  // namespace midtone
