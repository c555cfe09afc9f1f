#pragma once

#include <QDomElement>

#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"

namespace midtone {

// QGIS writes our open ends into an SLD as "inf" and ±1.8e308, which servers refuse. These put in
// the limits that `midtone export` writes, and keep the rest of what QGIS has added to the element.

void mendRasterSld(const QDomElement& parent, const Scale& scale, const CellFormat& stored);

/// `value` is the renderer's field or expression.
void mendVectorSld(const QDomElement& parent, const Scale& scale, const QString& value);

}  // namespace midtone
