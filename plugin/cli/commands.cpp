#include "plugin/cli/commands.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/staged_output.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/color/palettes.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/compare/comparison_page.h"
#include "engine/fit/scale_hints.h"
#include "engine/legend/svg.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/style/style.h"
#include "engine/survey/survey.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/many_inputs.h"
#include "plugin/cli/maps/writers.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/ground_axes.h"
#include "renderer/gdal/maps/thumbnails.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/gdal/vrt/vrt.h"

namespace midtone {
namespace {

/// Null without -o. A text then goes to standard output.
std::unique_ptr<StagedOutput> outputIfNamed(const Call& call) {
    return std::unique_ptr<StagedOutput>(call.output.empty() ? nullptr
                                                             : new StagedOutput(outputOf(call)));
}

void writeText(const std::unique_ptr<StagedOutput>& output, const std::string& text) {
    if (output) {
        output->commitText(text);
    } else {
        ResultsOnly::print(text);
    }
}

std::string paletteList() {
    std::string text;
    for (const Palette& palette : builtInPalettes()) {
        text +=
            fmt::format("{:<9} {:<11} {}\n", palette.name, nameOf(palette.kind), palette.credit);
    }
    return text;
}

}  // namespace

void runFit(const Call& call) {
    checkExtension(call.output, "a scale as JSON", {"json"});
    ManyInputs inputs(call);
    const auto output = outputIfNamed(call);
    const Coloring coloring = coloringFor(inputs.call(), [&] {
        Gathered all;
        all.values = inputs.summarize(all.notes).values;
        return all;
    });
    writeText(output, scaleFileText(coloring));
}

void runSummarize(const Call& call) {
    checkExtension(call.output, "a summary", {"summary"});
    ManyInputs inputs(call);
    StagedOutput output = outputOf(call);
    Notes notes;
    const Summary summary = inputs.summarize(notes);
    tell(notes);
    output.commitText(summaryBytes(summary));
}

void runVrt(Call call) {
    checkExtension(call.output, "a VRT", {"vrt"});
    const auto dataset = openToColor(call);
    if (selectsFeatures(*dataset, call.options.values)) {
        throw BadOption(
            "A VRT colors a raster, and takes no layer, field, where or divide-by. For a vector "
            "layer, use `midtone paint`.");
    }
    const auto bands = bandsFor(call, *dataset);
    StagedOutput output = outputOf(call);
    writeVrt(bands, coloringFor(call, *dataset),
             call.rgba ? PixelLayout::Rgba : PixelLayout::Paletted, output);
}

void runExport(Call call) {
    const ExportFormat format = exportFormatFor(call.output, call.format);
    const Scale scale = readScaleFile(call).scale();
    ExportTarget target{call.options.values, call.geometry};
    if (!call.inputs.empty()) {
        const auto dataset = openToColor(call);
        target.values = call.options.values;
        target.cells = selectBand(*dataset, target.values).format;
    }
    const Exported exported = exportScale(scale, format, target);
    writeText(outputIfNamed(call), exported.text);
    tell(notesOf(exported.warnings, Level::Certain));
}

void runPalette(const Call& call) {
    if (call.listsPalettes) {
        ResultsOnly::print(paletteList());
        return;
    }
    const Recipe recipe = withPaletteFileRead(call.options.recipe);
    tell(hintsOnColors(recipe));
    std::string text;
    const int count = call.colorCount > 0 ? call.colorCount : classesOf(recipe);
    for (const Color color : evenColors(recipe, static_cast<std::size_t>(count))) {
        text += hexText(color) + "\n";
    }
    ResultsOnly::print(text);
}

void runLegend(const Call& call) {
    checkExtension(call.output, "a legend", {"svg", "png", "pdf"});
    const Coloring read = readScaleFile(call);
    const Legend legend =
        legendOf(read.with(reworded(read.scale(), call.options.recipe)), call.options.legend);
    const std::string extension = lowerCase(utf8Of(call.output.extension()));
    const bool isOnSheet = extension == ".png" || extension == ".pdf";
    writeText(outputIfNamed(call),
              isOnSheet ? writerOf(extension.substr(1))({legend}) : legendSvg(legend));
}

void runCompare(Call call) {
    checkExtension(call.output, "a web page", {"html", "htm"});
    const auto dataset = untransposed(openToColor(call));
    if (bandsNamedBy(call.options.recipe)) {
        throw BadData("This is a color image. Set band to the one to try the methods on.");
    }
    const auto output = outputIfNamed(call);
    const Options& options = call.options;
    const Recipe recipe = aboutSeaLevel(withPaletteFileRead(options.recipe));
    tell(hintsOnColors(recipe));
    auto [variables, notes] = surveyed(gatherWithBar(*dataset, call, call.options));
    const Distribution& values = variables.all();
    call.files->checkUnchanged();
    notes = notesFor(recipe, std::move(notes));
    stopAtDoubt(notes);
    tell(notes);
    const Comparison comparison = compareMethods(values, recipe, call.methodsToCompare);
    if (output) {
        const Thumbnail thumbnail = thumbnailOf(*dataset, options.values, values.origin().leftOut);
        const auto& field = options.values.field;
        const auto& divisor = options.values.divideBy;
        std::string file = nameToShow(call.inputs.front());
        file = file.empty() ? "the data" : file;
        const std::string division = divisor ? " / " + *divisor : "";
        const std::string subject = field ? *field + division + " in " + file : file;
        output->commitText(comparisonPage(comparison, subject, [&](const Scale& scale) {
            return dataAddressOf(thumbnail, scale);
        }));
    }
    ResultsOnly::print(comparisonText(comparison));
}

void runHexbin(const Call& call) {
    const auto dataset = openInput(call.inputs.front(), call, Content::Features);
    const VectorFormat format = vectorFormatFor(call.output, call.format, call.creationOptions);
    StagedOutput output = outputOf(call);
    tell(writeBins(*dataset, call.options, call.crs, format, output.path()));
    tell(commitDataset(output, call.creationOptions));
}

void runHexgrid(const Call& call) {
    // The field of row numbers shows which line is the header.
    Call seeking = call;
    seeking.options.values.field = call.gridFields.row;
    const auto dataset = openInput(call.inputs.front(), seeking, Content::Features);
    const VectorFormat format = vectorFormatFor(call.output, call.format, call.creationOptions);
    StagedOutput output = outputOf(call);
    GridLayout layout = call.gridLayout;
    layout.radius = call.options.hexagons.radius;
    tell(writeGrid(*dataset, call.options.values, call.gridFields, layout, format, output.path()));
    tell(commitDataset(output, call.creationOptions));
}

}  // namespace midtone
