#pragma once

#include <qgsrendererwidget.h>

#include <QCoreApplication>
#include <memory>

#include "renderer/qgis/hexagons/hexagon_renderer.h"

namespace midtone {

class OptionRows;
class StyleDraft;

/// The styling page of a hexagonal heatmap.
class HexagonWidget : public QgsRendererWidget {
    Q_DECLARE_TR_FUNCTIONS(HexagonWidget)

  public:
    HexagonWidget(QgsVectorLayer* layer, QgsStyle* style, const QgsFeatureRenderer* present);

    /// Gives a renderer with the page's style. The widget keeps the result, which is never null.
    QgsFeatureRenderer* renderer() override;
    void setContext(const QgsSymbolWidgetContext& context) override;

  private:
    void addValueRows(OptionRows& rows);
    void addRadiusRow(OptionRows& rows);
    void addCenteredRow(OptionRows& rows);

    StyleDraft* mDraft;
    std::unique_ptr<HexagonRenderer> mRenderer;
};

}  // namespace midtone
