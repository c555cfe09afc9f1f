#include "renderer/gdal/metadata.h"

#include <cpl_json.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/variables.h"

namespace midtone {
namespace {

MetadataItems itemsOf(GDALMajorObject& object) {
    MetadataItems items;
    for (CSLConstList line = object.GetMetadata(); line != nullptr && *line != nullptr; ++line) {
        const std::string_view pair = *line;
        if (const std::size_t equals = pair.find('='); equals != std::string_view::npos) {
            items.emplace(pair.substr(0, equals), pair.substr(equals + 1));
        }
    }
    return items;
}

std::shared_ptr<const MetadataItems> sharedItemsOf(GDALDataset& dataset) {
    return std::make_shared<const MetadataItems>(itemsOf(dataset));
}

std::string formatOf(GDALDataset& dataset) {
    const std::string driver = driverOf(dataset);
    if (isCube(dataset) && driver != "Zarr") {
        return std::string(kAnyArray);
    }
    const CPLStringList files(driver == "Zarr" ? dataset.GetFileList() : nullptr);
    const std::string header = quotedPart(dataset.GetDescription()) + "/zarr.json";
    VSIStatBufL status;
    const bool isZarr3 = files.empty() ? compat::kHasFullZarr && isCube(dataset) &&
                                             VSIStatL(header.c_str(), &status) == 0
                                       : std::string_view(files[0]).ends_with("zarr.json");
    return isZarr3 ? std::string(kZarr3) : driver;
}

BandMetadata metadataOf(GDALRasterBand& band, std::shared_ptr<const MetadataItems> shared) {
    return {formatOf(*band.GetDataset()), itemsOf(band), std::move(shared), band.GetDescription(),
            band.GetUnitType()};
}

std::string textIn(const GDALMDArray& array, const char* attribute) {
    const auto found = array.GetAttribute(attribute);
    const char* const text = found ? found->ReadAsString() : nullptr;
    return text != nullptr ? text : "";
}

std::string textAt(const GDALMDArray& line, GUInt64 place) {
    const std::size_t count = 1;
    const FailureTrap quiet;
    if (double number = 0; line.GetDataType().GetClass() == GEDTC_NUMERIC) {
        const auto type = GDALExtendedDataType::Create(GDT_Float64);
        return line.Read(&place, &count, nullptr, nullptr, type, &number) ? shortestText(number)
                                                                          : "";
    }
    char* text = nullptr;
    line.Read(&place, &count, nullptr, nullptr, GDALExtendedDataType::CreateString(), &text);
    const std::unique_ptr<char, decltype(&VSIFree)> owned(text, VSIFree);
    return text != nullptr ? text : "";
}

/// Gives bands what GDAL's interface for rasters leaves out of their coordinates: calendars, names,
/// and dates that are no dimension's own. It spells them as the NetCDF driver would.
class Series {
  public:
    explicit Series(GDALDataset& dataset) : mDataset(&dataset), mArray(arrayOf(dataset)) {
        MetadataItems items = itemsOf(dataset);
        if (mArray && driverOf(dataset) != "HDF5Image") {
            items.emplace("NETCDF_VARNAME", mArray->GetName());
            addAxes(items);
        }
        mShared = std::make_shared<const MetadataItems>(std::move(items));
    }

    [[nodiscard]] BandMetadata metadataOfBand(int number) const {
        BandMetadata band = metadataOf(*mDataset->GetRasterBand(number), mShared);
        for (const auto& [line, along] : mLines) {
            const GUInt64 place = along ? placeOfBand(*mArray, number).at(*along) : 0;
            if (along) {
                const std::string& dimension = mArray->GetDimensions()[*along]->GetName();
                band.own.erase(kOfDimension + dimension);
                band.own.erase("DIM_" + dimension + "_INDEX");
            }
            band.own[kOfDimension + line->GetName()] = textAt(*line, place);
        }
        return band;
    }

  private:
    static constexpr const char* kOfDimension = "NETCDF_DIM_";

    struct Line {
        std::shared_ptr<GDALMDArray> numbers;
        /// The place of its dimension among the variable's. A single date has none.
        std::optional<std::size_t> along;
    };

    /// Returns whether the coordinate is of dates.
    static bool describe(const GDALMDArray& line, MetadataItems& items) {
        items.emplace(line.GetName() + "#units", line.GetUnit());
        items.emplace(line.GetName() + "#calendar", textIn(line, "calendar"));
        return line.GetUnit().find(" since ") != std::string::npos;
    }

    void addAxes(MetadataItems& items) {
        const auto& dimensions = mArray->GetDimensions();
        bool hasDates = false;
        for (std::size_t i = 0; i < dimensions.size(); ++i) {
            items.emplace(kOfDimension + dimensions[i]->GetName() + "_DEF",
                          fmt::format("{{{},}}", dimensions[i]->GetSize()));
            const auto line = dimensions[i]->GetIndexingVariable();
            hasDates =
                (line && describe(*line, items) && line->GetName() == dimensions[i]->GetName()) ||
                hasDates;
            if (line && line->GetDataType().GetClass() == GEDTC_STRING && isOfBands(i)) {
                mLines.push_back({line, i});
            }
        }
        const FailureTrap quiet;
        for (const auto& line : hasDates ? Arrays() : mArray->GetCoordinateVariables()) {
            const auto& own = line->GetDimensions();
            const auto same = std::ranges::find(dimensions, own.empty() ? "" : own[0]->GetName(),
                                                &GDALDimension::GetName);
            const auto along = static_cast<std::size_t>(same - dimensions.begin());
            if (!hasDates && (own.empty() || (own.size() == 1 && isOfBands(along))) &&
                textIn(*line, "standard_name") != "forecast_reference_time" &&
                describe(*line, items)) {
                mLines.push_back({line, own.empty() ? std::nullopt : std::optional(along)});
                hasDates = true;
            }
        }
    }

    /// The bands of a cube that was turned count other dimensions than the first.
    [[nodiscard]] bool isOfBands(std::size_t dimension) const {
        const auto& all = mArray->GetDimensions();
        return dimension + 2 < all.size() &&
               std::cmp_equal(all.back()->GetSize(), mDataset->GetRasterXSize());
    }

    using Arrays = std::vector<std::shared_ptr<GDALMDArray>>;

    GDALDataset* mDataset;
    std::shared_ptr<GDALMDArray> mArray;
    std::shared_ptr<const MetadataItems> mShared;
    std::vector<Line> mLines;
};

// Only GDAL's interface for arrays tells an attribute's type.
bool hasLimitsOfFloats(GDALDataset& dataset) {
    const auto array = arrayOf(dataset);
    const auto isFloat = [&array](const char* name) {
        const auto attribute = array->GetAttribute(name);
        return attribute &&
               GDALDataTypeIsFloating(attribute->GetDataType().GetNumericDataType()) != 0;
    };
    return array &&
           std::ranges::any_of(std::array{"valid_range", "valid_min", "valid_max"}, isFloat);
}

/// Before 3.7, GDAL widens Zarr's signed bytes, after which their bits are no longer the file's.
void checkHasItsBits(GDALDataset& dataset) {
    const auto array =
        !compat::kGdalInt8 && driverOf(dataset) == "Zarr" ? arrayOf(dataset) : nullptr;
    const std::string store = quotedPart(dataset.GetDescription());
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLErrorStateBackuper unnoticed;
    CPLJSONDocument header;
    if (array &&
        (header.Load(store + array->GetFullName() + "/.zarray") ||
         header.Load(store + "/.zarray")) &&
        header.GetRoot().GetString("dtype").ends_with("i1")) {
        throw BadData(
            "{} holds unsigned bytes as signed ones, which GDAL reads wrongly before 3.7. Update "
            "GDAL, or save the variable as uint8.",
            store);
    }
}

}  // namespace

BandMetadata attributesOf(GDALRasterBand& band) {
    // Other formats have nothing there for a band, and maybe long lists.
    GDALDataset& dataset = *band.GetDataset();
    const std::string driver = driverOf(dataset);
    const bool needsShared = driver == "Zarr" || driver == "HDF4Image" || isCube(dataset);
    return metadataOf(band, needsShared ? sharedItemsOf(dataset) : nullptr);
}

BandList bandListOf(GDALDataset& dataset) {
    return {dataset.GetDescription(), dataset.GetRasterCount(),
            [&dataset, series = std::shared_ptr<const Series>()](int number) mutable {
                series = series ? series : std::make_shared<const Series>(dataset);
                return series->metadataOfBand(number);
            }};
}

bool runsAlongTheGround(GDALDataset& dataset) {
    const std::string driver = driverOf(dataset);
    if ((driver != "netCDF" && driver != "Zarr") || dataset.GetRasterCount() < 2) {
        return false;
    }
    // Only the items that tell, since each band of a long series may ask.
    BandMetadata band = metadataOf(*dataset.GetRasterBand(1), nullptr);
    MetadataItems items;
    for (const auto& [key, value] : band.own) {
        for (const std::string& name :
             {key + "_DEF", replaced(key, "NETCDF_DIM_", "") + "#units"}) {
            const char* const item = dataset.GetMetadataItem(name.c_str());
            items.emplace(name, item != nullptr ? item : "");
        }
    }
    band.shared = std::make_shared<const MetadataItems>(std::move(items));
    return liesAlongTheGround(band);
}

MetadataReader::MetadataReader(GDALDataset& dataset)
    : mDataset(&dataset), mShared(sharedItemsOf(dataset)) {}

Meaning MetadataReader::meaningOf(int band, const CellFormat& reported) {
    Meaning meaning =
        midtone::meaningOf(metadataOf(*mDataset->GetRasterBand(band), mShared), reported, [this] {
            return mHasLimitsOfFloats ? *mHasLimitsOfFloats
                                      : mHasLimitsOfFloats.emplace(hasLimitsOfFloats(*mDataset));
        });
    if (reported.type == CellType::Int16 && meaning.format.type != reported.type) {
        checkHasItsBits(*mDataset);
    }
    return meaning;
}

}  // namespace midtone
