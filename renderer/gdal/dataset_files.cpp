#include "renderer/gdal/dataset_files.h"

#include <cpl_json.h>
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
        const std::string_view tag = node->eType == CXT_Element ? node->pszValue : "";
        if (tag == "SourceFilename" || tag == "SrcDataSource" || tag == "IndexDataset") {
            const std::string name = CPLGetXMLValue(node, "", "");
            const std::string file = quotedPart(name.starts_with("CSV:") ? name.substr(4) : name);
            const bool isRelative = CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"));
            names.insert(isRelative ? CPLProjectRelativeFilename(folder.c_str(), file.c_str())
                                    : name);
        }
        addSourceNames(node->psChild, folder, names);
    }
}

/// The tiles of a tile index. Any text may be a name, since its field may be called anything.
void addTileNames(const std::string& index, std::set<std::string>& names) {
    const GDALDatasetUniquePtr table(GDALDataset::Open(index.c_str(), GDAL_OF_VECTOR));
    const std::string folder = CPLGetPath(index.c_str());
    for (int i = 0; table && i < table->GetLayerCount(); ++i) {
        for (const auto& tile : *table->GetLayer(i)) {
            for (int field = 0; field < tile->GetFieldCount(); ++field) {
                if (const char* const text = tile->GetFieldAsString(field);
                    tile->GetFieldDefnRef(field)->GetType() == OFTString && *text != '\0') {
                    names.insert({text, CPLProjectRelativeFilename(folder.c_str(), text)});
                }
            }
        }
    }
}

/// The words of a saved pipeline's command, any of which may be a name.
void addCommandWords(const std::string& pipeline, std::set<std::string>& names) {
    CPLJSONDocument json;
    const std::string command = json.Load(pipeline) ? json.GetRoot().GetString("command_line") : "";
    const CPLStringList words(CSLTokenizeString2(command.c_str(), " =", CSLT_HONOURSTRINGS));
    const std::string folder = CPLGetPath(pipeline.c_str());
    for (int i = 0; i < words.size(); ++i) {
        names.insert({words[i], CPLProjectRelativeFilename(folder.c_str(), words[i])});
    }
}

/// GDAL lists only some of the sources of a dataset that is made of others.
std::set<std::string> namesWithin(GDALDataset& dataset) {
    const FailureTrap quiet;
    std::set<std::string> names;
    const std::string own = dataset.GetDescription();
    const std::string folder = CPLGetPath(own.c_str());
    if (const auto* const text = dataset.GetMetadata("xml:VRT")) {
        addSourceNames(CPLXMLTreeCloser(CPLParseXMLString(*text)).get(), folder, names);
    }
    // For a remote file, the rest would cost requests and name nothing local.
    const auto local = localFilesIn(own);
    if (local.empty()) {
        return names;
    }
    const std::string file = utf8Of(local.front());
    const std::string_view driver = dataset.GetDriverName();
    if (driver == "OGR_VRT" || lowerCase(file).ends_with(".gti")) {
        addSourceNames(CPLXMLTreeCloser(CPLParseXMLFile(file.c_str())).get(), folder, names);
    }
    if (driver == "GTI") {
        addTileNames(names.empty() ? file : *names.begin(), names);
    } else if (lowerCase(file).ends_with(".gdalg.json")) {
        addCommandWords(file, names);
    }
    const CPLStringList files(dataset.GetFileList());
    names.insert(files.List(), files.List() + files.size());
    return names;
}

bool mayHaveSources(const std::string& name) {
    const std::string lower = lowerCase(name);
    return lower.ends_with(".vrt") || lower.ends_with(".gdalg.json") ||
           lower.find(".gti") != std::string::npos || lower.starts_with("vrt://") ||
           lower.starts_with("midtone://") || lower.starts_with("/vsimidtone/") ||
           lower.ends_with("midtone-driver");
}

/// A folder of tables may hold other files too. Any other, such as a Zarr store, is one dataset.
void watchFolder(InputFiles& inputs, const fs::path& folder, GDALDataset& dataset) {
    const std::string_view driver = dataset.GetDriverName();
    if (driver != "CSV" && driver != "ESRI Shapefile") {
        inputs.protect(folder);
        return;
    }
    const char* const extension = driver == "CSV" ? ".csv" : ".shp";
    for (const fs::path& file : fs::directory_iterator(folder)) {
        if (lowerCase(utf8Of(file.extension())) == extension) {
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
