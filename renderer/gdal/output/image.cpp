#include "renderer/gdal/output/image.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/colored_dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/output/painted_tiles.h"

namespace midtone {
namespace {

/// libpng's own limit.
constexpr int kLongestPngSide = 1'000'000;

GDALDriver& driverOf(ImageKind kind) {
    if (kind == ImageKind::Png) {
        return driverNamed("PNG");
    }
    return driverNamed(kind == ImageKind::Cog ? "COG" : "GTiff");
}

/// Tiles would be mostly padding for a thin raster, and would need 256 of very long rows at once.
bool suitsTiles(GDALRasterBand& source) {
    constexpr int kThin = 64;
    constexpr int kLong = 1 << 16;
    constexpr int kLongestRowForTiles = 1 << 18;
    CellWindow block{};
    source.GetBlockSize(&block.width, &block.height);
    const auto [shorter, longer] = std::minmax({source.GetXSize(), source.GetYSize()});
    return (shorter >= kThin || longer <= kLong) && block.width <= kLongestRowForTiles;
}

CPLStringList creationOptions(const ImageFormat& format, const ColoredBands& colored, int threads) {
    const bool fillsTiles = suitsTiles(*colored.bands().front().cells);
    CPLStringList options;
    if (format.kind != ImageKind::Png) {
        options.SetNameValue("COMPRESS", "DEFLATE");
        options.SetNameValue("BIGTIFF", "IF_SAFER");
        options.SetNameValue("NUM_THREADS",
                             threads == kAllCores ? "ALL_CPUS" : std::to_string(threads).c_str());
    }
    if (format.kind == ImageKind::GeoTiff) {
        options.SetNameValue("TILED", fillsTiles ? "YES" : "NO");
        // Higher levels take longer than all the rest of the work.
        options.SetNameValue("ZLEVEL", "1");
    }
    if (format.kind == ImageKind::Cog) {
        // A mix of two colors is not the color of any value.
        options.SetNameValue("RESAMPLING", "NEAREST");
        options.SetNameValue("BLOCKSIZE", fillsTiles ? nullptr : "128");
        // The source's overviews may be of mixed values. Only shading has to be done anew for each
        // size.
        options.SetNameValue("OVERVIEWS", colored.isShaded() ? nullptr : "IGNORE_EXISTING");
    }
    return withGivenOptions(options, format.options, driverOf(format.kind),
                            GDAL_DMD_CREATIONOPTIONLIST);
}

void refuseOtherColors(const CreationOptions& given) {
    constexpr auto kStarts = std::to_array<std::string_view>(
        {"nbits=", "photometric=", "alpha=", "pixeltype=", "discard_lsb=", "max_z_error",
         "compress=ccitt"});
    for (const std::string& option : given) {
        if (std::ranges::any_of(kStarts, [key = lowerCase(option)](auto start) {
                return key.starts_with(start);
            })) {
            throw BadOption("--co {} would change the colors. Leave it out.", option);
        }
    }
}

/// A lossy format blurs colors a little, but an index that is a little off may be any color.
void refuseLossyIndexes(const CreationOptions& given) {
    for (const std::string& option : given) {
        const std::string key = lowerCase(option);
        if (key.ends_with("compress=jpeg") || key.ends_with("compress=webp") ||
            key.ends_with("compress=jxl")) {
            throw BadOption("--co {} is not for an image with a palette. Add --rgba.", option);
        }
    }
}

/// Whether the file is to have what paintTiles writes: small, square tiles, and nothing else.
bool isOfPlainTiles(const CPLStringList& options) {
    const std::string_view side = options.FetchNameValueDef("BLOCKXSIZE", "256");
    return options.FetchBool("TILED", false) && (side == "256" || side == "512") &&
           side == options.FetchNameValueDef("BLOCKYSIZE", "256") &&
           !options.FetchBool("COPY_SRC_OVERVIEWS", false) &&
           !options.FetchBool("STREAMABLE_OUTPUT", false);
}

bool hasTranslucentColor(const Scale& scale) {
    const int missing = scale.palette()[kMissingIndex].alpha;
    return (missing > 0 && missing < 255) ||
           std::any_of(scale.entries().begin(), scale.entries().end(),
                       [&](const auto& entry) { return scale.palette()[entry.index].alpha < 255; });
}

/// With all that the colored dataset has but its pixels.
GDALDatasetUniquePtr emptyTiff(GDALDriver& driver, const std::filesystem::path& file,
                               GDALDataset& dataset, CPLStringList options) {
    GDALRasterBand& first = *dataset.GetRasterBand(1);
    GDALColorTable* const palette = first.GetColorTable();
    options.SetNameValue("PHOTOMETRIC", palette != nullptr ? "PALETTE" : "RGB");
    options.SetNameValue("ALPHA", palette != nullptr ? nullptr : "YES");
    GDALDatasetUniquePtr image(driver.Create(utf8Of(file).c_str(), first.GetXSize(),
                                             first.GetYSize(), dataset.GetRasterCount(), GDT_Byte,
                                             options.List()));
    if (image) {
        copyGeoreferencing(dataset, *image);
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

ImageFormat imageFormatFor(const std::filesystem::path& file, const std::string& word,
                           const CreationOptions& options) {
    const std::string key = lowerCase(word.empty() ? utf8Of(file.extension()) : word);
    const auto checked = [&](ImageKind kind) {
        kind == ImageKind::Png ? checkExtension(file, "a PNG", {"png"})
                               : checkExtension(file, "a GeoTIFF", {"tif", "tiff", "cog"});
        checkCreationOptions(driverOf(kind), options);
        refuseOtherColors(options);
        return ImageFormat{kind, options};
    };
    if (key == "gtiff" || key == ".tif" || key == ".tiff") {
        return checked(ImageKind::GeoTiff);
    }
    if (key == "cog" || key == ".cog") {
        return checked(ImageKind::Cog);
    }
    if (key == "png" || key == ".png") {
        return checked(ImageKind::Png);
    }
    throw BadOption(
        "\"{}\" names no image format. End the output in .tif or .png, or set --format to gtiff, "
        "cog or png.",
        word.empty() ? utf8Of(file.filename()) : word);
}

void checkSizeToPaint(GDALDataset& raster) {
    if (std::max(raster.GetRasterXSize(), raster.GetRasterYSize()) > limits::kPaintedSide) {
        throw BadData(
            "{} has {} × {} cells, and an image may have {} million on a side. Cut it into parts, "
            "and paint those with one scale from `midtone fit`.",
            raster.GetDescription(), raster.GetRasterXSize(), raster.GetRasterYSize(),
            limits::kPaintedSide / 1'000'000);
    }
}

void writeImage(const std::vector<Band>& bands, const Coloring& coloring, PixelLayout layout,
                const ImageFormat& format, const std::filesystem::path& file,
                const Progress& progress, int threads) {
    const Scale& scale = coloring.scale();
    // A TIFF has only its one no-data entry to be transparent, and hidden values are not missing.
    if (format.kind != ImageKind::Png &&
        (scale.hidesEntry(0) || scale.hidesEntry(scale.entries().size() - 1))) {
        layout = PixelLayout::Rgba;
    }
    const auto colored = std::make_shared<ColoredBands>(bands, coloring, layout);
    if (colored->depth() == 1 && format.kind != ImageKind::Png && hasTranslucentColor(scale)) {
        throw BadOption(
            "A TIFF's palette cannot hold translucent colors. Add --rgba, or write a PNG.");
    }
    if (GDALDataset& source = colored->source();
        format.kind == ImageKind::Png &&
        std::max(source.GetRasterXSize(), source.GetRasterYSize()) > kLongestPngSide) {
        throw BadData("{} has a side of over a million cells, which a PNG may not. Write a .tif.",
                      source.GetDescription());
    }
    if (colored->depth() == 1) {
        refuseLossyIndexes(format.options);
    }
    const std::string failure = fmt::format("Cannot write {} from {}", utf8Of(file.filename()),
                                            colored->source().GetDescription());
    const FailureTrap trap;
    const auto dataset = coloredDataset(colored, Labels::LeftOut);
    GDALDriver& driver = driverOf(format.kind);
    ProgressRelay relay(progress);
    CPLStringList options = creationOptions(format, *colored, threads);
    GDALDatasetUniquePtr image;
    if (format.kind != ImageKind::GeoTiff || !isOfPlainTiles(options)) {
        image.reset(driver.CreateCopy(utf8Of(file).c_str(), dataset.get(), FALSE, options.List(),
                                      ProgressRelay::call, &relay));
    } else if (image = emptyTiff(driver, file, *dataset, options); image) {
        paintTiles(*colored, *image, threads, progress);
    }
    const bool wasCreated = image != nullptr;
    // The last blocks are written on closing, which can fail too.
    image.reset();
    relay.rethrow();
    trap.check(wasCreated, failure);
    // A .wld would also place every other image of that name, and could not be removed with this
    // one.
    if (const auto world = std::filesystem::path(file).replace_extension(".wld");
        lowerCase(utf8Of(file.extension())) == ".png" && options.FetchBool("WORLDFILE", false) &&
        std::filesystem::exists(world)) {
        std::filesystem::rename(world, std::filesystem::path(file).replace_extension(".pgw"));
    }
}

}  // namespace midtone
