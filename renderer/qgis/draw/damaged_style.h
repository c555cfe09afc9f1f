#pragma once

#include <QDomElement>

class QgsFeatureRenderer;
class QgsRasterRenderer;

// A style that cannot be read may be mended, or come from a newer Midtone. Its stock copy therefore
// saves it again as it was, until the user changes that copy.
namespace midtone {

/// Both take ownership of the stock renderer made of the element, which may be null, and give one
/// that saves the element's style again. Without a style they give the stock renderer itself.
[[nodiscard]] QgsRasterRenderer* carryingStyleOf(const QDomElement& element,
                                                 QgsRasterRenderer* stock);
[[nodiscard]] QgsFeatureRenderer* carryingStyleOf(const QDomElement& element,
                                                  QgsFeatureRenderer* stock);

}  // namespace midtone
