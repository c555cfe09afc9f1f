#include "renderer/gdal/output/image.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/colored_dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/output/painted_tiles.h"

namespace midtone {
namespace {

const char* driverName(ImageFormat format) {
    return format == ImageFormat::Png ? "PNG" : format == ImageFormat::Cog ? "COG" : "GTiff";
}

CPLStringList creationOptions(ImageFormat format, int threads) {
    CPLStringList options;
    if (format != ImageFormat::Png) {
        options.SetNameValue("COMPRESS", "DEFLATE");
        options.SetNameValue("BIGTIFF", "IF_SAFER");
        options.SetNameValue("NUM_THREADS",
                             threads == kAllCores ? "ALL_CPUS" : std::to_string(threads).c_str());
    }
    if (format == ImageFormat::GeoTiff) {
        options.SetNameValue("TILED", "YES");
        // Higher levels take longer than all the rest of the work.
        options.SetNameValue("ZLEVEL", "1");
    }
    if (format == ImageFormat::Cog) {
        // A mix of two colors is not the color of any value.
        options.SetNameValue("RESAMPLING", "NEAREST");
    }
    return options;
}

bool hasTranslucentColor(const Scale& scale) {
    const int missing = scale.palette()[kMissingIndex].alpha;
    return (missing > 0 && missing < 255) ||
           std::any_of(scale.entries().begin(), scale.entries().end(),
                       [&](const auto& entry) { return scale.palette()[entry.index].alpha < 255; });
}

/// With all that the colored dataset has but its pixels.
GDALDatasetUniquePtr emptyTiff(GDALDriver& driver, const std::filesystem::path& file,
                               GDALDataset& colored, CPLStringList options) {
    GDALRasterBand& first = *colored.GetRasterBand(1);
    GDALColorTable* const palette = first.GetColorTable();
    options.SetNameValue("PHOTOMETRIC", palette != nullptr ? "PALETTE" : "RGB");
    options.SetNameValue("ALPHA", palette != nullptr ? nullptr : "YES");
    GDALDatasetUniquePtr image(driver.Create(utf8Of(file).c_str(), first.GetXSize(),
                                             first.GetYSize(), colored.GetRasterCount(), GDT_Byte,
                                             options.List()));
    if (image) {
        copyGeoreferencing(colored, *image);
    }
    if (image && palette != nullptr) {
        image->GetRasterBand(1)->SetColorTable(palette);
        int hasNoData = 0;
        if (const double noData = first.GetNoDataValue(&hasNoData); hasNoData != 0) {
            image->GetRasterBand(1)->SetNoDataValue(noData);
        }
    }
    return image;
}

}  // namespace

ImageFormat imageFormatFor(const std::filesystem::path& file, const std::string& word) {
    const std::string key = lowerCase(word.empty() ? utf8Of(file.extension()) : word);
    if (key == "gtiff" || key == ".tif" || key == ".tiff") {
        return ImageFormat::GeoTiff;
    }
    if (key == "cog" || key == ".cog") {
        return ImageFormat::Cog;
    }
    if (key == "png" || key == ".png") {
        return ImageFormat::Png;
    }
    throw BadOption(
        "\"{}\" names no image format. End the output in .tif or .png, or set --format to gtiff, "
        "cog or png.",
        word.empty() ? utf8Of(file.filename()) : word);
}

void writeImage(const std::vector<Band>& bands, const Scale& scale, PixelLayout layout,
                ImageFormat format, const std::filesystem::path& file, const Progress& progress,
                int threads) {
    // A TIFF has only its one no-data entry to be transparent, and hidden values are not missing.
    if (format != ImageFormat::Png &&
        (scale.hidesEntry(0) || scale.hidesEntry(scale.entries().size() - 1))) {
        layout = PixelLayout::Rgba;
    }
    const auto coloring = std::make_shared<Coloring>(bands, scale, layout);
    if (coloring->depth() == 1 && format != ImageFormat::Png && hasTranslucentColor(scale)) {
        throw BadOption(
            "A TIFF's palette cannot hold translucent colors. Add --rgba, or write a PNG.");
    }
    const std::string failure = fmt::format("Cannot write {} from {}", utf8Of(file.filename()),
                                            coloring->source().GetDescription());
    const FailureTrap trap;
    const auto colored = coloredDataset(coloring, Labels::LeftOut);
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(driverName(format));
    if (driver == nullptr) {
        trap.fail(failure);
    }
    ProgressRelay relay(progress);
    CPLStringList options = creationOptions(format, threads);
    // The source's overviews may be of mixed values. Only shading has to be done anew for each
    // size.
    if (format == ImageFormat::Cog && !coloring->isShaded()) {
        options.SetNameValue("OVERVIEWS", "IGNORE_EXISTING");
    }
    GDALDatasetUniquePtr image;
    if (format != ImageFormat::GeoTiff) {
        image.reset(driver->CreateCopy(utf8Of(file).c_str(), colored.get(), FALSE, options.List(),
                                       ProgressRelay::call, &relay));
    } else if (image = emptyTiff(*driver, file, *colored, options); image) {
        paintTiles(*coloring, *image, threads, progress);
    }
    const bool wasCreated = image != nullptr;
    // The last blocks are written on closing, which can fail too.
    image.reset();
    relay.rethrow();
    trap.check(wasCreated, failure);
}

}  // namespace midtone
