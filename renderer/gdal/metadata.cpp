#include "renderer/gdal/metadata.h"

#include <cpl_json.h>

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset_names.h"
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
    const bool isZarr3 = !files.empty() && std::string_view(files[0]).ends_with("zarr.json");
    return isZarr3 ? std::string(kZarr3) : driver;
}

BandMetadata metadataOf(GDALRasterBand& band, std::shared_ptr<const MetadataItems> shared) {
    return {formatOf(*band.GetDataset()), itemsOf(band), std::move(shared), band.GetDescription(),
            band.GetUnitType()};
}

/// As GDAL's NetCDF driver does by itself, it gives each dimension its calendar.
std::shared_ptr<const MetadataItems> withCalendars(GDALDataset& dataset) {
    MetadataItems items = itemsOf(dataset);
    const auto array = driverOf(dataset) == "Zarr" ? arrayOf(dataset) : nullptr;
    if (!array) {
        return std::make_shared<const MetadataItems>(std::move(items));
    }
    items.emplace("NETCDF_VARNAME", array->GetName());
    for (const auto& dimension : array->GetDimensions()) {
        const auto axis = dimension->GetIndexingVariable();
        const auto calendar = axis ? axis->GetAttribute("calendar") : nullptr;
        if (const char* const name = calendar ? calendar->ReadAsString() : nullptr) {
            items.emplace(dimension->GetName() + "#calendar", name);
        }
        items.emplace("NETCDF_DIM_" + dimension->GetName() + "_DEF",
                      fmt::format("{{{},}}", dimension->GetSize()));
    }
    return std::make_shared<const MetadataItems>(std::move(items));
}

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
    // NetCDF has many items, and each band all that it needs of them.
    GDALDataset& dataset = *band.GetDataset();
    return metadataOf(band, driverOf(dataset) == "netCDF" ? nullptr : sharedItemsOf(dataset));
}

BandList bandsOf(GDALDataset& dataset) {
    return {dataset.GetDescription(), dataset.GetRasterCount(),
            [&dataset, shared = std::shared_ptr<const MetadataItems>()](int number) mutable {
                shared = shared ? shared : withCalendars(dataset);
                return metadataOf(*dataset.GetRasterBand(number), shared);
            }};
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
