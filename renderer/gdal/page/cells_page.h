#pragma once

#include <vector>

#include "engine/page/page.h"
#include "renderer/gdal/maps/raster_map.h"

namespace midtone {

/// Throws BadData if these bands have too many cells for a page. Call it before the fit.
void checkBandsFitPage(const std::vector<Band>& bands);

/// Reads bands into a page. They are the inputs of one map if the style's recipe names them, and
/// else the steps of a series. The variable needs no values, and gets any title from the data.
/// Throws BadData.
void addCells(WebPage& page, const std::vector<Band>& bands, const RasterMapper& mapper,
              PageVariable variable);

}  // namespace midtone
