#pragma once

#include <qgsrasterrendererregistry.h>
#include <qgsrendererregistry.h>

#include <vector>

namespace midtone {

/// An entry of the Layer Styling panel's list, for rasters and for vectors.
struct RendererType {
    QString name;
    QString visibleName;
    /// The function that makes the raster page. Null for a type that is only for points.
    QgsRasterRendererWidgetCreateFunc rasterWidget;
    QgsRendererWidgetFunc vectorWidget;
};

/// Adds the types, and makes the stock types that ours are saved as restore them. There is no
/// way back: QGIS crashes when a type in use is removed. A second call does nothing.
void registerRenderers(const std::vector<RendererType>& types);

}  // namespace midtone
