#include "renderer/gdal/feature_values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/recipe/recipe.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/table_file.h"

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

OGRLayer& selectLayer(GDALDataset& dataset, const ValueOptions& valueOptions) {
    OGRLayer& layer = *findLayer(dataset, valueOptions.layer);
    if (const auto& where = valueOptions.where) {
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
    std::vector<std::string> names;
    names.reserve(static_cast<std::size_t>(fields.GetFieldCount()));
    for (int i = 0; i < fields.GetFieldCount(); ++i) {
        names.emplace_back(fields.GetFieldDefn(i)->GetNameRef());
    }
    if (const auto index = name ? findName(names, *name) : std::nullopt) {
        return static_cast<int>(*index);
    }
    const std::string problem = name ? fmt::format("no field \"{}\"", *name) : "no chosen field";
    if (names.empty()) {
        throw BadData(fmt::format("The layer {} has no fields, so there are no values to fit.",
                                  layer.GetName()));
    }
    throw BadOption(fmt::format("The layer {} has {}. Set {} to one of: {}.", layer.GetName(),
                                problem, option, namesNear(names, name.value_or(""))));
}

NumberField::NumberField(OGRLayer& layer, int index, const ValueOptions& valueOptions)
    : mIndex(index) {
    const OGRFieldDefn& definition = *layer.GetLayerDefn()->GetFieldDefn(index);
    const OGRFieldType type = definition.GetType();
    if (type == OFTInteger || type == OFTInteger64 || type == OFTReal) {
        return;
    }
    mFingerprint = valueOptions.decimal;
    if (!mFingerprint) {
        DecimalGuess guess(definition.GetNameRef(), !hasSemicolons(layer));
        for (const auto& feature : layer) {
            guess.add(feature->GetFieldAsString(index));
        }
        mFingerprint = guess.mark();
    }
}

double NumberField::of(const OGRFeature& feature) const {
    if (!feature.IsFieldSetAndNotNull(mIndex)) {
        return kMissing;
    }
    const auto number = mFingerprint ? numberInText(textOf(feature), *mFingerprint)
                                     : feature.GetFieldAsDouble(mIndex);
    if (!number) {
        throw BadData(fmt::format(
            "The field {} holds \"{}\" in feature {}, which is not a number with a "
            "decimal {}. Choose another field, or leave such features out with where.",
            feature.GetFieldDefnRef(mIndex)->GetNameRef(), excerpt(trimmed(textOf(feature))),
            feature.GetFID(), nameOf(*mFingerprint)));
    }
    return *number;
}

std::string_view NumberField::textOf(const OGRFeature& feature) const {
    return mFingerprint ? feature.GetFieldAsString(mIndex) : "";
}

FeatureValues::FeatureValues(GDALDataset& dataset, ValueOptions valueOptions,
                             const std::optional<std::string>& weight)
    : mValueOptions(std::move(valueOptions)),
      mLayer(&selectLayer(dataset, mValueOptions)),
      mField(*mLayer, findField(*mLayer, "field", mValueOptions.field), mValueOptions) {
    if (mValueOptions.divideBy) {
        mDivisor.emplace(*mLayer, findField(*mLayer, "divide-by", mValueOptions.divideBy),
                         mValueOptions);
    }
    if (weight == kAreaWeight) {
        mAreas.emplace(mLayer->GetSpatialRef());
    } else if (weight) {
        mWeight.emplace(*mLayer, findField(*mLayer, "weight", weight), mValueOptions);
    }
}

double FeatureValues::valueOf(const OGRFeature& feature) const {
    double value = mField.of(feature);
    if (const auto& extraNoData = mValueOptions.nodata;
        extraNoData &&
        std::find(extraNoData->begin(), extraNoData->end(), value) != extraNoData->end()) {
        return kMissing;
    }
    if (mDivisor) {
        const double divisor = mDivisor->of(feature);
        value = divisor == 0 ? kMissing : value / divisor;
    }
    return value * mValueOptions.times.value_or(1);
}

double FeatureValues::valueOf(const OGRFeature& feature, MissingCount& missing) const {
    const double value = valueOf(feature);
    missing.add(value,
                std::isnan(value) && std::isnan(mField.of(feature)) ? mField.textOf(feature) : "");
    return value;
}

std::optional<double> FeatureValues::weightOf(const OGRFeature& feature) const {
    if (mAreas) {
        return mAreas->of(feature.GetGeometryRef());
    }
    return mWeight ? std::optional(mWeight->of(feature)) : std::nullopt;
}

}  // namespace midtone
