#include "renderer/qgis/sources/layer_source.h"

#include <fmt/format.h>
#include <qgsmeshlayer.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/base/errors.h"
#include "engine/base/text_file.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/sources/mesh.h"

namespace midtone {

namespace {

template <typename Function>
auto naming(const std::string& name, Function function) {
    return name.empty() ? function() : namingFile(name, function);
}

class JoinedSource : public LayerSource {
  public:
    explicit JoinedSource(const std::vector<LayerValues>& parts) {
        for (const LayerValues& part : parts) {
            if (!part.layer->isValid()) {
                throw BadData(
                    fmt::format("The layer \"{}\" cannot be read. Repair its data source.",
                                part.layer->name().toStdString()));
            }
            const std::string name = parts.size() > 1 ? part.layer->name().toStdString() : "";
            naming(name, [&] { add(name, part); });
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        Gathered all;
        const Estimate estimateAll = [&](const Distribution& part) {
            estimate(all.distribution.mergedWith(part));
        };
        for (std::size_t i = 0; i < mParts.size(); ++i) {
            const std::string& name = mParts[i].first;
            Gathered part = naming(name, [&] {
                return mParts[i].second->gather(partOf(progress, i, mParts.size()),
                                                estimate ? estimateAll : nullptr);
            });
            all.distribution.merge(std::move(part.distribution));
            for (const std::string& note : part.notes) {
                all.notes.push_back(name.empty() ? note : fmt::format("{}: {}", name, note));
            }
        }
        return all;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        return mParts.front().second->thumbnail(largest, progress);
    }

  private:
    void add(const std::string& name, const LayerValues& part) {
        const auto& [layer, value, options] = part;
        if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(layer)) {
            mParts.emplace_back(
                name,
                rasterSource(*raster, bandsToFit(*raster, value.toInt(), options.values), options));
        } else if (const auto* const mesh = qobject_cast<const QgsMeshLayer*>(layer)) {
            mParts.emplace_back(name, meshSource(*mesh, value.toInt(), options));
        } else {
            const auto& vector = dynamic_cast<const QgsVectorLayer&>(*layer);
            mParts.emplace_back(name, options.hexagons.radius
                                          ? hexagonSource(vector, options)
                                          : vectorSource(vector, value, options));
        }
    }

    /// Each with the name that its errors get.
    std::vector<std::pair<std::string, std::unique_ptr<LayerSource>>> mParts;
};

}  // namespace

std::vector<LayerValues> valuesToFit(const QgsMapLayer& layer, const QString& value,
                                     const Options& options) {
    std::vector<LayerValues> parts{{&layer, value, options}};
    for (const QgsMapLayer* const partner : partnersOf(layer, options.refit.shared)) {
        if (const auto theirs = styleOf(*partner)) {
            parts.push_back({partner, theirs->value,
                             withSharedScale(theirs->style, {options, nullptr}).options});
        }
    }
    return parts;
}

std::vector<int> bandsToFit(const QgsRasterLayer& layer, int shown,
                            const ValueOptions& valueOptions) {
    std::vector<int> bands{shown};
    for (int band = 1; band <= layer.bandCount(); ++band) {
        const bool isWanted =
            valueOptions.band ? valueOptions.takesAllBands() : compat::mayStepTo(layer, band);
        if (isWanted && band != shown &&
            layer.dataProvider()->colorInterpretation(band) != compat::kAlphaBand) {
            bands.push_back(band);
        }
    }
    return bands;
}

bool stepsThroughBands(const QgsRasterLayer& layer, int shown) {
    return bandsToFit(layer, shown, {}).size() > 1;
}

std::unique_ptr<LayerSource> sourceOf(const std::vector<LayerValues>& parts) {
    return std::make_unique<JoinedSource>(parts);
}

std::unique_ptr<LayerSource> sourceOf(const QgsMapLayer& layer, const QString& value,
                                      const Options& options) {
    return sourceOf(valuesToFit(layer, value, options));
}

QgsRectangle extentOf(const RefitOptions& refit) {
    const auto& box = refit.extent;
    return box ? QgsRectangle(box->at(0), box->at(1), box->at(2), box->at(3)) : QgsRectangle();
}

OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs) {
    OGRSpatialReference converted;
    if (crs.isValid()) {
        converted.importFromWkt(crs.toWkt(compat::kWktForGdal).toUtf8().constData());
    }
    converted.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return converted;
}

}  // namespace midtone
