#include "renderer/gdal/dataset_names.h"

#include <fmt/ranges.h>
#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::array kArchivePrefixes{"/vsizip/", "/vsigzip/", "/vsitar/", "/vsi7z/", "/vsirar/"};

bool endsInAny(const std::string& name, std::initializer_list<const char*> extensions) {
    return std::ranges::any_of(extensions, [lower = lowerCase(name)](const char* extension) {
        return lower.ends_with(extension);
    });
}

bool isInArchive(const std::string& path) {
    return std::ranges::any_of(kArchivePrefixes,
                               [&](const char* prefix) { return path.starts_with(prefix); });
}

/// The outermost folder that describes itself as Zarr does, after a slash unless it is the top.
std::optional<std::string> zarrStoreAmong(const CPLStringList& files) {
    std::optional<std::string> store;
    for (int i = 0; i < files.size(); ++i) {
        const std::string path = std::string("/") + files[i];
        const std::string folder = path.substr(0, path.rfind('/'));
        if (endsInAny(path, {"/.zgroup", "/.zarray", "/zarr.json"}) &&
            (!store || folder.size() < store->size())) {
            store = folder;
        }
    }
    return store;
}

/// The one dataset in the archive, or else the archive, which GDAL may know as a whole.
std::string datasetIn(const std::string& prefix, const std::string& name) {
    std::string archive = prefix + name;
    const CPLStringList files(VSIReadDirRecursive(archive.c_str()));
    if (const auto store = zarrStoreAmong(files)) {
        return archive + *store;
    }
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

bool isThere(const std::filesystem::path& file) {
    std::error_code ignored;
    return std::filesystem::exists(file, ignored);
}

/// What a name such as vrt://a.tif?bands=1 or /vsisubfile/0_99,a.tif is wrapped around.
std::string wrappedName(const std::string& name) {
    const std::string lower = lowerCase(name.substr(0, 20));
    for (const std::string_view prefix : {"vrt://", "midtone://", "/vsimidtone/", "file://"}) {
        if (lower.starts_with(prefix)) {
            const std::string rest = name.substr(prefix.size());
            return rest.substr(0, rest.rfind('?'));
        }
    }
    if (isInArchive(name) || name.starts_with("/vsisparse/")) {
        const std::string rest = name.substr(name.find('/', 1) + 1);
        return rest.starts_with('{') ? rest.substr(1, rest.rfind('}') - 1) : rest;
    }
    if (name.starts_with("/vsisubfile/")) {
        return name.substr(name.find(',') + 1);
    }
    if (name.starts_with("/vsicached?") || name.starts_with("/vsicrypt/")) {
        const std::size_t key = name.find("file=");
        const std::string rest =
            name.substr(key == std::string::npos ? name.find('/', 1) + 1 : key + 5);
        return rest.substr(0, rest.find('&'));
    }
    return quotedPart(name);
}

}  // namespace

NamedLayer namedLayerIn(const std::string& name) {
    constexpr std::string_view kMark = "|layername=";
    const std::size_t mark = name.find(kMark);
    if (mark == std::string::npos) {
        return {name};
    }
    return {name.substr(0, mark), name.substr(mark + kMark.size())};
}

std::string withoutQuery(const std::string& name) {
    const std::size_t scheme = name.find("://");
    return scheme == std::string::npos ? name : name.substr(0, name.find('?', scheme));
}

std::vector<std::filesystem::path> localFilesIn(const std::string& name) {
    constexpr std::size_t kLongestName = 1 << 13;
    constexpr std::size_t kMostPieces = 8;
    if (isThere(pathOf(name))) {
        return {pathOf(name)};
    }
    if (const std::string inner = wrappedName(name); inner.size() < name.size()) {
        return inner.size() <= kLongestName ? localFilesIn(inner)
                                            : std::vector<std::filesystem::path>();
    }
    if (name.starts_with("/vsi") || name.find("://") != std::string::npos ||
        name.size() > kLongestName) {
        return {};
    }
    // In a.zip/maps/b.tif, the file is some part of the way.
    for (auto part = pathOf(name); part.has_relative_path(); part = part.parent_path()) {
        if (isThere(part) && !std::filesystem::is_directory(part)) {
            return {part};
        }
    }
    // Each driver has its own order of pieces after its prefix, and a file's name may have colons.
    std::vector<std::size_t> colons;
    for (std::size_t i = 0; i <= name.size() && colons.size() < kMostPieces; ++i) {
        colons.insert(colons.end(), i == name.size() || name[i] == ':' ? 1 : 0, i);
    }
    for (auto start = colons.begin(); start != colons.end(); ++start) {
        for (auto end = start + 1; end != colons.end(); ++end) {
            const std::string piece = name.substr(*start + 1, *end - *start - 1);
            if (isThere(pathOf(piece)) || piece.starts_with("/vsi")) {
                return localFilesIn(piece);
            }
        }
    }
    return {};
}

std::string nameToShow(const std::string& name) {
    const auto files = localFilesIn(name);
    if (!files.empty() && !isInArchive(name)) {
        return utf8Of(files.front().filename());
    }
    // What follows a ; is a session's key on some servers.
    const std::string inner = quotedPart(name);
    const std::string path = inner.substr(0, inner.find_first_of("?#;"));
    const std::string last = path.substr(path.rfind('/') + 1);
    const bool isPath = path.find("/vsi") != std::string::npos || path.starts_with("http");
    return isPath && last.find_first_of("@:=%") == std::string::npos &&
                   last.find('.') != std::string::npos
               ? last
               : "";
}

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
    return isAddress && endsInAny(withoutQuery(name), {".csv", ".tsv", ".txt", ".xlsx", ".ods"}) &&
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
    // HDF-EOS puts quotes around a grid's or a field's name too.
    const bool isPaired = parts.size() == 3 || parts.size() == 5 || parts.size() == 7;
    return isPaired && parts[0].ends_with(':') ? std::string(parts[1]) : name;
}

}  // namespace midtone
