#pragma once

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
    std::shared_ptr<const Scale> scale{};
    QString problem{};
    /// A number that differs from that of any other drawing.
    std::uint64_t serial = 0;
    Notes notes{};
    /// The sign of the map's unit, such as "m".
    std::string unit{};

    /// Tells whether these options would give the same hexagons.
    [[nodiscard]] bool isBinnedAs(const Options& other) const;
};

enum class Surface { Canvas, Print };

/// Stores a drawing, from any thread. One on the canvas is then announced to the project's layer.
void publishDrawing(const QString& layerId, Surface surface, DrawnHexagons drawing);

/// Gives the layer's last drawing on this surface, or null if there is none.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> lastDrawing(const QString& layerId,
                                                               Surface surface);

/// Gives the layer's last drawing on the canvas if it is binned as the options ask, or else null.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> canvasDrawing(const QString& layerId,
                                                                 const Options& options);

void forgetDrawings(const QString& layerId);

/// Has the function called on the main thread whenever the canvas has drawn a layer's hexagons,
/// and has the drawings of layers that leave the project forgotten.
void watchDrawings(std::function<void(QgsMapLayer&)> onDrawn);

}  // namespace midtone
