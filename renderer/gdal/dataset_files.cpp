#include "renderer/gdal/dataset_files.h"

#include <ogrsf_frmts.h>

#include <set>

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

void addSourceNames(const CPLXMLNode* node, const std::string& folder,
                    std::set<std::string>& names) {
    for (; node != nullptr; node = node->psNext) {
        if (node->eType == CXT_Element && EQUAL(node->pszValue, "SourceFilename")) {
            const std::string name = CPLGetXMLValue(node, "", "");
            const bool isRelative = CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"));
            const std::string file = quotedPart(name);
            names.insert(isRelative ? CPLProjectRelativeFilename(folder.c_str(), file.c_str())
                                    : name);
        }
        addSourceNames(node->psChild, folder, names);
    }
}

/// A VRT lists only those of its sources that are files, and not their own sources.
std::set<std::string> namesWithin(GDALDataset& dataset) {
    std::set<std::string> names;
    if (const auto* const text = dataset.GetMetadata("xml:VRT")) {
        addSourceNames(CPLXMLTreeCloser(CPLParseXMLString(*text)).get(),
                       CPLGetPath(dataset.GetDescription()), names);
    }
    // For a remote file, the list would cost requests and name nothing local.
    if (!localFilesIn(dataset.GetDescription()).empty()) {
        const CPLStringList files(dataset.GetFileList());
        names.insert(files.List(), files.List() + files.size());
    }
    return names;
}

bool mayHaveSources(const std::string& name) {
    const std::string lower = lowerCase(name);
    return lower.ends_with(".vrt") || lower.starts_with("vrt://") ||
           lower.starts_with("midtone://") || lower.starts_with("/vsimidtone/") ||
           lower.ends_with("midtone-driver");
}

/// A folder of tables may hold other files too. Any other, such as a Zarr store, is one dataset.
void watchFolder(InputFiles& inputs, const fs::path& folder, GDALDataset& dataset) {
    const std::string_view driver = dataset.GetDriverName();
    if (driver != "CSV" && driver != "ESRI Shapefile" && driver != "MapInfo File") {
        inputs.protect(folder);
        return;
    }
    std::set<std::string> layers;
    for (OGRLayer* const layer : dataset.GetLayers()) {
        layers.insert(layer->GetName());
    }
    const char* const extension = driver == "CSV" ? ".csv" : ".shp";
    for (const fs::path& file : fs::directory_iterator(folder)) {
        if (layers.contains(utf8Of(file.stem())) &&
            lowerCase(utf8Of(file.extension())) == extension) {
            inputs.watch(file);
        }
    }
}

void watchDataset(InputFiles& inputs, GDALDataset& dataset, std::set<std::string>& opened) {
    const std::string own = dataset.GetDescription();
    opened.insert(own);
    for (const fs::path& file : localFilesIn(own)) {
        if (fs::is_directory(file)) {
            watchFolder(inputs, file, dataset);
        }
    }
    watchFilesNamed(inputs, own);
    for (const std::string& name : namesWithin(dataset)) {
        watchFilesNamed(inputs, name);
        if (mayHaveSources(name) && !localFilesIn(name).empty() && opened.insert(name).second) {
            const FailureTrap quiet;
            if (const GDALDatasetUniquePtr inner{GDALDataset::Open(name.c_str())}) {
                watchDataset(inputs, *inner, opened);
            }
        }
    }
}

}  // namespace

void watchFilesNamed(InputFiles& inputs, const std::string& name) {
    for (const fs::path& file : localFilesIn(name)) {
        const std::string lower = lowerCase(utf8Of(file));
        if (lower.ends_with(".aux.xml")) {
            // Any program that reads the raster may add its statistics to this.
            inputs.protect(file);
        } else if (fs::is_regular_file(file)) {
            inputs.watch(file);
        }
        if (lower.ends_with(".gpkg") || lower.ends_with(".sqlite")) {
            inputs.watch(fs::path(file) += "-wal");
        }
    }
}

void watchFilesOf(InputFiles& inputs, GDALDataset& dataset) {
    const NoPropertiesFile writesNothing;
    std::set<std::string> opened;
    watchDataset(inputs, dataset, opened);
}

}  // namespace midtone
