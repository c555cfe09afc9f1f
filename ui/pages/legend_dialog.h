#pragma once

class QgsLayerTreeView;

namespace midtone {

/// Makes a double click on a legend's bar or title open that legend's settings.
void openLegendsOnDoubleClick(QgsLayerTreeView& view);

}  // namespace midtone
