#include "plugin/cli/many_inputs.h"

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/coloring/inputs.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/completion.h"
#include "renderer/gdal/dataset_names.h"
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
            call.files->protect(pathOf(input.substr(1)));
            const auto listed = namesIn(input.substr(1));
            names.insert(names.end(), listed.begin(), listed.end());
        } else {
            names.push_back(input);
        }
    }
    // The inputs are protected before any is opened, so that an output among them is refused before
    // any work.
    for (const std::string& name : names) {
        for (const auto& file : localFilesIn(name)) {
            if (std::filesystem::is_regular_file(file)) {
                call.files->protect(file);
            }
        }
    }
    return names;
}

}  // namespace

ManyInputs::ManyInputs(Call call)
    : mCall(std::move(call)), mNames(inputNames(mCall)), mFirst(open(0)) {}

ManyInputs::Input ManyInputs::open(std::size_t place) {
    const std::string& name = mNames[place];
    Options& options = mCall.options;
    const auto bandsBefore = bandsNamedBy(options.recipe);
    Input input;
    if (isSummaryFile(pathOf(name))) {
        Summary summary = readSummaryFile(pathOf(name));
        namingFile(name, [&] {
            options = withInputsOf(summary.readWith.recipe, options);
            input = servingOptions(std::move(summary), options);
        });
    } else {
        auto dataset = openInput(name, mCall);
        options = completedFor(*dataset, options, std::nullopt, mNotes);
        input = std::move(dataset);
    }
    if (place > 0 && bandsNamedBy(options.recipe) != bandsBefore) {
        throw BadData("{} is a color image, and {} is not. Set band to the one that you mean.",
                      name, mNames[0]);
    }
    return input;
}

Summary ManyInputs::summaryOf(Input input, std::size_t place, const Progress& progress) {
    if (auto* const summary = std::get_if<Summary>(&input)) {
        mHasUsedField = true;
        return std::move(*summary);
    }
    GDALDataset& dataset = *std::get<GDALDatasetUniquePtr>(input);
    Options options = mCall.options;
    // Rasters may stand among vector files, as long as the field is of use to some input.
    const bool isMisread = dataset.GetLayerCount() == 0 && selectsFeatures(dataset, options.values);
    mHasUsedField = mHasUsedField || !isMisread;
    if (isMisread && (mHasUsedField || place + 1 < mNames.size())) {
        options.values = options.values.forCells();
    }
    auto [values, notes] =
        gather(dataset, options, partOf(progress, place, mNames.size()), mCall.threads);
    mCall.files->endReading();
    appendNamed(mNotes, mNames.size() > 1 ? mNames[place] : "", notes);
    stopAtDoubt(mNotes);
    return midtone::summaryOf(std::move(values), mCall.options);
}

Summary ManyInputs::summarize(Notes& notes) {
    ProgressBar bar("Reading");
    const Progress progress = bar.progress();
    Summary all = summaryOf(std::move(mFirst), 0, progress);
    for (std::size_t i = 1; i < mNames.size(); ++i) {
        all = merged(all, summaryOf(open(i), i, progress));
    }
    append(notes, mNotes);
    return all;
}

}  // namespace midtone
