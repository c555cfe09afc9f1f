#include "renderer/qgis/draw/nesting.h"

#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

namespace midtone {
namespace {

QgsFeatureRenderer* withInnermost(const QgsFeatureRenderer* outer,
                                  std::unique_ptr<QgsFeatureRenderer> inner) {
    if (outer == nullptr || outer->embeddedRenderer() == nullptr) {
        return inner.release();
    }
    QgsFeatureRenderer* const copy = outer->clone();
    copy->setEmbeddedRenderer(withInnermost(outer->embeddedRenderer(), std::move(inner)));
    return copy;
}

}  // namespace

const QgsFeatureRenderer* innermostOf(const QgsFeatureRenderer* renderer) {
    while (renderer != nullptr && renderer->embeddedRenderer() != nullptr) {
        renderer = renderer->embeddedRenderer();
    }
    return renderer;
}

void replaceInnermost(QgsVectorLayer& layer, std::unique_ptr<QgsFeatureRenderer> renderer) {
    layer.setRenderer(withInnermost(layer.renderer(), std::move(renderer)));
}

}  // namespace midtone
