#include "renderer/gdal/driver/driver.h"

#include <fmt/format.h>

#include <cerrno>
#include <map>
#include <mutex>

#include "engine/base/file_names.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/style/style.h"
#include "renderer/gdal/completion.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/dataset_files.h"
#include "renderer/gdal/driver/colored_dataset.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/driver/named_files.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

class SharedFit {
  public:
    /// Gives what the first caller has fitted. The others wait for that.
    std::shared_ptr<const Coloring> coloring(const std::function<Styled()>& fit) {
        const std::lock_guard lock(mTurn);
        if (mIsFitting) {
            throw BadData("The raster is its own source. Name the raster of values in the VRT.");
        }
        if (!mColoring) {
            mIsFitting = true;
            const auto end = [](bool* isFitting) { *isFitting = false; };
            const std::unique_ptr<bool, decltype(end)> atTheEnd(&mIsFitting);
            const Styled styled = fit();
            for (const Note& note : styled.notes) {
                CPLError(CE_Warning, CPLE_AppDefined, "midtone: %s", note.text.c_str());
            }
            mColoring = styled.style.coloring;
        }
        return mColoring;
    }

  private:
    std::recursive_mutex mTurn;
    bool mIsFitting = false;
    std::shared_ptr<const Coloring> mColoring;
};

/// Each thread of a program opens a dataset of its own. Those that are open together fit once.
std::shared_ptr<SharedFit> sharedFitFor(const std::string& key) {
    static std::mutex turn;
    static std::map<std::string, std::weak_ptr<SharedFit>> fits;
    const std::lock_guard lock(turn);
    std::erase_if(fits, [](const auto& entry) { return entry.second.expired(); });
    auto fit = fits[key].lock();
    if (!fit) {
        fits[key] = fit = std::make_shared<SharedFit>();
    }
    return fit;
}

/// Tells one request from another, and a file from what it was before.
std::string keyOf(const GDALOpenInfo& request, GDALDataset& source) {
    std::string key = request.pszFilename;
    for (int i = 0; i < CSLCount(request.papszOpenOptions); ++i) {
        key.append("\n").append(request.papszOpenOptions[i]);
    }
    const CPLStringList files(source.GetFileList());
    if (VSIStatBufL status; !files.empty() && VSIStatL(files[0], &status) == 0) {
        std::error_code ignored;
        key += fmt::format(
            "\n{} {} {} {}", status.st_ino, status.st_size, status.st_mtime,
            std::filesystem::last_write_time(pathOf(files[0]), ignored).time_since_epoch().count());
    }
    return key;
}

/// A host has more threads only if its user has said so, as for GDAL's own drivers. A VRT gets
/// none, since they would wait forever if it led back to itself.
int threadsFor(GDALDataset& source) {
    if (!EQUAL(source.GetDriverName(), "GTiff")) {
        return 1;
    }
    const char* const given = CPLGetConfigOption("GDAL_NUM_THREADS", "1");
    const double count = parseNumber(given).value_or(1);
    return EQUAL(given, "ALL_CPUS") || count >= CPLGetNumCPUs()
               ? kAllCores
               : static_cast<int>(std::max(1.0, count));
}

GDALDatasetUniquePtr openColored(const GDALOpenInfo& request) {
    if (request.eAccess == GA_Update) {
        throw BadOption("A colored raster can only be read. Change its source, or copy it first.");
    }
    CPLStringList openOptions(CSLDuplicate(request.papszOpenOptions));
    const Connection connection =
        readConnection(request.pszFilename, openOptions.FetchNameValueDef(kArgumentsOption, ""));
    openOptions.SetNameValue(kArgumentsOption, nullptr);

    const auto finished =
        connection.scale ? std::optional(coloringNamed(*connection.scale)) : std::nullopt;
    const ValueOptions& given = connection.options.values;
    refuseSpecialFile(connection.source);
    InputFiles files;
    watchFilesNamed(files, connection.source);
    auto source =
        openDataset(connection.source, Content::Any, toOpenBy(given, finished), openOptions);
    if (selectsFeatures(*source, given)) {
        throw BadOption("{} holds no raster{}. For a vector layer, use `midtone paint`.",
                        connection.source, given.field ? " named " + excerpt(*given.field) : "");
    }
    Notes none;
    const Options options = completedFor(*source, connection.options, finished, none);
    Recipe recipe = finished ? finished->recipe() : options.recipe;
    recipe.shade = options.recipe.shade ? options.recipe.shade : recipe.shade;
    recipe.missing = finished ? finished->scale().table().missing : recipe.missing;
    const auto bands = connection.marked(bandsToColor(*source, options.values, recipe));
    const auto shared =
        sharedFitFor(keyOf(request, *source) + (finished ? compactText(*finished) : ""));
    const auto fit = [=] {
        return shared->coloring([&] {
            return useOrFit({options, nullptr}, finished, [&] {
                const int threads = threadsFor(*bands.front().cells->GetDataset());
                Gathered gathered = gather(bands, options, ignoreProgress, threads);
                // The other threads have opened the source by its name.
                if (threads != 1) {
                    files.checkUnchanged();
                }
                return gathered;
            });
        });
    };
    // Whatever is wrong without any data is said now, and not halfway through the host's work.
    if (!finished) {
        checkAllApply(recipe);
        checkPalette(recipe);
        std::ignore = weighsCellsByArea(recipe);
    } else if (!options.recipe.isShaded() || !combinationOf(recipe).isLit ||
               finished->scale().table().relief) {
        fit();
    }
    auto colored = std::make_shared<ColoredBands>(
        bands, recipe, fit, connection.isRgba ? PixelLayout::Rgba : PixelLayout::Paletted);
    auto dataset = coloredDataset(std::move(colored), Labels::Kept, std::move(source));
    dataset->SetDescription(request.pszFilename);
    return dataset;
}

// By default, GDAL would do these to the files that the dataset lists, which are its source's.
template <typename... Names>
CPLErr refuseToChange(Names... /*names*/) {
    return reportErrors([] {
        throw BadOption("A colored raster has no file of its own to delete, rename or copy.");
    });
}

// What is wrong with a name is said when it is opened.
void passNamesForFiles() {
    const std::unique_ptr<VSIFilesystemPluginCallbacksStruct,
                          decltype(&VSIFreeFilesystemPluginCallbacksStruct)>
        calls(VSIAllocFilesystemPluginCallbacksStruct(), VSIFreeFilesystemPluginCallbacksStruct);
    calls->stat = [](void* /*data*/, const char* /*name*/, VSIStatBufL* status, int /*flags*/) {
        *status = {};
        status->st_mode = S_IFREG;
        return 0;
    };
    calls->open = [](void* /*data*/, const char* /*name*/, const char* /*access*/) -> void* {
        errno = EINVAL;
        return nullptr;
    };
    VSIInstallPluginHandler(kPrefixAsAFile.data(), calls.get());
}

}  // namespace

void registerDriver() {
    if (GDALGetDriverByName(kDriverName) != nullptr) {
        return;
    }
    auto driver = std::make_unique<GDALDriver>();
    driver->SetDescription(kDriverName);
    driver->SetMetadataItem(GDAL_DMD_LONGNAME, "Raster colored by Midtone");
    driver->SetMetadataItem(GDAL_DCAP_RASTER, "YES");
    driver->SetMetadataItem(GDAL_DCAP_VIRTUALIO, "YES");
    driver->SetMetadataItem(GDAL_DMD_CONNECTION_PREFIX, kConnectionPrefix.data());
    driver->pfnIdentify = [](GDALOpenInfo* request) {
        return isConnection(request->pszFilename) ? TRUE : FALSE;
    };
    driver->pfnOpen = [](GDALOpenInfo* request) {
        GDALDatasetUniquePtr dataset;
        if (isConnection(request->pszFilename)) {
            reportErrors([&] { dataset = openColored(*request); });
        }
        return dataset.release();
    };
    driver->pfnDelete = refuseToChange<const char*>;
    driver->pfnRename = refuseToChange<const char*, const char*>;
    driver->pfnCopyFiles = refuseToChange<const char*, const char*>;
    GetGDALDriverManager()->RegisterDriver(driver.release());
    passNamesForFiles();
}

}  // namespace midtone
