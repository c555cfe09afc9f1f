#include "renderer/gdal/ogr_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/table_file.h"

namespace midtone {
namespace {

OGRLayer* findLayer(GDALDataset& dataset, const std::optional<std::string>& name) {
    if (dataset.GetLayerCount() == 0) {
        throw BadOption(
            "{} holds no vector layer. layer, field, where and divide-by are not for rasters.",
            dataset.GetDescription());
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
    throw BadOption("{} has {}. Set layer to one of: {}.", dataset.GetDescription(),
                    name ? fmt::format("no layer \"{}\"", *name) : "several layers",
                    fmt::join(names, ", "));
}

}  // namespace

OgrTable::OgrTable(GDALDataset& dataset, const ValueOptions& options)
    : mLayer(findLayer(dataset, options.layer)),
      mFailure(std::string("Cannot read ") + dataset.GetDescription()) {
    if (const auto& where = options.where) {
        try {
            const FailureTrap trap;
            trap.check(mLayer->SetAttributeFilter(where->c_str()) == OGRERR_NONE,
                       fmt::format("where: \"{}\" is not a condition in OGR SQL", *where));
        } catch (const BadData& error) {
            throw BadOption(error.what());
        }
    }
    name = mLayer->GetName();
    trustsPoints = !hasSemicolons(*mLayer);
    for (int i = 0; i < mLayer->GetLayerDefn()->GetFieldCount(); ++i) {
        const OGRFieldDefn& field = *mLayer->GetLayerDefn()->GetFieldDefn(i);
        const OGRFieldType type = field.GetType();
        fields.push_back(
            {field.GetNameRef(), type != OFTInteger && type != OFTInteger64 && type != OFTReal});
    }
}

bool OgrTable::next() {
    const FailureTrap trap;
    mFeature.reset(mLayer->GetNextFeature());
    trap.check(true, mFailure);
    return mFeature != nullptr;
}

std::optional<double> OgrTable::number(int field) {
    if (!mFeature->IsFieldSetAndNotNull(field)) {
        return NAN;
    }
    const bool isText = fields[static_cast<std::size_t>(field)].mayHoldText;
    return isText ? std::nullopt : std::optional(mFeature->GetFieldAsDouble(field));
}

bool addPointsOf(const OGRGeometry* geometry, std::vector<Point>& points) {
    if (geometry == nullptr || geometry->IsEmpty() != 0) {
        return true;
    }
    if (const auto* const point = dynamic_cast<const OGRPoint*>(geometry)) {
        points.push_back({point->getX(), point->getY()});
        return true;
    }
    const auto* const collection = dynamic_cast<const OGRGeometryCollection*>(geometry);
    return collection != nullptr &&
           std::all_of(collection->begin(), collection->end(),
                       [&](const OGRGeometry* member) { return addPointsOf(member, points); });
}

}  // namespace midtone
