#include "renderer/gdal/image.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

const char* driverName(ImageFormat format) {
    return format == ImageFormat::Png ? "PNG" : format == ImageFormat::Cog ? "COG" : "GTiff";
}

CPLStringList creationOptions(ImageFormat format) {
    CPLStringList options;
    if (format != ImageFormat::Png) {
        options.SetNameValue("COMPRESS", "DEFLATE");
        options.SetNameValue("BIGTIFF", "IF_SAFER");
    }
    if (format == ImageFormat::GeoTiff) {
        options.SetNameValue("TILED", "YES");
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

}  // namespace

ImageFormat imageFormatFor(const std::filesystem::path& file, const std::string& word) {
    const std::string key = lowerCase(word.empty() ? file.extension().string() : word);
    if (key == "gtiff" || key == ".tif" || key == ".tiff") {
        return ImageFormat::GeoTiff;
    }
    if (key == "cog" || key == ".cog") {
        return ImageFormat::Cog;
    }
    if (key == "png" || key == ".png") {
        return ImageFormat::Png;
    }
    throw BadOption(fmt::format(
        "\"{}\" names no image format. End the output in .tif or .png, or set --format to gtiff, "
        "cog or png.",
        word.empty() ? file.filename().string() : word));
}

void writeImage(const Band& band, const Scale& scale, PixelLayout layout, ImageFormat format,
                const std::filesystem::path& file, const Progress& progress) {
    if (layout == PixelLayout::Paletted && format != ImageFormat::Png &&
        hasTranslucentColor(scale)) {
        throw BadOption(
            "A TIFF's palette cannot hold translucent colors. Add --rgba, or write a PNG.");
    }
    const std::string failure = "Cannot write " + file.filename().string();
    const FailureTrap trap;
    const GDALDatasetUniquePtr colored(
        GDALDataset::Open(vrtText(band, scale, layout).c_str(), GDAL_OF_RASTER));
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(driverName(format));
    if (!colored || driver == nullptr) {
        trap.fail(failure);
    }
    // These formats would need a sidecar for the labels.
    colored->GetRasterBand(1)->SetCategoryNames(nullptr);
    ProgressRelay relay(progress);
    GDALDatasetUniquePtr image(driver->CreateCopy(file.string().c_str(), colored.get(), FALSE,
                                                  creationOptions(format).List(),
                                                  ProgressRelay::call, &relay));
    const bool wasCreated = image != nullptr;
    // The last blocks are written on closing, which can fail too.
    image.reset();
    relay.rethrow();
    trap.check(wasCreated, failure);
}

}  // namespace midtone
