#include "plugin/cli/inputs.h"

#include "engine/base/file_names.h"
#include "engine/base/text_file.h"
#include "engine/formats/scale_json.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/style/style.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/completion.h"
#include "renderer/gdal/dataset_files.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gather.h"

namespace midtone {
namespace {

std::optional<Scale> finishedScaleOf(const Call& call) {
    return call.scaleFile.empty() ? std::nullopt : std::optional(readScaleFile(call));
}

}  // namespace

StagedOutput outputOf(const Call& call) {
    call.files->protect(pathOf(call.scaleFile));
    call.files->protect(paletteFileOf(call.options.recipe).value_or(""));
    return {call.output, call.overwrite, call.files.get()};
}

GDALDatasetUniquePtr openInput(const std::string& name, const Call& call, Content content) {
    const bool wantsFeatures = content == Content::Any && call.options.values.asksForFeatures();
    watchFilesNamed(*call.files, name);
    auto dataset =
        openDataset(name, wantsFeatures ? Content::Features : content, call.options.values);
    watchFilesOf(*call.files, *dataset);
    return dataset;
}

GDALDatasetUniquePtr openToColor(Call& call) {
    const auto finished = finishedScaleOf(call);
    Call seeking = call;
    seeking.options.values = toOpenBy(call.options.values, finished);
    auto dataset = openInput(call.inputs.front(), seeking);
    Notes notes;
    call.options = completedFor(*dataset, call.options, finished, notes);
    tell(notes);
    return dataset;
}

Scale readScaleFile(const Call& call) {
    checkUnchanged(call.options.recipe);
    if (!call.scaleRead) {
        call.scaleRead = parseTextFile(pathOf(call.scaleFile), scaleFromText);
    }
    return *call.scaleRead;
}

std::vector<Band> bandsFor(const Call& call, GDALDataset& dataset) {
    return bandsToColor(
        dataset, call.options.values,
        !call.scaleFile.empty() ? readScaleFile(call).table().recipe : call.options.recipe);
}

Scale scaleFor(const Call& call, const std::function<Gathered()>& gather) {
    const auto finished = finishedScaleOf(call);
    const Styled styled = useOrFit({call.options, nullptr}, finished, gather);
    tell(styled.notes);
    return *styled.style.scale;
}

Gathered gatherWithBar(GDALDataset& dataset, const Call& call) {
    return gather(dataset, call.options, ProgressBar("Reading").progress(), call.threads);
}

Scale scaleToPaint(const Call& call, GDALDataset& dataset) {
    Scale scale = scaleFor(call, dataset);
    if (call.scaleFile.empty()) {
        return scale;
    }
    const Styled checked = checkedAgainst(
        {{call.options, std::make_shared<const Scale>(std::move(scale))}},
        [&](const Options& options) {
            return gather(dataset, options, ProgressBar("Reading").progress(), call.threads);
        });
    tell(checked.notes);
    return *checked.style.scale;
}

Scale scaleFor(const Call& call, GDALDataset& dataset) {
    return scaleFor(call, [&] { return gatherWithBar(dataset, call); });
}

}  // namespace midtone
