#include "plugin/gdal/raster_command.h"

#include "renderer/gdal/compat.h"

#if MIDTONE_HAS_GDAL_COMMAND

#include <gdal_utils.h>
#include <gdalalgorithm.h>

#include <map>

#include "engine/base/file_names.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/gdal_errors.h"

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
        refuseAsOutput(input, pathOf(mOutput.GetName()));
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

    bool RunImpl(GDALProgressFunc progress, void* progressData) override {
        GDALDatasetUniquePtr colored;
        reportErrors([&] { colored = openColored(); });
        // The first read fits, and a fit that fails must leave no file.
        if (GByte first = 0;
            !colored || colored->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, 1, 1, &first, 1, 1,
                                                            GDT_Byte, 0, 0, nullptr) != CE_None) {
            return false;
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
            GDALTranslate(mOutput.GetName().c_str(), colored.get(), options.get(), nullptr)));
        // A VRT holds on to its source.
        colored.release()->ReleaseRef();
        const bool isWritten = result != nullptr;
        if (isWritten) {
            mOutput.Set(std::move(result));
        }
        return isWritten;
    }

    GDALArgDatasetValue mInput;
    GDALArgDatasetValue mOutput;
    std::vector<std::string> mOpenOptions;
    std::vector<std::string> mCreationOptions;
    std::string mFormat;
    bool mOverwrites = false;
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
