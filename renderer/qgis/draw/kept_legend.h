#pragma once

class QDomElement;
class QgsProject;
class QgsVectorLayer;

// Vector renderers cannot make legend nodes themselves, so their layers get a legend that asks
// them. QGIS puts its own back with each style that it loads.
namespace midtone {

/// Gives the layer that legend whenever it has one of our styles.
void keepBarInLegend(QgsVectorLayer& layer);

/// Calls keepBarInLegend for each vector layer that is added to the project later.
void keepBarsInLegends(QgsProject& project);

/// To draw a map theme, a locked style or its legend, QGIS loads a style and then the former one,
/// and tells nobody. Call this with the element of each of our renderers that is read.
void keepBarThroughSwap(const QDomElement& renderer);

}  // namespace midtone
