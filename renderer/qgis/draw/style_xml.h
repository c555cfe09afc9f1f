#pragma once

#include <QDomElement>
#include <QString>
#include <optional>

#include "engine/style/style.h"

namespace midtone {

inline constexpr const char* kDivergingType = "midtone_diverging";
inline constexpr const char* kEqualizedType = "midtone_equalized";

inline constexpr const char* kStyleAttribute = "midtone";

[[nodiscard]] QString rendererTypeOf(const Style& style);

/// Adds the style to a stock renderer's element, which itself holds the band or the expression.
void writeStyle(const Style& style, QDomElement& renderer);

/// Reads the style in a renderer's element, or gives nothing for a stock renderer. A damaged style
/// is logged and gives nothing too, so that the layer falls back to its stock copy.
[[nodiscard]] std::optional<Style> readStyle(const QDomElement& renderer);

/// Copies the element into a new document, as its root. The elements that QGIS 3.22 keeps for undo
/// outlive their document, and Qt then at times finds no children in them: symbols would turn blue.
[[nodiscard]] QDomDocument detachedCopyOf(const QDomElement& element);

/// Reports a failure that has no caller to be thrown to.
void logWarning(const QString& message);

}  // namespace midtone
