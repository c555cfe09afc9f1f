#include "renderer/gdal/dataset.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/table_file.h"

namespace midtone {

namespace {

bool isSidecar(const std::string& file) {
    constexpr std::array kEndings{".aux.xml", ".ovr", ".msk", ".dbf",  ".shx", ".prj",
                                  ".txt",     ".xml", ".pdf", ".html", "/"};
    const std::string lower = lowerCase(file);
    return lower.starts_with("__macosx/") || std::ranges::any_of(kEndings, [&](const char* ending) {
               return lower.ends_with(ending);
           });
}

/// The one dataset in the archive, or else the archive, which GDAL may know as a whole.
std::string pathInZip(const std::string& name) {
    std::string archive = "/vsizip/" + name;
    const CPLStringList files(VSIReadDirRecursive(archive.c_str()));
    std::vector<std::string> found;
    for (int i = 0; i < files.size(); ++i) {
        const std::string path = archive + "/" + files[i];
        if (!isSidecar(files[i]) && GDALIdentifyDriver(path.c_str(), nullptr) != nullptr) {
            found.push_back(path);
        }
    }
    const auto isLayer = [&](const std::string& path) {
        return lowerCase(path).ends_with(".shp") &&
               path.find('/', archive.size() + 1) == std::string::npos;
    };
    if (found.size() > 1 && !std::ranges::all_of(found, isLayer) &&
        !lowerCase(name).ends_with(".gdb.zip")) {
        throw BadOption("{} holds several datasets. Name one as the input:\n  '{}'", name,
                        fmt::join(found, "'\n  '"));
    }
    return found.size() == 1 ? found.front() : archive;
}

}  // namespace

GDALDatasetUniquePtr openDataset(const std::string& name, Content content,
                                 const ValueOptions& valueOptions) {
    // Some drivers would write what they have learned beside the file.
    const CPLConfigOptionSetter noProperties("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", true);
    // With "@", other drivers pass over this in silence.
    const std::array<const char*, 2> options{"@WRITE_GFS=NO", nullptr};
    const bool isZip = lowerCase(name).ends_with(".zip") && !name.starts_with("/vsi");
    const std::string path = isZip ? pathInZip(name) : name;
    const FailureTrap trap;
    const auto open = [&](unsigned int flags) {
        return GDALDatasetUniquePtr(
            GDALDataset::Open(path.c_str(), flags, nullptr, options.data()));
    };
    if (isTableFile(path, valueOptions)) {
        auto grid = content == Content::Any ? open(GDAL_OF_RASTER) : nullptr;
        return grid ? std::move(grid) : openTable(path, valueOptions);
    }
    // As features first, since GDAL takes a table of numbers for a raster's cells.
    auto dataset = content == Content::Any ? nullptr : open(GDAL_OF_VECTOR);
    if (!dataset) {
        dataset = open(GDAL_OF_RASTER | GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR);
    }
    if (!dataset) {
        trap.fail("Cannot open " + name);
    }
    return dataset;
}

std::string localPart(std::string path) {
    while (path.starts_with("/vsi") && path.find('/', 1) != std::string::npos) {
        path.erase(0, path.find('/', 1) + 1);
    }
    return path;
}

void refuseAsOutput(const std::string& input, const std::filesystem::path& output) {
    // In /vsizip/a.zip/a.tif, the file is some part of the way.
    const bool isInArchive = input.starts_with("/vsi");
    std::filesystem::path file = pathOf(localPart(input));
    for (std::error_code ignored; file.has_relative_path();
         file = isInArchive ? file.parent_path() : "") {
        if (std::filesystem::equivalent(file, output, ignored)) {
            throw BadOption(utf8Of(output) + " is also an input. Choose another output.");
        }
    }
}

void refuseAsOutput(GDALDataset& input, const std::filesystem::path& output) {
    std::error_code ignored;
    if (!std::filesystem::exists(output, ignored)) {
        return;
    }
    std::set<std::string> seen;
    const std::function<void(GDALDataset&)> check = [&](GDALDataset& dataset) {
        const CPLStringList files(dataset.GetFileList());
        for (int i = 0; i < files.size(); ++i) {
            refuseAsOutput(files[i], output);
            // A VRT lists its own sources, but not theirs.
            if (lowerCase(files[i]).ends_with(".vrt") && seen.insert(files[i]).second) {
                const FailureTrap quiet;
                if (const GDALDatasetUniquePtr inner{GDALDataset::Open(files[i])}) {
                    check(*inner);
                }
            }
        }
    };
    check(input);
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
    if (auto* const model = from.GetMetadata("RPC")) {
        to.SetMetadata(model, "RPC");
    }
}

bool selectsFeatures(GDALDataset& dataset, const ValueOptions& valueOptions) {
    const bool hasCells =
        dataset.GetRasterCount() > 0 || dataset.GetMetadata("SUBDATASETS") != nullptr;
    return valueOptions.asksForFeatures() || (!hasCells && !valueOptions.band);
}

}  // namespace midtone
