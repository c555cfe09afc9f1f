#pragma once

#include <ogr_spatialref.h>

#include <QSize>
#include <QString>
#include <functional>
#include <memory>
#include <vector>

#include "engine/distribution.h"
#include "engine/options.h"

class QgsCoordinateReferenceSystem;
class QgsMapLayer;
class QgsRasterLayer;
class QgsRectangle;
class QgsVectorLayer;

namespace midtone {

/// Told how far a reading has come, from 0 to 1. It may throw, to stop the reading.
using Progress = std::function<void(double)>;

/// Gets a first impression of data that take long to read.
using Estimate = std::function<void(Distribution)>;

/// A small picture of values, row by row from the top. NaN where there is none.
struct ValueGrid {
    QSize size;
    std::vector<double> values;
};

/// The part of a layer that some options fit. It is made on the main thread, and can then be read
/// on any one thread, even after the layer is gone. Both steps throw BadOption or BadData.
class LayerSource {
  public:
    virtual ~LayerSource() = default;

    /// All the values, with any weights that the recipe asks for. `estimate` may be empty.
    [[nodiscard]] virtual Distribution gather(const Progress& progress,
                                              const Estimate& estimate) = 0;

    [[nodiscard]] virtual ValueGrid thumbnail(QSize largest, const Progress& progress) = 0;
};

/// `value` is a raster's band number, or a vector layer's field or expression.
[[nodiscard]] std::unique_ptr<LayerSource> sourceOf(const QgsMapLayer& layer, const QString& value,
                                                    const Options& options);

[[nodiscard]] std::unique_ptr<LayerSource> rasterSource(const QgsRasterLayer& layer, int band,
                                                        const Options& options);
[[nodiscard]] std::unique_ptr<LayerSource> vectorSource(const QgsVectorLayer& layer,
                                                        const QString& value,
                                                        const Options& options);

/// The view to fit, or a null rectangle for none.
[[nodiscard]] QgsRectangle extentOf(const Fitting& fitting);

[[nodiscard]] OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs);

}  // namespace midtone
