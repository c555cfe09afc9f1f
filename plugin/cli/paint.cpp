#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/staged_output.h"
#include "engine/base/text.h"
#include "engine/scale/remembered.h"
#include "plugin/cli/commands.h"
#include "plugin/cli/inputs.h"
#include "plugin/cli/maps/writers.h"
#include "plugin/cli/messages.h"
#include "plugin/cli/paint_map.h"
#include "renderer/gdal/ground_axes.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/gdal/output/image.h"
#include "renderer/gdal/output/painted_features.h"
#include "renderer/gdal/output/vector_file.h"

namespace midtone {
namespace {

/// Gives the format in lower case, as --format or else the output's extension names it.
std::string formatOf(const Call& call) {
    const std::string extension = lowerCase(utf8Of(call.output.extension()));
    if (!call.format.empty() || extension.empty()) {
        return lowerCase(call.format);
    }
    return extension == ".htm" ? "html" : extension.substr(1);
}

void refuseMapOptions(const Call& call) {
    if (call.map != MapFlags() || call.options.legend != LegendOptions()) {
        throw BadOption(formatOf(call) == "png"
                            ? "--size, --heading, --overlay and the options for legends need a "
                              "map. A raster's PNG becomes one with --legend."
                            : "--size, --heading, --overlay and the options for legends need a "
                              "map. End the output in .png, .svg, .pdf or .html.");
    }
}

void paintMap(GDALDataset& dataset, const Call& call, const std::string& format) {
    if (!call.creationOptions.empty() || call.rgba) {
        throw BadOption(
            "{} is for files that GDAL writes, and not for a map with a legend. Leave it out.",
            call.rgba ? "--rgba" : "--co");
    }
    if (format == "html") {
        checkExtension(call.output, "a web page", {"html", "htm"});
        paintPage(dataset, call);
        return;
    }
    if (!call.map.also.empty() || !call.map.name.empty() || !call.map.basemap.empty()) {
        throw BadOption(
            "--also, --name and --basemap are for a web page. End the output in .html.");
    }
    checkExtension(call.output, "a map as " + format, {format});
    paintSheet(dataset, call, writerOf(format));
}

void copyFeatures(GDALDataset& dataset, const Call& call) {
    if (call.rgba) {
        throw BadOption("--rgba is for rasters. A vector layer's colors go in the field fill.");
    }
    const VectorFormat format = vectorFormatFor(call.output, call.format, call.creationOptions);
    StagedOutput output = outputOf(call);
    const ValueOptions& options = call.options.values;
    OgrTable table(dataset, options);
    const auto crs = call.crs.empty() ? OptionalCrs() : crsNamed(call.crs);
    table.placeByColumns(options, crs ? &*crs : nullptr);
    const Scale scale = coloringToPaint(call, dataset).scale();
    checkHasOneInput(scale.table().recipe);
    // In format 1, a copy's missing features were transparent.
    tell(writePaintedFeatures(table, {table, options, leftOutOf(scale)},
                              scale.table().origin ? withGrayForMissing(scale) : scale, format,
                              output.path()));
    tell(commitDataset(output, call.creationOptions));
}

void paintImage(GDALDataset& dataset, const Call& call) {
    if (!call.crs.empty()) {
        throw BadOption(
            "crs is for a map, or a table's coordinate columns. An image keeps its own. Write a "
            ".png with --legend, or reproject with gdalwarp.");
    }
    const auto bands = bandsFor(call, dataset);
    const ImageFormat format = imageFormatFor(call.output, call.format, call.creationOptions);
    StagedOutput output = outputOf(call);
    const Coloring coloring = coloringToPaint(call, dataset);
    writeImage(bands, coloring, call.rgba ? PixelLayout::Rgba : PixelLayout::Paletted, format,
               output.path(), ProgressBar("Painting").progress(), call.threads);
    tell(commitDataset(output, call.creationOptions));
}

}  // namespace

void runPaint(Call call) {
    const auto dataset = untransposed(openToColor(call));
    const bool isOfFeatures = selectsFeatures(*dataset, call.options.values);
    if (!isOfFeatures) {
        checkSizeToPaint(*dataset);
    }
    const std::string format = formatOf(call);
    const bool isPlainImage = format == "png" && !isOfFeatures && !call.map.wantsLegend;
    if (format == "html" || (writerOf(format) != nullptr && !isPlainImage)) {
        paintMap(*dataset, call, format);
        return;
    }
    refuseMapOptions(call);
    if (isOfFeatures) {
        copyFeatures(*dataset, call);
    } else {
        paintImage(*dataset, call);
    }
}

}  // namespace midtone
