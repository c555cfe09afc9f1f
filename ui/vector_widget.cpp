#include "ui/vector_widget.h"

#include <qgsfieldexpressionwidget.h>
#include <qgsfieldproxymodel.h>
#include <qgssymbolbutton.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/values/feature_value.h"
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
      mDraft(new StyleDraft(*layer, this)),
      mRenderer(present != nullptr ? present->clone() : nullptr) {
    mValue->setObjectName("value");
    mValue->setLayer(layer);
    mValue->setFilters(QgsFieldProxyModel::Numeric | QgsFieldProxyModel::String);
    mValue->setField(startingValue(present, *layer));

    auto symbol = baseSymbolFrom(present, *layer);
    // An outline that one of our styles has was left so by the user.
    if (dynamic_cast<const VectorRenderer*>(present) == nullptr) {
        quietenOutline(*symbol, *layer);
    }
    mSymbol->setObjectName("symbol");
    mSymbol->setDialogTitle(tr("Base Symbol"));
    mSymbol->setLayer(layer);
    mSymbol->setSymbolType(symbol->type());
    mSymbol->setSymbol(symbol.release());
    mSymbol->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    mSymbol->setMinimumHeight(mSymbol->minimumSizeHint().height());
    new StyleEditor(
        *mDraft,
        [this](OptionRows& rows) {
            rows.add({"", tr("Value"), tr("A field or an expression")}, mValue);
            rows.add({"", tr("Symbol"), tr("Each class is this symbol in its own color")}, mSymbol);
        },
        this);

    const auto* const ours = dynamic_cast<const VectorRenderer*>(present);
    if (ours != nullptr && ours->type() == type) {
        mDraft->open({ours->classAttribute(), ours->style()});
    } else {
        mDraft->start(readableValue(mValue->currentField(), *layer),
                      startingOptions(present, type));
    }
    mDraft->onNewValue.add(this, [this] {
        const QSignalBlocker quiet(mValue);
        mValue->setField(mDraft->value());
    });
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
    connect(mValue, qOverload<const QString&>(&QgsFieldExpressionWidget::fieldChanged), this,
            [this] { mDraft->setValue(readableValue(mValue->currentField(), *mLayer)); });
    connect(mSymbol, &QgsSymbolButton::changed, this, [this] {
        mHasNewSymbol = true;
        emit widgetChanged();
    });
    handClassesToStockPages();
}

void VectorWidget::setContext(const QgsSymbolWidgetContext& context) {
    QgsRendererWidget::setContext(context);
    mDraft->setCanvas(context.mapCanvas());
    mSymbol->setMapCanvas(context.mapCanvas());
    mSymbol->setMessageBar(context.messageBar());
}

QgsFeatureRenderer* VectorWidget::renderer() {
    const Style& style = mDraft->style();
    const auto* const before = dynamic_cast<const VectorRenderer*>(mRenderer.get());
    // QGIS asks several times in a row, and holds on to the answers.
    if (before != nullptr && !mHasNewSymbol && before->classAttribute() == mDraft->value() &&
        before->style() == style) {
        return mRenderer.get();
    }
    auto rebuilt = std::make_unique<VectorRenderer>(mDraft->value(), style, *mSymbol->symbol());
    if (mRenderer) {
        mRenderer->copyRendererData(rebuilt.get());
    }
    if (before != nullptr) {
        rebuilt->takeOverClassesOf(*before, !mHasNewSymbol);
    }
    mHasNewSymbol = false;
    mRenderer = std::move(rebuilt);
    return mRenderer.get();
}

}  // namespace midtone
