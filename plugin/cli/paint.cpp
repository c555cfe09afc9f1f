#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/staged_output.h"
#include "engine/base/text.h"
#include "engine/coloring/combination.h"
#include "engine/legend/titles.h"
#include "engine/scale/remembered.h"
#include "plugin/cli/commands.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/maps/feature_map.h"
#include "plugin/cli/maps/writers.h"
#include "plugin/cli/messages.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/gdal/output/image.h"
#include "renderer/gdal/output/page_map.h"
#include "renderer/gdal/output/painted_features.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {
namespace {

constexpr int kUsualMapSide = 1200;

bool asksFor(const Call& call, const std::string& format) {
    return call.format.empty() ? lowerCase(utf8Of(call.output.extension())) == "." + format
                               : lowerCase(call.format) == format;
}

void refuseMapOptions(const Call& call) {
    if (call.wantsLegend || call.mapSide || call.options.legend != LegendOptions()) {
        throw BadOption(
            "--size and the options for legends need a map. For features, end the output in .png "
            "or .svg. For a raster, write a .png with --legend.");
    }
}

void refuseCreationOptions(const Call& call) {
    if (!call.creationOptions.empty()) {
        throw BadOption(
            "--co is for files that GDAL writes, and not for a map with a legend. Leave it out.");
    }
}

Scale withDataTitle(const Scale& scale, const std::string& title) {
    return scale.table().recipe.title ? scale : reworded(scale, {.title = title});
}

void paintFeatures(GDALDataset& dataset, const Call& call) {
    if (call.rgba) {
        throw BadOption("--rgba is for rasters. A vector layer's colors go in the field fill.");
    }
    const ValueOptions& options = call.options.values;
    const bool isMap = asksFor(call, "png") || asksFor(call, "svg");
    if (!isMap) {
        refuseMapOptions(call);
    } else {
        refuseCreationOptions(call);
        if (asksFor(call, "png")) {
            checkExtension(call.output, "a PNG", {"png"});
        } else {
            checkExtension(call.output, "SVG", {"svg"});
        }
    }
    const auto format =
        isMap ? std::nullopt
              : std::optional(vectorFormatFor(call.output, call.format, call.creationOptions));
    StagedOutput output = outputOf(call);
    OgrTable table(dataset, options);
    const auto named = call.crs.empty() ? std::nullopt : std::optional(crsNamed(call.crs));
    const OGRSpatialReference* const crs = named ? &*named : nullptr;
    const bool isCrsOfMap = isMap && !options.x && table.layer().GetGeomType() != wkbNone;
    table.placeByColumns(options, isCrsOfMap ? nullptr : crs);
    Scale scale = coloringToPaint(call, dataset).scale();
    const TableValues values(table, options, leftOutOf(scale));
    checkHasOneInput(scale.table().recipe);
    if (format) {
        // In format 1, a copy's missing features were transparent.
        tell(writePaintedFeatures(table, values,
                                  scale.table().origin ? withGrayForMissing(scale) : scale, *format,
                                  output.path()));
        tell(commitDataset(output, call.creationOptions));
        return;
    }
    const FeatureMap map = mapOfFeatures(table, values, isCrsOfMap ? crs : nullptr,
                                         call.mapSide.value_or(kUsualMapSide), scale.table().center,
                                         options.hasNoFills);
    tell(map.notes);
    scale = withDataTitle(map.hasMissingValues ? withGrayForMissing(scale) : scale,
                          titleOfField(options));
    output.commitText((asksFor(call, "png") ? pngOf : svgOf)(
        map.picture, legendOf(Coloring(scale), call.options.legend)));
}

/// Each cell gets a whole number of pixels, unless the raster is too large for that.
int usualSideOf(GDALDataset& raster) {
    constexpr int kLongestSide = 4096;
    const int cells = std::max(raster.GetRasterXSize(), raster.GetRasterYSize());
    return std::min(cells * std::max(1, kUsualMapSide / cells), kLongestSide);
}

void paintCellsWithLegend(GDALDataset& dataset, const std::vector<Band>& bands, const Call& call) {
    if (!asksFor(call, "png")) {
        throw BadOption(
            "A legend goes beside a PNG. End the output in .png, or draw the legend alone with "
            "`midtone legend`.");
    }
    refuseCreationOptions(call);
    checkExtension(call.output, "a PNG", {"png"});
    StagedOutput output = outputOf(call);
    const ValueOptions& options = call.options.values;
    const Coloring coloring = coloringToPaint(call, dataset);
    const BandMetadata first = bandListOf(dataset).metadataOf(bands[0].cells->GetBand());
    Scale scale = withDataTitle(coloring.scale(),
                                bands.size() == 1 ? titleOf(first, !options.times, true) : "");
    const int side = call.mapSide.value_or(usualSideOf(dataset));
    Picture map = pictureOf(bands, coloring.with(scale), side);
    // On the page's white, missing cells would look like the middle of a diverging ramp.
    if (scale.table().origin && std::ranges::count(map.pixels, 0, &Color::alpha) > 0) {
        const Scale gray = withGrayForMissing(scale);
        if (Picture filled = pictureOf(bands, coloring.with(gray), side);
            filled.pixels != map.pixels) {
            scale = gray;
            map = std::move(filled);
        }
    }
    output.commitText(pngOf({.size = map.size, .cells = std::move(map.pixels)},
                            legendOf(coloring.with(scale), call.options.legend)));
}

}  // namespace

void runPaint(Call call) {
    const auto dataset = openToColor(call);
    if (selectsFeatures(*dataset, call.options.values)) {
        paintFeatures(*dataset, call);
        return;
    }
    if (!call.crs.empty()) {
        throw BadOption(
            "crs is for features, or a table's coordinate columns. A raster keeps its own.");
    }
    checkSizeToPaint(*dataset);
    const auto bands = bandsFor(call, *dataset);
    if (call.wantsLegend) {
        paintCellsWithLegend(*dataset, bands, call);
        return;
    }
    refuseMapOptions(call);
    const ImageFormat format = imageFormatFor(call.output, call.format, call.creationOptions);
    StagedOutput output = outputOf(call);
    const Coloring coloring = coloringToPaint(call, *dataset);
    writeImage(bands, coloring, call.rgba ? PixelLayout::Rgba : PixelLayout::Paletted, format,
               output.path(), ProgressBar("Painting").progress(), call.threads);
    tell(commitDataset(output, call.creationOptions));
}

}  // namespace midtone
