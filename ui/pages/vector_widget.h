#pragma once

#include <qgsrendererwidget.h>

#include <QCoreApplication>
#include <memory>

#include "renderer/qgis/draw/vector_renderer.h"
#include "ui/classes/class_table.h"

class QgsFieldExpressionWidget;
class QgsSymbolButton;

namespace midtone {

class OptionRows;

/// The styling page of a point, line or polygon layer, for either type.
class VectorWidget : public QgsRendererWidget, private RowSymbols {
    Q_DECLARE_TR_FUNCTIONS(VectorWidget)

  public:
    VectorWidget(QgsVectorLayer* layer, QgsStyle* style, const QgsFeatureRenderer* present,
                 const QString& type);

    /// Gives a renderer with the page's style. The widget keeps the result, which is never null.
    QgsFeatureRenderer* renderer() override;
    void setContext(const QgsSymbolWidgetContext& context) override;

    void disableSymbolLevels() override { mMayHaveLevels = false; }

  protected:
    void setSymbolLevels(const QList<QgsLegendSymbolItem>& levels, bool enabled) override;

  private:
    const QgsSymbol& symbolOf(std::size_t row) override;
    bool hasOwnSymbol(std::size_t row) override;
    void setSymbolOf(std::size_t row, const QgsSymbol* symbol) override;

    [[nodiscard]] VectorRenderer& current();
    void addSymbolRows(OptionRows& rows);
    void editLevels();
    void editSizeLegend();

    QgsFieldExpressionWidget* mValue;
    QgsSymbolButton* mSymbol;
    StyleDraft* mDraft;
    std::unique_ptr<QgsFeatureRenderer> mRenderer;
    bool mHasNewSymbol = false;
    bool mMayHaveLevels = true;
};

}  // namespace midtone
