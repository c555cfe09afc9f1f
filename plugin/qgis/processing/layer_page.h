#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/base/progress.h"
#include "engine/page/page.h"
#include "renderer/gdal/maps/overlays.h"

class QgsCoordinateReferenceSystem;
class QgsMapLayer;
class QgsVectorLayer;

// These read QGIS's layers for a web page, on the main thread. They throw BadOption or BadData.
namespace midtone {

[[nodiscard]] OptionalCrs crsForGdal(const QgsCoordinateReferenceSystem& crs);

[[nodiscard]] Overlay overlayOfLayer(const QgsVectorLayer& layer);

/// What is asked of a page of features.
struct FeatureChoices {
    std::vector<std::string> also;
    std::string name;
    std::span<const Overlay> overlays;
};

/// Gives a page the values that a layer in a Midtone style draws, and makes their map.
[[nodiscard]] PlacedMap addLayer(WebPage& page, QgsMapLayer* layer, const FeatureChoices& choices,
                                 const MapRequest& request, const Progress& progress, Notes& notes);

}  // namespace midtone
