#include "renderer/gdal/dataset.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>

#include "engine/base/file_names.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/file_text.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/ground_axes.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/table_file.h"
#include "renderer/gdal/variables.h"
#include "renderer/gdal/workbook.h"

namespace midtone {

namespace {

bool mayWantVariable(ValueOptions options) {
    options.field.reset();
    return !options.asksForFeatures();
}

/// GDAL offers a NetCDF file's axes as layers, which have no places.
bool hasOnlyAxes(GDALDataset& dataset, const std::string& field) {
    for (OGRLayer* const layer : dataset.GetLayers()) {
        if (layer->GetGeomType() != wkbNone || layer->FindFieldIndex(field.c_str(), TRUE) >= 0) {
            return false;
        }
    }
    return dataset.GetLayerCount() > 0;
}

/// GDAL goes by the ending, which many models do not write. Its HDF5 driver knows no coordinates.
bool isNetCdfAsHdf5(GDALDataset& dataset, const std::string& name) {
    return std::string_view(dataset.GetDriverName()).starts_with("HDF5") &&
           dataset.GetMetadataItem("_NCProperties") != nullptr && !name.starts_with("HDF5:") &&
           !name.starts_with("/vsi") && GDALGetDriverByName("netCDF") != nullptr;
}

bool losesCells(GDALDataset& dataset) {
    return dataset.GetDriverName() == std::string_view("netCDF") && dataset.GetRasterCount() > 0 &&
           selectBand(dataset, {}).losesCells;
}

/// Of a folder of tables, the file that is meant.
std::optional<std::string> tableInFolder(GDALDataset& dataset, const ValueOptions& options) {
    if (dataset.GetDriverName() != std::string_view("CSV")) {
        return std::nullopt;
    }
    OGRLayer* layer = dataset.GetLayerCount() == 1 ? dataset.GetLayer(0) : nullptr;
    layer = options.layer ? dataset.GetLayerByName(options.layer->c_str()) : layer;
    const std::string file =
        layer != nullptr ? fmt::format("{}/{}.csv", dataset.GetDescription(), layer->GetName())
                         : "";
    return isTableFile(file, true) ? std::optional(file) : std::nullopt;
}

[[noreturn]] void refuseMesh(const std::string& name) {
    throw BadData(
        "{} is a mesh, whose values lie on no grid. Add it to QGIS as a mesh layer, and "
        "style it on the Midtone tab, or with midtone:apply.",
        name);
}

/// GDAL takes a mesh's list of values for a raster of one row.
bool isMesh(GDALDataset& dataset) {
    std::array<double, 6> transform{};
    const auto says = [&dataset](const char* key, const char* word) {
        const char* const item = dataset.GetMetadataItem(key);
        return item != nullptr && lowerCase(item).find(word) != std::string::npos;
    };
    return (says("NC_GLOBAL#Conventions", "ugrid") || says("NC_GLOBAL#source", "fvcom")) &&
           dataset.GetGeoTransform(transform.data()) != CE_None;
}

GDALDatasetUniquePtr gridInText(const std::string& path, const CPLStringList& openOptions) {
    GDALDatasetUniquePtr grid;
    {
        // GDAL warns of the columns of a table that it then finds to be no grid.
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        grid.reset(GDALDataset::Open(path.c_str(), GDAL_OF_RASTER, nullptr, openOptions.List()));
    }
    if (grid && CPLGetLastErrorType() == CE_Warning) {
        CPLError(CE_Warning, CPLE_AppDefined, "%s", std::string(CPLGetLastErrorMsg()).c_str());
    }
    return grid;
}

GDALDatasetUniquePtr asMaps(GDALDatasetUniquePtr dataset) {
    if (isMesh(*dataset)) {
        refuseMesh(quotedPart(dataset->GetDescription()));
    }
    auto maps = runsAlongTheGround(*dataset) ? openAsMaps(*dataset) : nullptr;
    return maps ? std::move(maps) : std::move(dataset);
}

/// Opens the variable that is meant, if the dataset has one.
GDALDatasetUniquePtr variableOf(GDALDatasetUniquePtr dataset,
                                const std::optional<std::string>& field,
                                const CPLStringList& openOptions) {
    const auto variable = variableToOpen(*dataset, field);
    dataset = variable && *variable != dataset->GetDescription()
                  ? openDataset(*variable, Content::Any, {}, openOptions)
                  : asMaps(std::move(dataset));
    const std::string driver = driverOf(*dataset);
    if (variable && field) {
        markAsVariable(*dataset, *field);
    } else if ((driver == "Zarr" && dataset->GetRasterCount() == 0) ||
               (driver == "netCDF" && field && hasOnlyAxes(*dataset, *field) &&
                !variablesIn(*dataset).empty())) {
        refuseVariable(*dataset, field);
    }
    return dataset;
}

/// A swath names the rasters of its coordinates, and those names must hold from any folder.
void copyGeolocation(GDALDataset& from, GDALDataset& to) {
    CPLStringList items(CSLDuplicate(from.GetMetadata("GEOLOCATION")));
    for (const std::string key : {"X_DATASET", "Y_DATASET"}) {
        const std::string name = items.FetchNameValueDef(key.c_str(), "");
        const std::string file = quotedPart(name);
        const std::string relativeKey = key + "_RELATIVE_TO_SOURCE";
        const auto folder = items.FetchBool(relativeKey.c_str(), false)
                                ? pathOf(quotedPart(from.GetDescription())).parent_path()
                                : "";
        if (std::error_code ignored;
            !file.empty() && std::filesystem::exists(folder / pathOf(file), ignored)) {
            const std::string full = utf8Of(std::filesystem::absolute(folder / pathOf(file)));
            items.SetNameValue(
                key.c_str(),
                (name == file ? full : replaced(name, '"' + file + '"', '"' + full + '"')).c_str());
            items.SetNameValue(relativeKey.c_str(), nullptr);
        }
    }
    if (!items.empty()) {
        to.SetMetadata(items.List(), "GEOLOCATION");
    }
}

}  // namespace

GDALDatasetUniquePtr openDataset(const std::string& name, Content content,
                                 const ValueOptions& valueOptions, CPLStringList openOptions) {
    const NoPropertiesFile writesNothing;
    // GDAL would drop a table's columns past 2,000.
    const CPLConfigOptionSetter columns("OGR_CSV_MAX_FIELD_COUNT",
                                        std::to_string(limits::kColumns).c_str(), false);
    const std::string path = unpackedName(name);
    const FailureTrap trap;
    const auto open = [&](unsigned int flags) {
        return GDALDatasetUniquePtr(
            GDALDataset::Open(path.c_str(), flags, nullptr, openOptions.List()));
    };
    if (lowerCase(name).starts_with("csv:") && isTableFile(name.substr(4), true)) {
        return openTable(name.substr(4), valueOptions);
    }
    if (isTableFile(path, content == Content::Features)) {
        auto grid = content == Content::Any ? gridInText(path, openOptions) : nullptr;
        return grid ? std::move(grid) : openTable(path, valueOptions);
    }
    if (const std::string extension = lowerCase(CPLGetExtension(path.c_str()));
        extension == "2dm" || extension == "sww") {
        refuseMesh(name);
    }
    if (isWorkbook(path)) {
        return openWorkbook(path, valueOptions);
    }
    GDALDriverH driver = GDALIdentifyDriver(path.c_str(), nullptr);
    if (driver != nullptr && std::string_view(GDALGetDriverShortName(driver)) == "GML") {
        openOptions.SetNameValue("@WRITE_GFS", "NO");
    }
    if (const auto& encoding = valueOptions.encoding) {
        checkEncoding(*encoding);
        openOptions.SetNameValue("@ENCODING", encoding->c_str());
    }
    const bool isNetCdf =
        driver != nullptr && GDALGetDriverShortName(driver) == std::string_view("netCDF");
    const bool seeksVariable =
        mayWantVariable(valueOptions) && (valueOptions.field || content == Content::Any);
    auto dataset = openCube(path);
    // As features first, since GDAL takes a table of numbers for a raster's cells.
    if (!dataset && content == Content::Features && !(isNetCdf && seeksVariable)) {
        dataset = open(GDAL_OF_VECTOR);
    }
    if (!dataset || dataset->GetLayerCount() + dataset->GetRasterCount() == 0) {
        dataset = open(GDAL_OF_RASTER | GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR);
    }
    if (!dataset) {
        refuseNewerZarr(path);
        trap.fail("Cannot open " + name);
    }
    if (const auto file = tableInFolder(*dataset, valueOptions)) {
        dataset = openTable(*file, valueOptions);
        dataset->SetDescription(path.c_str());
    }
    if (isNetCdfAsHdf5(*dataset, path)) {
        return openDataset("NETCDF:" + inQuotes(path), content, valueOptions, openOptions);
    }
    if (losesCells(*dataset)) {
        openOptions.SetNameValue(kHonorsValidRange, "NO");
        return openDataset(name, content, valueOptions, openOptions);
    }
    return seeksVariable ? variableOf(std::move(dataset), valueOptions.field, openOptions)
                         : asMaps(std::move(dataset));
}

void copyGeoreferencing(GDALDataset& from, GDALDataset& to, const OGRSpatialReference* crs) {
    if (const OGRSpatialReference* const own = crs != nullptr ? crs : from.GetSpatialRef()) {
        to.SetSpatialRef(own);
    }
    std::array<double, 6> transform{};
    const bool hasTransform = from.GetGeoTransform(transform.data()) == CE_None;
    if (hasTransform) {
        to.SetGeoTransform(transform.data());
    }
    // A TIFF holds only one of the two.
    if (from.GetGCPCount() > 0 && (!hasTransform || to.GetDriverName() == std::string("VRT"))) {
        to.SetGCPs(from.GetGCPCount(), from.GetGCPs(),
                   crs != nullptr ? crs : from.GetGCPSpatialRef());
    }
    if (auto* const model = from.GetMetadata("RPC")) {
        to.SetMetadata(model, "RPC");
    }
    copyGeolocation(from, to);
}

GDALDatasetUniquePtr frameOf(GDALDataset& dataset, const OGRSpatialReference* crs) {
    GDALDatasetUniquePtr frame(driverNamed("VRT").Create(
        "", dataset.GetRasterXSize(), dataset.GetRasterYSize(), 0, GDT_Byte, nullptr));
    copyGeoreferencing(dataset, *frame, crs);
    return frame;
}

bool selectsFeatures(GDALDataset& dataset, const ValueOptions& valueOptions) {
    const bool hasCells =
        dataset.GetRasterCount() > 0 || dataset.GetMetadata("SUBDATASETS") != nullptr;
    const bool namesCells = mayWantVariable(valueOptions) &&
                            (!valueOptions.field || isVariable(dataset, *valueOptions.field));
    return !namesCells || (!hasCells && !valueOptions.band);
}

GDALDriver& driverNamed(const char* name) {
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(name);
    if (driver == nullptr) {
        throw BadData("This needs GDAL's {} driver. Install it, or take it out of GDAL_SKIP.",
                      name);
    }
    return *driver;
}

}  // namespace midtone
