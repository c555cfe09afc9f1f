#pragma once

#include <qgsrendererwidget.h>

#include <QCoreApplication>
#include <memory>

#include "renderer/qgis/vector_renderer.h"

class QgsFieldExpressionWidget;
class QgsSymbolButton;

namespace midtone {

class StyleEditor;

/// The styling page of a point, line or polygon layer, for either type.
class VectorWidget : public QgsRendererWidget {
    Q_DECLARE_TR_FUNCTIONS(VectorWidget)

  public:
    VectorWidget(QgsVectorLayer* layer, QgsStyle* style, const QgsFeatureRenderer* present,
                 const QString& type);

    /// The widget keeps the result, which is never null.
    QgsFeatureRenderer* renderer() override { return mRenderer.get(); }
    void setContext(const QgsSymbolWidgetContext& context) override;

  private:
    [[nodiscard]] QString value() const;
    void rebuildRenderer();

    QgsFieldExpressionWidget* mValue;
    QgsSymbolButton* mSymbol;
    StyleEditor* mEditor;
    std::unique_ptr<QgsFeatureRenderer> mRenderer;
};

}  // namespace midtone
