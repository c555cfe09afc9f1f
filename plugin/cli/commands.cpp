#include "plugin/cli/commands.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>

#include "engine/errors.h"
#include "engine/fit.h"
#include "engine/scale_json.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/image.h"
#include "renderer/gdal/staged_output.h"
#include "renderer/gdal/vrt.h"

namespace midtone {
namespace {

void refuseToReplace(const std::string& input, const Call& call) {
    if (std::error_code ignored; std::filesystem::equivalent(input, call.output, ignored)) {
        throw BadOption(fmt::format("{} is also an input. Choose another output.", call.output));
    }
}

GDALDatasetUniquePtr openInput(const std::string& name, const Call& call) {
    auto dataset = openDataset(name);
    refuseToReplace(name, call);
    const CPLStringList files(dataset->GetFileList());
    for (int i = 0; i < files.size(); ++i) {
        refuseToReplace(files[i], call);
    }
    return dataset;
}

Scale readScaleFile(const Call& call) {
    if (call.options.recipe != Recipe()) {
        throw BadOption(
            "--scale is a finished scale, which options for breaks and colors cannot change. "
            "Use one or the other.");
    }
    refuseToReplace(call.scaleFile, call);
    const std::ifstream file(call.scaleFile, std::ios::binary);
    if (!file) {
        throw BadData(fmt::format("Cannot open {}: {}.", call.scaleFile,
                                  std::generic_category().message(errno)));
    }
    std::ostringstream text;
    text << file.rdbuf();
    try {
        return scaleFromText(text.str());
    } catch (const BadData& error) {
        throw BadData(fmt::format("{}: {}", call.scaleFile, error.what()));
    }
}

Scale scaleFor(GDALDataset& dataset, const Call& call) {
    return call.scaleFile.empty()
               ? fit(gather(dataset, call.options.selection), call.options.recipe)
               : readScaleFile(call);
}

Band bandFor(GDALDataset& dataset, const Call& call) {
    if (selectsFeatures(dataset, call.options.selection)) {
        throw BadOption(
            "This command colors rasters, and takes no layer, field, where or divide-by. For a "
            "vector layer, use `midtone fit`.");
    }
    return selectBand(dataset, call.options.selection);
}

PixelLayout layoutFor(const Call& call) {
    return call.rgba ? PixelLayout::Rgba : PixelLayout::Paletted;
}

void print(const std::string& text) {
    if (!(std::cout << text << std::flush)) {
        throw BadData("Cannot write to standard output.");
    }
}

}  // namespace

void runFit(const Call& call) {
    std::optional<StagedOutput> output;
    if (!call.output.empty()) {
        output.emplace(call.output, call.overwrite);
    }
    Distribution all;
    for (const std::string& input : call.inputs) {
        all = all.mergedWith(gather(*openInput(input, call), call.options.selection));
    }
    const std::string text = scaleFileText(fit(all, call.options.recipe));
    output ? output->commitText(text) : print(text);
}

void runPaint(const Call& call) {
    const auto dataset = openInput(call.inputs.front(), call);
    const Band band = bandFor(*dataset, call);
    const ImageFormat format = imageFormatFor(call.output, call.format);
    StagedOutput output(call.output, call.overwrite);
    writeImage(band, scaleFor(*dataset, call), layoutFor(call), format, output.path());
    output.commit();
}

void runVrt(const Call& call) {
    const auto dataset = openInput(call.inputs.front(), call);
    const Band band = bandFor(*dataset, call);
    StagedOutput output(call.output, call.overwrite);
    output.commitText(
        vrtText(band, scaleFor(*dataset, call), layoutFor(call), output.target().parent_path()));
}

}  // namespace midtone
