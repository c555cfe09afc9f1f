#include "renderer/gdal/dataset.h"

#include <array>

#include "engine/text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {

GDALDatasetUniquePtr openDataset(const std::string& name, Content content) {
    // With "@", other drivers pass over these in silence.
    constexpr std::array<const char*, 3> kDetecting{"@AUTODETECT_TYPE=YES",
                                                    "@AUTODETECT_SIZE_LIMIT=0", nullptr};
    const bool isZip = lowerCase(name).ends_with(".zip") && !name.starts_with("/vsi");
    const std::string path = isZip ? "/vsizip/" + name : name;
    const FailureTrap trap;
    const auto open = [&](unsigned int flags) {
        return GDALDatasetUniquePtr(
            GDALDataset::Open(path.c_str(), flags | GDAL_OF_VECTOR, nullptr,
                              content == Content::TypedFeatures ? kDetecting.data() : nullptr));
    };
    // As features first, since GDAL takes a table of numbers for a raster's cells.
    auto dataset = content == Content::Any ? nullptr : open(GDAL_OF_READONLY);
    if (!dataset) {
        dataset = open(GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR);
    }
    if (!dataset) {
        trap.fail("Cannot open " + name);
    }
    return dataset;
}

void refuseAsOutput(const std::string& input, const std::filesystem::path& output) {
    if (std::error_code ignored; std::filesystem::equivalent(input, output, ignored)) {
        throw BadOption(output.string() + " is also an input. Choose another output.");
    }
}

void refuseAsOutput(GDALDataset& input, const std::filesystem::path& output) {
    const CPLStringList files(input.GetFileList());
    for (int i = 0; i < files.size(); ++i) {
        refuseAsOutput(files[i], output);
    }
}

void copyGeoreferencing(GDALDataset& from, GDALDataset& to) {
    if (const OGRSpatialReference* const crs = from.GetSpatialRef()) {
        to.SetSpatialRef(crs);
    }
    std::array<double, 6> transform{};
    const bool hasTransform = from.GetGeoTransform(transform.data()) == CE_None;
    if (hasTransform) {
        to.SetGeoTransform(transform.data());
    }
    // A TIFF holds only one of the two.
    if (from.GetGCPCount() > 0 && (!hasTransform || to.GetDriverName() == std::string("VRT"))) {
        to.SetGCPs(from.GetGCPCount(), from.GetGCPs(), from.GetGCPSpatialRef());
    }
    if (char** const model = from.GetMetadata("RPC")) {
        to.SetMetadata(model, "RPC");
    }
}

bool selectsFeatures(GDALDataset& dataset, const Selection& selection) {
    const bool hasCells =
        dataset.GetRasterCount() > 0 || dataset.GetMetadata("SUBDATASETS") != nullptr;
    return selection.asksForFeatures() || (!hasCells && !selection.band);
}

}  // namespace midtone
