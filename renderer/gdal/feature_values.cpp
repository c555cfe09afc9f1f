#include "renderer/gdal/feature_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "engine/errors.h"
#include "engine/number_text.h"
#include "engine/recipe.h"
#include "engine/text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

OGRLayer* findLayer(GDALDataset& dataset, const std::optional<std::string>& name) {
    if (dataset.GetLayerCount() == 0) {
        throw BadOption(fmt::format(
            "{} holds no vector layer. layer, field, where and divide-by are not for rasters.",
            dataset.GetDescription()));
    }
    if (!name && dataset.GetLayerCount() == 1) {
        return dataset.GetLayer(0);
    }
    if (OGRLayer* const layer = name ? dataset.GetLayerByName(name->c_str()) : nullptr) {
        return layer;
    }
    std::vector<std::string> names;
    for (OGRLayer* const layer : dataset.GetLayers()) {
        names.emplace_back(layer->GetName());
    }
    throw BadOption(fmt::format("{} has {}. Set layer to one of: {}.", dataset.GetDescription(),
                                name ? fmt::format("no layer \"{}\"", *name) : "several layers",
                                fmt::join(names, ", ")));
}

}  // namespace

OGRLayer& selectLayer(GDALDataset& dataset, const Selection& selection) {
    OGRLayer& layer = *findLayer(dataset, selection.layer);
    if (const auto& where = selection.where) {
        try {
            const FailureTrap trap;
            trap.check(layer.SetAttributeFilter(where->c_str()) == OGRERR_NONE,
                       fmt::format("where: \"{}\" is not a condition in OGR SQL", *where));
        } catch (const BadData& error) {
            throw BadOption(error.what());
        }
    }
    return layer;
}

int findField(OGRLayer& layer, std::string_view option, const std::optional<std::string>& name) {
    const OGRFeatureDefn& fields = *layer.GetLayerDefn();
    if (const int index = name ? fields.GetFieldIndex(name->c_str()) : -1; index >= 0) {
        return index;
    }
    std::vector<std::string> names;
    names.reserve(static_cast<std::size_t>(fields.GetFieldCount()));
    for (int i = 0; i < fields.GetFieldCount(); ++i) {
        names.emplace_back(fields.GetFieldDefn(i)->GetNameRef());
    }
    const std::string problem = name ? fmt::format("no field \"{}\"", *name) : "no chosen field";
    if (names.empty()) {
        throw BadData(fmt::format("The layer {} has no fields, so there are no values to fit.",
                                  layer.GetName()));
    }
    throw BadOption(fmt::format("The layer {} has {}. Set {} to one of: {}.", layer.GetName(),
                                problem, option, fmt::join(names, ", ")));
}

double numberIn(const OGRFeature& feature, int field) {
    if (!feature.IsFieldSetAndNotNull(field)) {
        return kMissing;
    }
    const OGRFieldDefn& definition = *feature.GetFieldDefnRef(field);
    const OGRFieldType type = definition.GetType();
    if (type == OFTInteger || type == OFTInteger64 || type == OFTReal) {
        return feature.GetFieldAsDouble(field);
    }
    const std::string_view text = trimmed(feature.GetFieldAsString(field));
    const auto number = text.empty() ? kMissing : parseNumber(text);
    if (!number) {
        throw BadData(fmt::format(
            "The field {} holds \"{}\" in feature {}, which is not a number. Choose another "
            "field, or leave such features out with where.",
            definition.GetNameRef(), text, feature.GetFID()));
    }
    return *number;
}

FeatureValues::FeatureValues(GDALDataset& dataset, Selection selection,
                             const std::optional<std::string>& weight)
    : mSelection(std::move(selection)),
      mLayer(&selectLayer(dataset, mSelection)),
      mField(findField(*mLayer, "field", mSelection.field)) {
    if (mSelection.divideBy) {
        mDivisor = findField(*mLayer, "divide-by", mSelection.divideBy);
    }
    if (weight == kAreaWeight) {
        mAreas.emplace(mLayer->GetSpatialRef());
    } else if (weight) {
        mWeight = findField(*mLayer, "weight", weight);
    }
}

double FeatureValues::valueOf(const OGRFeature& feature) const {
    double value = numberIn(feature, mField);
    if (const auto& leftOut = mSelection.nodata;
        leftOut && std::find(leftOut->begin(), leftOut->end(), value) != leftOut->end()) {
        return kMissing;
    }
    if (mDivisor) {
        const double divisor = numberIn(feature, *mDivisor);
        value = divisor == 0 ? kMissing : value / divisor;
    }
    return value * mSelection.times.value_or(1);
}

std::optional<double> FeatureValues::weightOf(const OGRFeature& feature) const {
    if (mAreas) {
        return mAreas->of(feature.GetGeometryRef());
    }
    return mWeight ? std::optional(numberIn(feature, *mWeight)) : std::nullopt;
}

}  // namespace midtone
