#include "renderer/qgis/sources/layer_source.h"

#include <qgsrectangle.h>

namespace midtone {

Thumbnail blankThumbnail(const QgsRectangle& box, PictureSize largest) {
    Thumbnail map(box.width(), box.height(), largest);
    map.across = {box.xMinimum(), box.xMaximum()};
    map.upward = {box.yMinimum(), box.yMaximum()};
    return map;
}

QgsRectangle extentOf(const RefitOptions& refit) {
    const auto& box = refit.extent;
    return box ? QgsRectangle(box->at(0), box->at(1), box->at(2), box->at(3)) : QgsRectangle();
}

}  // namespace midtone
