#include "renderer/gdal/variables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr const char* kOwnDomain = "MIDTONE";

/// Gives the file and the variable in a name such as HDF5:"a.h5"://v, with or without its quotes.
std::optional<std::pair<std::string, std::string>> partsOfName(const std::string& name) {
    const std::string lower = lowerCase(name.substr(0, name.find(':')));
    if (const std::string file = quotedPart(name); file != name) {
        const std::size_t end = name.find('"', name.find('"') + 1);
        std::string path = replaced(replaced(name.substr(end + 1), "\"", ""), ":", "/");
        return std::pair(file, path.erase(0, path.find_first_not_of('/')));
    }
    const std::size_t last = name.rfind(':');
    if ((lower != "netcdf" && lower != "hdf5" && lower != "zarr") || last == std::string::npos ||
        last <= lower.size()) {
        return std::nullopt;
    }
    std::string path = name.substr(last + 1);
    return std::pair(name.substr(lower.size() + 1, last - lower.size() - 1),
                     path.erase(0, path.find_first_not_of('/')));
}

/// GDAL's HDF5 driver writes a blank as an underscore.
std::string keyOfPath(const std::string& path) {
    return "/" + replaced(path, " ", "_");
}

/// A file as arrays. Its variables can be read for as long as it is held.
class ArrayFile {
  public:
    ArrayFile(const std::string& name, const std::string& driver) {
        const std::array<const char*, 2> drivers{driver == "HDF5Image" ? "HDF5" : driver.c_str(),
                                                 nullptr};
        const FailureTrap quiet;
        // Without a prefix, the two drivers share out their files by the ending.
        const char* const prefix = driver == "netCDF" ? "NETCDF:" : "HDF5:";
        const std::string whole = (driver == "Zarr" ? "" : prefix) + name;
        mFile.reset(GDALDataset::Open(whole.c_str(), GDAL_OF_MULTIDIM_RASTER, drivers.data()));
        addGroup(mFile ? mFile->GetRootGroup() : nullptr, "");
    }

    /// Lists the paths of the variables with two or more dimensions.
    [[nodiscard]] std::vector<std::string> grids() const {
        std::vector<std::string> paths;
        for (const Entry& entry : mEntries) {
            if (const auto array = entry.open(); array && array->GetDimensionCount() >= 2) {
                paths.push_back(entry.path);
            }
        }
        return paths;
    }

    /// Throws BadData, with GDAL's reason, if a variable cannot be opened.
    void checkAllOpen() const {
        for (const Entry& entry : mEntries) {
            const FailureTrap trap;
            trap.check(entry.group->OpenMDArray(entry.name) != nullptr,
                       "GDAL cannot read the variable " + entry.path +
                           ", so open it with xarray for Midtone's Python package");
        }
    }

    /// Takes a path, or the end of one. A Zarr array's path may be followed by indexes.
    [[nodiscard]] std::shared_ptr<GDALMDArray> find(const std::string& path) const {
        const std::string wanted = keyOfPath(path);
        auto found = std::ranges::find_if(mEntries, [&](const Entry& entry) {
            return (wanted + "/").starts_with(keyOfPath(entry.path) + "/");
        });
        if (found == mEntries.end()) {
            found = std::ranges::find(mEntries, path, &Entry::name);
        }
        return found != mEntries.end() ? found->open() : nullptr;
    }

  private:
    struct Entry {
        std::shared_ptr<GDALGroup> group;
        std::string name;
        std::string path;

        [[nodiscard]] std::shared_ptr<GDALMDArray> open() const {
            const FailureTrap quiet;
            return group->OpenMDArray(name);
        }
    };

    void addGroup(const std::shared_ptr<GDALGroup>& group, const std::string& prefix) {
        // Links can make a circle.
        constexpr int kDeepest = 16;
        if (!group || std::ranges::count(prefix, '/') > kDeepest) {
            return;
        }
        for (const std::string& name : group->GetMDArrayNames()) {
            mEntries.push_back({group, name, prefix + name});
        }
        for (const std::string& name : group->GetGroupNames()) {
            addGroup(group->OpenGroup(name), prefix + name + "/");
        }
    }

    GDALDatasetUniquePtr mFile;
    std::vector<Entry> mEntries;
};

/// The result holds its file open. Without a path, it is the file's only grid.
std::shared_ptr<GDALMDArray> openArray(const std::string& name, const std::string& driver,
                                       const std::string& path) {
    const auto file = std::make_shared<ArrayFile>(name, driver);
    const auto paths = path.empty() ? file->grids() : std::vector{path};
    auto array = paths.size() == 1 ? file->find(paths.front()) : nullptr;
    GDALMDArray* const bare = array.get();
    return bare == nullptr ? nullptr
                           : std::shared_ptr<GDALMDArray>(
                                 bare, [file, array](GDALMDArray*) mutable { array.reset(); });
}

bool isCoordinate(const Variable& variable) {
    const std::string name = lowerCase(keyOfPath(variable.path));
    return std::ranges::any_of(
        std::array{"/lat", "/lon", "/latitude", "/longitude", "_bnds", "_bounds"},
        [&name](const char* end) { return name.ends_with(end); });
}

std::string linesOfVariables(const std::vector<Variable>& variables) {
    std::string lines;
    for (const auto& [path, raster] : variables) {
        lines += path.empty() ? fmt::format("\n  '{}'", raster)
                              : fmt::format("\n  {}, or '{}'", path, raster);
    }
    return lines;
}

void mark(GDALDataset& dataset, const char* key, const std::string& text) {
    // The dataset's own method would save the mark beside the file.
    dataset.GDALMajorObject::SetMetadataItem(key, text.c_str(), kOwnDomain);
}

const char* markOf(GDALDataset& dataset, const char* key) {
    return dataset.GDALMajorObject::GetMetadataItem(key, kOwnDomain);
}

GDALDatasetUniquePtr cubeOf(const std::shared_ptr<GDALMDArray>& array, std::size_t x, std::size_t y,
                            const std::string& name, const std::string& driver) {
    GDALDatasetUniquePtr cube(array->AsClassicDataset(x, y));
    if (cube) {
        cube->SetDescription(name.c_str());
        mark(*cube, "DRIVER", driver);
        mark(*cube, "PATH", array->GetFullName().substr(1));
    }
    return cube;
}

}  // namespace

std::vector<Variable> subdatasetsOf(GDALDataset& dataset) {
    std::vector<Variable> found;
    const CPLStringList listed(CSLDuplicate(dataset.GetMetadata("SUBDATASETS")));
    const auto item = [&listed](int number, const char* part) -> std::string {
        const std::string key = fmt::format("SUBDATASET_{}_{}", number, part);
        return listed.FetchNameValueDef(key.c_str(), "");
    };
    for (int i = 1; !item(i, "NAME").empty(); ++i) {
        const std::string name = item(i, "NAME");
        const auto parts = partsOfName(name);
        Variable& own = found.emplace_back(Variable{parts ? parts->second : "", name});
        // Such a name has only a number. The description reads "[9x9] rain (16-bit integer)".
        if (own.raster.starts_with("HDF4_SDS:")) {
            const std::string text = item(i, "DESC");
            const std::size_t start = text.find(' ') + 1;
            own.path = text.substr(start, text.rfind(" (") - start);
        }
    }
    return found;
}

std::vector<Variable> variablesIn(GDALDataset& dataset) {
    const std::string name = dataset.GetDescription();
    const std::string driver = driverOf(dataset);
    const bool hasBands = dataset.GetRasterCount() > 0;
    const auto [file, opened] = partsOfName(name).value_or(std::pair(name, std::string()));
    if (!opened.empty() && hasBands && driver != "HDF5Image") {
        return {{opened, name}};
    }
    std::vector<Variable> found;
    // Versions of GDAL differ in what they list of a Zarr store, and in what they open directly. Of
    // HDF5, they pass over any variable with more than three dimensions.
    if (driver == "Zarr" || driver.starts_with("HDF5")) {
        const auto paths = ArrayFile(file, driver).grids();
        for (const std::string& path : paths) {
            const bool isOpen = hasBands &&
                                (paths.size() == 1 || keyOfPath(path) == keyOfPath(opened)) &&
                                !lacksDimensions(dataset);
            const std::string own = driver == "Zarr"
                                        ? fmt::format("ZARR:\"{}\":/{}", file, path)
                                        : fmt::format("HDF5:\"{}\":/{}", file, keyOfPath(path));
            found.push_back({path, isOpen ? name : own});
        }
        return found;
    }
    const char* const own = hasBands && driver != "GRIB"
                                ? dataset.GetRasterBand(1)->GetMetadataItem("NETCDF_VARNAME")
                                : nullptr;
    if (own == nullptr) {
        return subdatasetsOf(dataset);
    }
    found.push_back({own, name});
    return found;
}

std::optional<std::string> variableToOpen(GDALDataset& dataset,
                                          const std::optional<std::string>& field) {
    if (!field && dataset.GetRasterCount() > 0 && !lacksDimensions(dataset)) {
        return std::nullopt;
    }
    std::vector<Variable> all = variablesIn(dataset);
    std::erase_if(all, [](const Variable& own) { return own.path.empty(); });
    if (!field) {
        std::erase_if(all, isCoordinate);
        return all.size() == 1 ? std::optional(all.front().raster) : std::nullopt;
    }
    const std::string wanted = keyOfPath(field->substr(field->starts_with('/') ? 1 : 0));
    const std::array<std::function<bool(const std::string&)>, 3> closerFirst{
        [&](const std::string& key) { return key == wanted; },
        [&](const std::string& key) { return key.ends_with(wanted); },
        [&](const std::string& key) { return lowerCase(key).ends_with(lowerCase(wanted)); }};
    for (const auto& matches : closerFirst) {
        std::vector<Variable> found = all;
        std::erase_if(found, [&](const Variable& own) { return !matches(keyOfPath(own.path)); });
        if (found.size() > 1) {
            throw BadOption("{} has several variables called \"{}\". Set field to one of these:{}",
                            dataset.GetDescription(), excerpt(*field), linesOfVariables(found));
        }
        if (!found.empty()) {
            return found.front().raster;
        }
    }
    return std::nullopt;
}

void refuseVariable(GDALDataset& dataset, const std::optional<std::string>& field) {
    if (driverOf(dataset) == "Zarr") {
        ArrayFile(quotedPart(dataset.GetDescription()), "Zarr").checkAllOpen();
    }
    const std::string lines = linesOfVariables(variablesIn(dataset));
    if (lines.empty()) {
        throw BadOption("{} holds no raster.", dataset.GetDescription());
    }
    throw BadOption(
        "{} {}. Set field to a variable's name, or name a raster as the input:{}",
        dataset.GetDescription(),
        field ? fmt::format("has no variable \"{}\"", excerpt(*field)) : "holds several rasters",
        lines);
}

void markAsVariable(GDALDataset& dataset, const std::string& field) {
    mark(dataset, "FIELD", field);
}

bool isVariable(GDALDataset& dataset, const std::string& field) {
    const char* const own = markOf(dataset, "FIELD");
    return own != nullptr && field == own;
}

std::shared_ptr<GDALMDArray> arrayOf(GDALDataset& dataset) {
    const std::string driver = driverOf(dataset);
    if ((driver != "netCDF" && driver != "HDF5Image" && driver != "Zarr") ||
        dataset.GetRasterCount() == 0) {
        return nullptr;
    }
    const std::string name = dataset.GetDescription();
    const char* const own = isCube(dataset)
                                ? markOf(dataset, "PATH")
                                : dataset.GetRasterBand(1)->GetMetadataItem("NETCDF_VARNAME");
    const auto [file, path] = partsOfName(name).value_or(std::pair(name, std::string()));
    return openArray(file, driver, path.empty() && own != nullptr ? own : path);
}

std::vector<GUInt64> placeOfBand(const GDALMDArray& array, int band) {
    const auto& dimensions = array.GetDimensions();
    std::vector<GUInt64> place(dimensions.size());
    auto rest = static_cast<GUInt64>(band - 1);
    for (std::size_t i = std::max<std::size_t>(place.size(), 2) - 2; i-- > 0;) {
        place[i] = rest % dimensions[i]->GetSize();
        rest /= dimensions[i]->GetSize();
    }
    return place;
}

GDALDatasetUniquePtr cutAlong(GDALDataset& dataset, const std::shared_ptr<GDALMDArray>& array,
                              std::size_t x, std::size_t y) {
    auto cube = cubeOf(array, x, y, dataset.GetDescription(), driverOf(dataset));
    if (const char* const field = markOf(dataset, "FIELD"); cube && field != nullptr) {
        markAsVariable(*cube, field);
    }
    return cube;
}

GDALDatasetUniquePtr openCube(const std::string& name) {
    const auto parts = partsOfName(name);
    const bool isHdf5 = name.starts_with("HDF5:");
    const bool mayBeOne = isHdf5 || (name.starts_with("ZARR:") && !compat::kHasFullZarr &&
                                     name.find(':', name.rfind(":/") + 1) == std::string::npos);
    const std::string driver = isHdf5 ? "HDF5Image" : "Zarr";
    const auto array = parts && mayBeOne ? openArray(parts->first, driver, parts->second) : nullptr;
    const std::size_t rank = array ? array->GetDimensionCount() : 0;
    return rank > (isHdf5 ? 3 : 2) ? cubeOf(array, rank - 1, rank - 2, name, driver) : nullptr;
}

bool isCube(GDALDataset& dataset) {
    return markOf(dataset, "DRIVER") != nullptr;
}

bool lacksDimensions(GDALDataset& dataset) {
    const bool mayLack =
        dataset.GetDriverName() == std::string_view("HDF5Image") && dataset.GetRasterCount() == 1;
    const auto array = mayLack ? arrayOf(dataset) : nullptr;
    return array && array->GetDimensionCount() > 3;
}

std::string driverOf(GDALDataset& dataset) {
    return isCube(dataset) ? markOf(dataset, "DRIVER") : dataset.GetDriverName();
}

void refuseNewerZarr(const std::string& path) {
    VSIStatBufL status;
    if (!compat::kHasFullZarr && VSIStatL((path + "/zarr.json").c_str(), &status) == 0) {
        throw BadData(
            "{} is in Zarr's format 3, which takes GDAL 3.8 or later. Update GDAL, or open it with "
            "xarray for Midtone's Python package.",
            path);
    }
}

}  // namespace midtone
