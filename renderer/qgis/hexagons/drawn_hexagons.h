#pragma once

#include <qgsrectangle.h>

#include <QString>
#include <memory>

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
    /// Null if there is a problem.
    std::shared_ptr<const Scale> scale{};
    QString problem{};
    /// Differs from that of any other drawing.
    std::uint64_t serial = 0;

    /// Whether these options would give the same hexagons.
    [[nodiscard]] bool isBinnedAs(const Options& other) const;
};

enum class Surface { Canvas, Print };

/// From any thread. A drawing on the canvas is then announced to the project's layer.
void publishDrawing(const QString& layerId, Surface surface, DrawnHexagons drawing);

/// Null if there is none.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> lastDrawing(const QString& layerId,
                                                               Surface surface);

/// The last on the canvas, if it is binned as the options ask.
[[nodiscard]] std::shared_ptr<const DrawnHexagons> canvasDrawing(const QString& layerId,
                                                                 const Options& options);

void forgetDrawings(const QString& layerId);

/// From now on, calls the function on the main thread whenever the canvas has drawn a layer's
/// hexagons, and forgets the drawings of layers that leave the project.
void watchDrawings(std::function<void(QgsMapLayer&)> onDrawn);

}  // namespace midtone
