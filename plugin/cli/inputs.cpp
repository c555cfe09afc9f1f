#include "plugin/cli/inputs.h"

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/formats/scale_json.h"
#include "engine/style/style.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/gather.h"

namespace midtone {
namespace {

std::vector<std::string> namesIn(const std::string& list) {
    std::vector<std::string> names;
    const std::string text = readTextFile(pathOf(list));
    for (std::string_view line : split(text, '\n')) {
        // Windows's "Copy as path" adds these.
        if (line.size() > 1 && line.starts_with('"') && line.ends_with('"')) {
            line = line.substr(1, line.size() - 2);
        }
        if (!line.empty() && !line.starts_with('#')) {
            names.emplace_back(line);
        }
    }
    if (names.empty()) {
        throw BadData(list + " lists no file. Write one name a line.");
    }
    return names;
}

std::vector<std::string> inputNames(const Call& call) {
    std::vector<std::string> names;
    for (const std::string& input : call.inputs) {
        if (input.starts_with('@')) {
            refuseAsOutput(input.substr(1), call.output);
            const auto listed = namesIn(input.substr(1));
            names.insert(names.end(), listed.begin(), listed.end());
        } else {
            names.push_back(input);
        }
    }
    return names;
}

}  // namespace

GDALDatasetUniquePtr openInput(const std::string& name, const Call& call, Content content) {
    const bool wantsFeatures = content == Content::Any && call.options.values.asksForFeatures();
    auto dataset =
        openDataset(name, wantsFeatures ? Content::Features : content, call.options.values);
    refuseAsOutput(name, call.output);
    refuseAsOutput(*dataset, call.output);
    return dataset;
}

Summary summarizeInputs(const Call& call) {
    std::optional<ProgressBar> bar(std::in_place, "Reading");
    const Progress progress = bar->progress();
    JoinedNotes notes;
    const std::vector<std::string> names = inputNames(call);
    bool hasUsedField = false;
    const auto summarize = [&](std::size_t i) {
        if (isSummaryFile(pathOf(names[i]))) {
            refuseAsOutput(names[i], call.output);
            Summary summary = readSummaryFile(pathOf(names[i]));
            namingFile(names[i], [&] { checkServes(summary, call.options); });
            hasUsedField = true;
            notes.add(names[i], {});
            return summary;
        }
        const auto dataset = openInput(names[i], call);
        Options options = call.options;
        // Rasters may stand among vector files, as long as the field is of use to some input.
        hasUsedField = hasUsedField || dataset->GetLayerCount() > 0 ||
                       !selectsFeatures(*dataset, options.values);
        if (dataset->GetLayerCount() == 0 && (hasUsedField || i + 1 < names.size())) {
            options.values = options.values.forCells();
        }
        auto [values, ownNotes] =
            gather(*dataset, options, partOf(progress, i, names.size()), call.threads);
        notes.add(names.size() > 1 ? names[i] : "", ownNotes);
        return summaryOf(std::move(values), call.options);
    };
    Summary all = summarize(0);
    for (std::size_t i = 1; i < names.size(); ++i) {
        all = merged(all, summarize(i));
    }
    bar.reset();
    warn(notes.notes());
    return all;
}

Scale readScaleFile(const Call& call) {
    checkUnchanged(call.options.recipe);
    refuseAsOutput(call.scaleFile, call.output);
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
    refuseAsOutput(call.options.recipe.palette.value_or(""), call.output);
    const auto finished =
        call.scaleFile.empty() ? std::nullopt : std::optional(readScaleFile(call));
    const Styled styled = useOrFit({call.options, nullptr}, finished, gather);
    warn(styled.notes);
    return *styled.style.scale;
}

Gathered gatherWithBar(GDALDataset& dataset, const Call& call) {
    return gather(dataset, call.options, ProgressBar("Reading").progress(), call.threads);
}

Scale scaleFor(const Call& call, GDALDataset& dataset) {
    return scaleFor(call, [&] { return gatherWithBar(dataset, call); });
}

}  // namespace midtone
