#pragma once

#include <functional>
#include <vector>

#include "engine/page/page.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/maps/projection.h"

namespace midtone {

/// Reads bands into a page, and makes their map. They are the inputs of one map if the style's
/// recipe names them, and else the steps of a series. It calls `fit` once it knows that a page can
/// hold them, and gives the result its values and any title from the data. Throws BadOption or
/// BadData.
[[nodiscard]] PlacedMap addCells(WebPage& page, const std::vector<Band>& bands,
                                 const MapRequest& request,
                                 const std::function<PageVariable()>& fit);

}  // namespace midtone
