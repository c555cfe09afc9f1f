#include "plugin/gdal/raster_command.h"

#include "renderer/gdal/compat.h"

#if MIDTONE_HAS_GDAL_COMMAND

#include <gdal_utils.h>
#include <gdalalgorithm.h>

#include <map>

#include "engine/base/file_names.h"
#include "engine/recipe/recipe_colors.h"
#include "renderer/gdal/dataset_files.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/gdal/output/image.h"

namespace midtone {
namespace {

class RasterCommand final : public GDALAlgorithm {
  public:
    RasterCommand()
        : GDALAlgorithm("midtone", "Color a raster about a center, or evenly over skewed data.",
                        "") {
        AddProgressArg();
        AddOpenOptionsArg(&mOpenOptions);
        AddInputDatasetArg(&mInput, GDAL_OF_RASTER);
        AddOutputDatasetArg(&mOutput, GDAL_OF_RASTER);
        AddOutputFormatArg(&mFormat).AddMetadataItem(GAAMDI_REQUIRED_CAPABILITIES,
                                                     {GDAL_DCAP_RASTER, GDAL_DCAP_CREATECOPY});
        AddCreationOptionsArg(&mCreationOptions);
        AddOverwriteArg(&mOverwrites);
        // Unless this is on, GDAL deletes the output while it checks the arguments, even if that
        // is the input or the run then fails.
        AddArg(GDAL_ARG_NAME_APPEND, 0, "Always on", &mLeavesOutputToUs)
            .SetDefault(true)
            .SetHidden();
        addOption(kScaleArgument, "FILE", "Use this scale from `midtone fit`");
        addOption("rgba", "", "Four bands in place of one with a palette");
        for (const OptionInfo& info : knownOptions()) {
            if (isForConnections(info)) {
                addOption(std::string(info.name), info.form, std::string(info.help));
            }
        }
    }

  private:
    void addOption(const std::string& name, const std::string& form, const std::string& help) {
        if (form.empty()) {
            AddArg(name, 0, help, &mFlags[name]);
        } else {
            AddArg(name, 0, help, &mTexts[name]).SetMetaVar(form);
        }
    }

    [[nodiscard]] GDALDatasetUniquePtr openColored() {
        GDALDataset& input = *mInput.GetDatasetRef();
        const std::string name = input.GetDescription();
        if (name.empty() || EQUAL(input.GetDriverName(), "MEM")) {
            throw BadOption(
                "The input has no name to open it by. Write it to a file, which may be in "
                "/vsimem/.");
        }
        Arguments arguments;
        for (const auto& [option, text] : mTexts) {
            if (GetArg(option)->IsExplicitlySet()) {
                arguments.emplace_back(option, text);
            }
        }
        for (const auto& [option, isOn] : mFlags) {
            if (isOn) {
                arguments.emplace_back(option, "true");
            }
        }
        const std::string connection =
            std::string(kConnectionPrefix) + name + "?" + queryText(arguments);
        return GDALDatasetUniquePtr(GDALDataset::Open(connection.c_str(),
                                                      GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR,
                                                      nullptr, input.GetOpenOptions()));
    }

    [[nodiscard]] InputFiles inputFiles() {
        InputFiles inputs;
        watchFilesOf(inputs, *mInput.GetDatasetRef());
        watchFilesNamed(inputs, mTexts[kScaleArgument]);
        inputs.protect(paletteFileOf({.palette = mTexts["palette"]}).value_or(""));
        return inputs;
    }

    /// Null if GDAL has reported a failure.
    [[nodiscard]] std::unique_ptr<GDALDataset> write(const std::string& name,
                                                     GDALProgressFunc progress,
                                                     void* progressData) {
        GDALDatasetUniquePtr colored = openColored();
        // The first read fits, and a fit that fails must leave no file.
        if (GByte first = 0;
            !colored || colored->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, 1, 1, &first, 1, 1,
                                                            GDT_Byte, 0, 0, nullptr) != CE_None) {
            return nullptr;
        }
        CPLStringList words;
        for (const std::string& option : mCreationOptions) {
            words.AddString("-co").AddString(option.c_str());
        }
        if (!mFormat.empty()) {
            words.AddString("-of").AddString(mFormat.c_str());
        }
        const std::unique_ptr<GDALTranslateOptions, decltype(&GDALTranslateOptionsFree)> options(
            GDALTranslateOptionsNew(words.List(), nullptr), GDALTranslateOptionsFree);
        GDALTranslateOptionsSetProgress(options.get(), progress, progressData);
        std::unique_ptr<GDALDataset> result(GDALDataset::FromHandle(
            GDALTranslate(name.c_str(), colored.get(), options.get(), nullptr)));
        // A VRT holds on to its source.
        colored.release()->ReleaseRef();
        return result;
    }

    /// For an output in a virtual file system, which GDAL replaces by itself.
    void checkUnstaged(const std::string& name, const InputFiles& inputs) {
        for (const auto& file : localFilesIn(name)) {
            inputs.refuseAsOutput(file);
        }
        if (name == mInput.GetDatasetRef()->GetDescription()) {
            throw BadOption("{} is also an input. Choose another output.", name);
        }
        if (VSIStatBufL status; !mOverwrites && VSIStatL(name.c_str(), &status) == 0) {
            throw BadOption("{} exists. Add --overwrite to replace it.", name);
        }
    }

    [[nodiscard]] bool run(GDALProgressFunc progress, void* progressData) {
        const std::string name = mOutput.GetName();
        const InputFiles inputs = inputFiles();
        checkSizeToPaint(*mInput.GetDatasetRef());
        const bool isInMemory = EQUAL(mFormat.c_str(), "MEM");
        if (isInMemory || name.empty() || name.starts_with("/vsi")) {
            if (!isInMemory) {
                checkUnstaged(name, inputs);
            }
            auto result = write(name, progress, progressData);
            inputs.checkUnchanged();
            const bool isWritten = result != nullptr;
            if (isWritten) {
                mOutput.Set(std::move(result));
            }
            return isWritten;
        }
        StagedOutput output(pathOf(name), mOverwrites, &inputs);
        if (const auto result = write(utf8Of(output.path()), progress, progressData);
            !result || result->Close() != CE_None) {
            return false;
        }
        commitDataset(output);
        // For a program that calls the algorithm. Not every format can be read again.
        const FailureTrap quiet;
        if (std::unique_ptr<GDALDataset> result{GDALDataset::Open(name.c_str(), GDAL_OF_RASTER)}) {
            mOutput.Set(std::move(result));
        }
        return true;
    }

    bool RunImpl(GDALProgressFunc progress, void* progressData) override {
        bool isWritten = false;
        reportErrors([&] { isWritten = run(progress, progressData); });
        return isWritten;
    }

    GDALArgDatasetValue mInput;
    GDALArgDatasetValue mOutput;
    std::vector<std::string> mOpenOptions;
    std::vector<std::string> mCreationOptions;
    std::string mFormat;
    bool mOverwrites = false;
    bool mLeavesOutputToUs = true;
    std::map<std::string, std::string> mTexts;
    std::map<std::string, bool> mFlags;
};

}  // namespace

void registerRasterCommand() {
    GDALGlobalAlgorithmRegistry::GetSingleton().DeclareAlgorithm(
        {"raster", "midtone"}, [] { return std::make_unique<RasterCommand>(); });
}

}  // namespace midtone

#else

void midtone::registerRasterCommand() {}

#endif
