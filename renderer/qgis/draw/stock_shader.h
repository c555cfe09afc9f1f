#pragma once

#include <qgscolorrampshader.h>
#include <qgsrastershader.h>

#include <QDomElement>
#include <memory>

#include "engine/export/stock_shader.h"
#include "engine/scale/scale.h"
#include "engine/style/style_backup.h"
#include "engine/values/cell_format.h"

namespace midtone {

[[nodiscard]] std::unique_ptr<QgsColorRampShader> rampShaderOf(const StockShader& stock);

/// Makes a shader with which QGIS's own renderer gives each cell the scale's color.
[[nodiscard]] std::unique_ptr<QgsRasterShader> stockShader(const Scale& scale,
                                                           const CellFormat& format);

/// Describes what a shader draws of this band or attribute. The shader may be null.
[[nodiscard]] StockCopy stockCopyOf(const QgsColorRampShader* shader, const std::string& value);

/// Gives the saved shader's values all their digits, some of which QGIS drops.
void restoreDigits(const QgsRasterShader& shader, const QDomElement& renderer);

/// Makes the floats next to the no-data value transparent in a saved renderer, as GDAL's mask does.
void hideNearNoData(QDomElement renderer, const CellFormat& stored);

/// Does the same for a color image's cells that have one of these values in all three bands.
void hideInAllBands(QDomElement renderer, const std::vector<double>& values);

/// Undoes that, for a renderer of ours, which needs no such help.
void showNearNoData(const QDomElement& renderer);

/// Gives the ramp in a shader, or null if there is no shader or it has another function.
[[nodiscard]] const QgsColorRampShader* rampIn(const QgsRasterShader* shader);

}  // namespace midtone
