#pragma once

#include <QDomElement>

class QgsFeatureRenderer;
class QgsRasterRenderer;

// A style that cannot be read may be mended, or come from a newer Midtone. Its stock copy therefore
// saves it again as it was, until the user changes that copy.
namespace midtone {

/// Both take over the stock renderer that was made of the element, which may be null. They return
/// that itself unless the element has a style.
[[nodiscard]] QgsRasterRenderer* keepingStyleOf(const QDomElement& element,
                                                QgsRasterRenderer* stock);
[[nodiscard]] QgsFeatureRenderer* keepingStyleOf(const QDomElement& element,
                                                 QgsFeatureRenderer* stock);

}  // namespace midtone
