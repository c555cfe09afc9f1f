#pragma once

#include <qgsrendererwidget.h>

#include <QCoreApplication>
#include <memory>

#include "renderer/qgis/draw/vector_renderer.h"

class QgsFieldExpressionWidget;
class QgsSymbolButton;

namespace midtone {

class StyleDraft;

/// The styling page of a point, line or polygon layer, for either type.
class VectorWidget : public QgsRendererWidget {
    Q_DECLARE_TR_FUNCTIONS(VectorWidget)

  public:
    VectorWidget(QgsVectorLayer* layer, QgsStyle* style, const QgsFeatureRenderer* present,
                 const QString& type);

    /// Gives a renderer with the page's style. The widget keeps the result, which is never null.
    QgsFeatureRenderer* renderer() override;
    void setContext(const QgsSymbolWidgetContext& context) override;

  private:
    QgsFieldExpressionWidget* mValue;
    QgsSymbolButton* mSymbol;
    StyleDraft* mDraft;
    std::unique_ptr<QgsFeatureRenderer> mRenderer;
    bool mHasNewSymbol = false;
};

}  // namespace midtone
