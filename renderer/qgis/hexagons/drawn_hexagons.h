#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsrectangle.h>

#include <QString>
#include <memory>

#include "engine/base/note.h"
#include "engine/hexagons/bins.h"
#include "engine/style/style.h"

class QgsMapLayer;

// Hexagons depend on the view, so only drawing them tells their values. Render threads leave here
// what they drew, for the legend, the panel and the mouse.
namespace midtone {

struct DrawnHexagons {
    Options options;
    QgsRectangle view;
    Lattice lattice{1, Top::Pointy};
    std::vector<Hexagon> hexagons{};
    /// The scale that the hexagons were drawn in. Null if there is a problem.
    std::shared_ptr<const Coloring> coloring{};
    QString problem{};
    /// A number that differs from that of any other drawing.
    std::uint64_t serial = 0;
    Notes notes{};
    Origin origin{};
    QgsCoordinateReferenceSystem crs{};

    /// Finds the hexagon at a point of the map, or gives null.
    [[nodiscard]] const Hexagon* hexagonAt(const QgsPointXY& point) const {
        return findHexagon(hexagons, lattice.centerNear({point.x(), point.y()}));
    }

    /// Tells whether these options would give the same hexagons.
    [[nodiscard]] bool isBinnedAs(const Options& other) const;
};

/// Stores a canvas's drawing, from any thread, and then announces it to the project's layer. Those
/// of further map views are dropped.
void publishDrawing(const QString& layerId, DrawnHexagons drawing);

/// Gives the layer's last drawing on the main canvas, or null if there is none.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> lastDrawing(const QString& layerId);

/// Stores the drawing of a layout's map under that map's key, from any thread. It keeps its scale
/// but not its hexagons.
void publishPrint(const QString& layerId, const QString& mapKey, DrawnHexagons drawing);

/// Finds what was drawn with these options on a layout's map, or without a key on the map that was
/// last drawn or asked for. Null if nothing was.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> printOf(const QString& layerId,
                                                           const QString& mapKey,
                                                           const Options& options);

/// Forgets what the layouts have drawn of a layer, whose points may have changed.
void forgetPrints(const QString& layerId);

/// Says which canvas is the main one, by a function that gives its present view.
void setMainView(std::function<QgsRectangle()> view);

/// Gives the layer's last drawing on the canvas if it is binned as the options ask, or else null.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> canvasDrawing(const QString& layerId,
                                                                 const Options& options);

void forgetDrawings(const QString& layerId);

/// Has the function called on the main thread whenever the canvas has drawn a layer's hexagons,
/// and has the drawings of layers that leave the project forgotten.
void watchDrawings(std::function<void(QgsMapLayer&)> onDrawn);

}  // namespace midtone
