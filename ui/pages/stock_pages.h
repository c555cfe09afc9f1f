#pragma once

namespace midtone {

/// Lets QGIS's own styling pages take over our classes, though they go by a renderer's type name.
void handClassesToStockPages();

}  // namespace midtone
