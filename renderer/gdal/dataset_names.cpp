#include "renderer/gdal/dataset_names.h"

#include <fmt/ranges.h>
#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::array kArchivePrefixes{"/vsizip/", "/vsigzip/", "/vsitar/", "/vsi7z/", "/vsirar/"};

bool endsInAny(const std::string& name, std::initializer_list<const char*> endings) {
    return std::ranges::any_of(
        endings, [lower = lowerCase(name)](const char* ending) { return lower.ends_with(ending); });
}

bool isInArchive(const std::string& path) {
    return std::ranges::any_of(kArchivePrefixes,
                               [&](const char* prefix) { return path.starts_with(prefix); });
}

/// The one dataset in the archive, or else the archive, which GDAL may know as a whole.
std::string datasetIn(const std::string& prefix, const std::string& name) {
    std::string archive = prefix + name;
    const CPLStringList files(VSIReadDirRecursive(archive.c_str()));
    std::vector<std::string> found;
    std::vector<std::string> texts;
    for (int i = 0; i < files.size(); ++i) {
        const std::string path = archive + "/" + files[i];
        if (lowerCase(files[i]).starts_with("__macosx/") ||
            endsInAny(path, {".aux.xml", ".ovr", ".msk", ".dbf", ".shx", ".prj", ".xml", ".pdf",
                             ".html", "/"})) {
            continue;
        }
        if (endsInAny(path, {".txt"})) {
            texts.push_back(path);
        } else if (GDALIdentifyDriver(path.c_str(), nullptr) != nullptr) {
            found.push_back(path);
        }
    }
    // Beside anything else, a text is a "read me".
    const bool isGeodatabase = endsInAny(name, {".gdb.zip"});
    found = found.empty() && !isGeodatabase ? texts : found;
    const auto isLayer = [&](const std::string& path) {
        return endsInAny(path, {".shp"}) && path.find('/', archive.size() + 1) == std::string::npos;
    };
    if (found.size() > 1 && !std::ranges::all_of(found, isLayer) && !isGeodatabase) {
        throw BadOption("{} holds several datasets. Name one as the input:\n  '{}'", name,
                        fmt::join(found, "'\n  '"));
    }
    return found.size() == 1 ? found.front() : archive;
}

}  // namespace

std::string unpackedName(const std::string& name) {
    const bool isAddress = name.starts_with("http://") || name.starts_with("https://");
    const std::string file = isAddress ? "/vsicurl/" + name : name;
    if (isInArchive(name)) {
        return name;
    }
    if (endsInAny(name, {".zip", ".tar", ".tar.gz", ".tgz"})) {
        return datasetIn(endsInAny(name, {".zip"}) ? "/vsizip/" : "/vsitar/", file);
    }
    if (endsInAny(name, {".gz"})) {
        return "/vsigzip/" + file;
    }
    // GDAL would fetch a table and read it as it stands, however untidy.
    VSIStatBufL status;
    return isAddress && endsInAny(name, {".csv", ".tsv", ".txt", ".xlsx", ".ods"}) &&
                   VSIStatL(file.c_str(), &status) == 0
               ? file
               : name;
}

std::string localPart(std::string path) {
    while (isInArchive(path)) {
        path.erase(0, path.find('/', 1) + 1);
    }
    return path.starts_with("/vsi") ? "" : path;
}

std::string quotedPart(const std::string& name) {
    const auto parts = split(name, '"');
    return parts.size() == 3 && parts[0].ends_with(':') ? std::string(parts[1]) : name;
}

}  // namespace midtone
