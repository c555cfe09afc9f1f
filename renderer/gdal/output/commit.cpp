#include "renderer/gdal/output/commit.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/output/vector_file.h"
#include "renderer/gdal/variables.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

bool isDatabase(std::string_view driver) {
    return driver == "GPKG" || driver == "SQLite";
}

/// Null for a file of any format with one layer or none.
GDALDriver* driverOfLayersIn(const fs::path& file) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    GDALDriver* const driver = GDALDriver::FromHandle(
        GDALIdentifyDriverEx(utf8Of(file).c_str(), GDAL_OF_VECTOR, nullptr, nullptr));
    return driver != nullptr && driver->GetMetadataItem(GDAL_DCAP_MULTIPLE_VECTOR_LAYERS) != nullptr
               ? driver
               : nullptr;
}

GDALDatasetUniquePtr openedWith(GDALDriver& driver, const fs::path& file, unsigned int flags) {
    const std::array<const char*, 2> drivers{driver.GetDescription(), nullptr};
    const std::array<const char*, 2> options{"@WRITE_GFS=NO", nullptr};
    return GDALDatasetUniquePtr(GDALDataset::Open(utf8Of(file).c_str(),
                                                  GDAL_OF_VECTOR | GDAL_OF_RASTER | flags,
                                                  drivers.data(), options.data()));
}

std::vector<std::string> layerNamesOf(GDALDataset& dataset) {
    std::vector<std::string> names;
    for (OGRLayer* const layer : dataset.GetLayers()) {
        names.emplace_back(layer->GetName());
    }
    return names;
}

/// Those of the old file's layers and rasters that the new one does not replace.
std::vector<std::string> otherLayersIn(GDALDataset& old, GDALDataset* fresh) {
    std::vector<std::string> others = layerNamesOf(old);
    std::erase_if(others, [fresh](const std::string& name) {
        return fresh != nullptr && fresh->GetLayerByName(name.c_str()) != nullptr;
    });
    std::ranges::transform(subdatasetsOf(old), std::back_inserter(others), &Variable::raster);
    const auto rasterIn = [](GDALDataset* dataset) -> std::string {
        const char* const name = dataset != nullptr && dataset->GetRasterCount() > 0
                                     ? dataset->GetMetadataItem("IDENTIFIER")
                                     : nullptr;
        return name != nullptr ? name : "";
    };
    if (const std::string raster = rasterIn(&old); !raster.empty() && raster != rasterIn(fresh)) {
        others.push_back(raster);
    }
    return others;
}

std::string cannotWriteInto(const fs::path& database) {
    return fmt::format(
        "Cannot write into {}, which is left as it was. Close any program that is "
        "using it, delete it if it is damaged, or choose another output. GDAL says",
        utf8Of(database.filename()));
}

void copyLayer(OGRLayer& layer, GDALDataset& into, const CreationOptions& given,
               const std::string& failure) {
    CPLStringList options;
    options.SetNameValue("OVERWRITE", "YES");
    options.SetNameValue("FID", layer.GetFIDColumn());
    if (layer.GetGeomType() != wkbNone) {
        options.SetNameValue("GEOMETRY_NAME", layer.GetGeometryColumn());
    }
    options = withGivenOptions(options, given, *into.GetDriver(), GDAL_DS_LAYER_CREATIONOPTIONLIST);
    OGRLayer* const copy = &createLayer(into, layer.GetName(), layer.GetSpatialRef(),
                                        layer.GetGeomType(), options, failure);
    const FailureTrap trap;
    std::vector<int> places(static_cast<std::size_t>(layer.GetLayerDefn()->GetFieldCount()));
    std::iota(places.begin(), places.end(), 0);
    for (const int place : places) {
        trap.check(copy->CreateField(layer.GetLayerDefn()->GetFieldDefn(place)) == OGRERR_NONE,
                   failure);
    }
    for (const auto& row : layer) {
        OGRFeature feature(copy->GetLayerDefn());
        feature.SetFrom(row.get(), places.data());
        feature.SetFID(row->GetFID());
        trap.check(copy->CreateFeature(&feature) == OGRERR_NONE, failure);
    }
    trap.check(copy->SyncToDisk() == OGRERR_NONE, failure);
}

/// In place and in one transaction, since another program may have the database open.
void copyLayers(GDALDataset& from, GDALDataset& into, const CreationOptions& given) {
    const std::string failure = cannotWriteInto(pathOf(into.GetDescription()));
    const FailureTrap trap;
    // Or the rows of a replaced layer could still be read from the file's free pages.
    into.ReleaseResultSet(into.ExecuteSQL("PRAGMA secure_delete = ON", nullptr, nullptr));
    trap.check(into.StartTransaction() == OGRERR_NONE, failure);
    try {
        for (OGRLayer* const layer : from.GetLayers()) {
            copyLayer(*layer, into, given, failure);
        }
        trap.check(into.CommitTransaction() == OGRERR_NONE, failure);
    } catch (...) {
        into.RollbackTransaction();
        throw;
    }
}

bool mergeLayers(const StagedOutput& output, const CreationOptions& options, Notes& notes) {
    GDALDriver* const driver = driverOfLayersIn(output.target());
    if (driver == nullptr) {
        return false;
    }
    const std::string name = utf8Of(output.target().filename());
    const FailureTrap trap;
    const auto fresh = openedWith(*driver, output.path(), 0);
    const bool merges = isDatabase(driver->GetDescription()) && fresh && fresh->GetLayerCount() > 0;
    auto old =
        openedWith(*driver, output.target(), merges ? GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR : 0);
    if (!old && merges) {
        trap.fail(cannotWriteInto(output.target()));
    }
    const std::vector<std::string> others =
        old ? otherLayersIn(*old, fresh.get()) : std::vector<std::string>();
    if (merges) {
        copyLayers(*fresh, *old, options);
        if (!others.empty()) {
            notes.push_back({fmt::format("{} keeps its other layers: {}.", name,
                                         namesNear(others, fresh->GetLayer(0)->GetName()))});
        }
    } else if (!others.empty() && (others.size() > 1 || old->GetLayerCount() > 1 ||
                                   isDatabase(driver->GetDescription()))) {
        throw BadOption(
            "{} has other layers, such as {}, which would be lost. Choose another output.", name,
            others.front());
    }
    return merges;
}

/// GDAL prefers a .wld, which may be another image's, to a PNG's or JPEG's own .aux.xml. The world
/// file that is named for the format comes before both.
void outrankWorldFile(const StagedOutput& output) {
    const std::string extension = lowerCase(utf8Of(output.path().extension()));
    if ((extension != ".png" && extension != ".jpg" && extension != ".jpeg") ||
        !fs::exists(fs::path(output.target()).replace_extension(".wld"))) {
        return;
    }
    const std::string name = utf8Of(output.path());
    const FailureTrap trap;
    const GDALDatasetUniquePtr image(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER));
    if (std::array<double, 6> transform{};
        image && image->GetGeoTransform(transform.data()) == CE_None) {
        trap.check(GDALWriteWorldFile(name.c_str(), extension == ".png" ? "pgw" : "jgw",
                                      transform.data()) != 0,
                   "Cannot write the world file of " + utf8Of(output.target().filename()));
    }
}

}  // namespace

Notes commitDataset(StagedOutput& output, const CreationOptions& options) {
    outrankWorldFile(output);
    Notes notes;
    output.commit([&] { return mergeLayers(output, options, notes); });
    return notes;
}

}  // namespace midtone
