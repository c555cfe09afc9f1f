#include "ui/vector_widget.h"

#include <qgsfieldexpressionwidget.h>
#include <qgsfieldproxymodel.h>
#include <qgssymbolbutton.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/feature_value.h"
#include "renderer/qgis/gather.h"
#include "ui/style_editor.h"

namespace midtone {
namespace {

QString startingValue(const QgsFeatureRenderer* present, const QgsVectorLayer& layer) {
    const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(present);
    return graduated != nullptr && !graduated->classAttribute().isEmpty()
               ? graduated->classAttribute()
               : firstNumericField(layer.fields(), layer.primaryKeyAttributes());
}

}  // namespace

VectorWidget::VectorWidget(QgsVectorLayer* layer, QgsStyle* style,
                           const QgsFeatureRenderer* present, const QString& type)
    : QgsRendererWidget(layer, style),
      mValue(new QgsFieldExpressionWidget()),
      mSymbol(new QgsSymbolButton()),
      mEditor(new StyleEditor(
          [this](Options& options) { return gather(*mLayer, value(), options.recipe); },
          [this] { rebuildRenderer(); }, this)),
      mRenderer(present != nullptr ? present->clone() : nullptr) {
    mValue->setObjectName("value");
    mValue->setLayer(layer);
    mValue->setFilters(QgsFieldProxyModel::Numeric | QgsFieldProxyModel::String);
    mValue->setField(startingValue(present, *layer));
    mEditor->addLayerRow(tr("Value"), mValue);

    auto symbol = baseSymbolFrom(present, *layer);
    mSymbol->setObjectName("symbol");
    mSymbol->setDialogTitle(tr("Base Symbol"));
    mSymbol->setLayer(layer);
    mSymbol->setSymbolType(symbol->type());
    mSymbol->setSymbol(symbol.release());
    mSymbol->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    mSymbol->setMinimumHeight(mSymbol->minimumSizeHint().height());
    mEditor->addLayerRow(tr("Symbol"), mSymbol);

    const auto* const ours = dynamic_cast<const VectorRenderer*>(present);
    if (ours != nullptr && ours->type() == type) {
        mEditor->open(ours->style());
    } else {
        mEditor->start(
            {type == kDivergingType ? Recipe{.center = 0.0, .method = Method::Round} : Recipe(),
             {}});
    }
    connect(mValue, qOverload<const QString&>(&QgsFieldExpressionWidget::fieldChanged), this,
            [this] { mEditor->valuesChanged(); });
    connect(mSymbol, &QgsSymbolButton::changed, this, [this] { rebuildRenderer(); });
}

void VectorWidget::setContext(const QgsSymbolWidgetContext& context) {
    QgsRendererWidget::setContext(context);
    mSymbol->setMapCanvas(context.mapCanvas());
    mSymbol->setMessageBar(context.messageBar());
}

QString VectorWidget::value() const {
    return mValue->currentField();
}

void VectorWidget::rebuildRenderer() {
    auto rebuilt = std::make_unique<VectorRenderer>(value(), mEditor->style(), *mSymbol->symbol());
    if (mRenderer) {
        mRenderer->copyRendererData(rebuilt.get());
    }
    // Hidden classes stay hidden while they are the same classes.
    const auto* const before = dynamic_cast<const VectorRenderer*>(mRenderer.get());
    if (before != nullptr && before->style().scale && rebuilt->style().scale &&
        before->style().scale->table().breaks == rebuilt->style().scale->table().breaks) {
        for (int i = 0; i < std::min(before->ranges().size(), rebuilt->ranges().size()); ++i) {
            rebuilt->updateRangeRenderState(i, before->ranges()[i].renderState());
        }
    }
    mRenderer = std::move(rebuilt);
    emit widgetChanged();
}

}  // namespace midtone
