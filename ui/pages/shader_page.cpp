#include "ui/pages/shader_page.h"

#include <qgsapplication.h>
#include <qgsmaplayerconfigwidget.h>
#include <qgsmaplayerconfigwidgetfactory.h>
#include <qgsmeshlayer.h>
#include <qgspointcloudlayer.h>

#include <QComboBox>
#include <QVBoxLayout>

#include "renderer/qgis/draw/style_xml.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/mesh.h"
#include "renderer/qgis/sources/shader_layers.h"
#include "ui/pages/style_editor.h"

namespace midtone {
namespace {

std::vector<OptionRows::Choice> valuesOfLayer(const QgsMapLayer& layer) {
    std::vector<OptionRows::Choice> values;
    if (const auto* const mesh = qobject_cast<const QgsMeshLayer*>(&layer)) {
        for (const int group : mesh->datasetGroupsIndexes()) {
            values.push_back(
                {QString::number(group), mesh->datasetGroupMetadata({group, 0}).name()});
        }
        return values;
    }
    for (const auto& attribute :
         dynamic_cast<const QgsPointCloudLayer&>(layer).attributes().attributes()) {
        values.push_back({attribute.name(), attribute.name()});
    }
    return values;
}

/// Looking at the page changes nothing. The layer is styled once a type is chosen.
class ShaderPage : public QgsMapLayerConfigWidget {
    Q_DECLARE_TR_FUNCTIONS(ShaderPage)

  public:
    ShaderPage(QgsMapLayer* layer, QgsMapCanvas* canvas, QWidget* parent)
        : QgsMapLayerConfigWidget(layer, canvas, parent),
          mType(narrowComboBox(
              {{kDivergingType, tr("Centered diverging")}, {kEqualizedType, tr("Equalized")}})),
          mValue(narrowComboBox(valuesOfLayer(*layer))),
          mBody(new QWidget()) {
        mType->setObjectName("midtoneType");
        for (int i = 0; i < mType->count(); ++i) {
            mType->setItemIcon(i, QgsApplication::getThemeIcon(
                                      "styleicons/" + mType->itemData(i).toString() + ".svg"));
        }
        mValue->setObjectName("value");
        mValue->setToolTip(qobject_cast<QgsMeshLayer*>(layer) != nullptr
                               ? tr("The dataset group. One scale serves all its time steps")
                               : tr("The points' attribute"));
        mValue->setCurrentIndex(std::max(0, mValue->findData(shownValueOf(*layer).text())));
        auto* const column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->addWidget(mType);
        column->addWidget(mValue);
        column->addWidget(mBody, 1);
        if (!openPresentStyle()) {
            mType->insertItem(0, tr("QGIS's own colors"));
            mType->setCurrentIndex(0);
        }
        connect(mType, qOverload<int>(&QComboBox::activated), this, &ShaderPage::chooseType);
        connect(mValue, qOverload<int>(&QComboBox::activated), this, [this] {
            if (openPresentStyle()) {
                report();
            } else if (mDraft != nullptr) {
                mDraft->setValue(value());
            }
        });
    }

    void apply() override {
        if (mDraft == nullptr || !mDraft->layer() || !mDraft->style().scale()) {
            return;
        }
        Style style = mDraft->style();
        try {
            // No background fit will finish an estimate here.
            if (const auto* const loader = mDraft->loader();
                style.isEstimate && loader != nullptr && loader->isComplete()) {
                style = refitted(style, *loader->variables(), localSeparators());
                style.isEstimate = false;
            }
            setShader(*mLayer, {mDraft->value(), style});
        } catch (const std::exception& error) {
            logWarning(qtText(error.what()));
        }
    }

  private:
    [[nodiscard]] ShownValue value() const {
        return shownValueIn(mValue->currentData().toString(), *mLayer);
    }

    StyleDraft& draft() {
        if (mDraft == nullptr) {
            mDraft = new StyleDraft(*mLayer, this);
            mDraft->setCanvas(mMapCanvas);
            new StyleEditor(
                *mDraft, [](OptionRows&) {}, mBody);
            mDraft->onEdit.add(this, [this] { report(); });
            mDraft->onChange.add(this, [this] {
                if (mOwesReport && !mDraft->isBusy()) {
                    report();
                }
            });
            mType->removeItem(mType->findData(QVariant()));
        }
        return *mDraft;
    }

    bool openPresentStyle() {
        const auto present = styleOfShader(*mLayer, value());
        if (present) {
            draft().open({value(), *present});
            mType->setCurrentIndex(mType->findData(rendererTypeOf(*present)));
        }
        return present.has_value();
    }

    void chooseType() {
        const QString type = mType->currentData().toString();
        const auto ours = mDraft != nullptr ? std::optional(mDraft->style()) : std::nullopt;
        if (!type.isEmpty() && (!ours || rendererTypeOf(*ours) != type)) {
            const auto stock = shaderOf(*mLayer, value());
            Start start = startForCells(ours ? &*ours : nullptr, stock ? &*stock : nullptr, type);
            if (const auto* const mesh = qobject_cast<QgsMeshLayer*>(mLayer);
                !ours && mesh != nullptr && hasAreas(*mesh)) {
                start.style.options.recipe = withMeshWeight(start.style.options.recipe);
            }
            draft().start(value(), start);
        }
    }

    // The layer does not fit itself, so an edit waits here for the values.
    void report() {
        mOwesReport = mDraft->isBusy();
        if (!mOwesReport) {
            mType->setCurrentIndex(mType->findData(rendererTypeOf(mDraft->style())));
            emit widgetChanged();
        }
    }

    QComboBox* mType;
    QComboBox* mValue;
    QWidget* mBody;
    StyleDraft* mDraft = nullptr;
    bool mOwesReport = false;
};

class ShaderPages : public QgsMapLayerConfigWidgetFactory {
  public:
    ShaderPages()
        : QgsMapLayerConfigWidgetFactory(
              "Midtone", QgsApplication::getThemeIcon("styleicons/midtone_diverging.svg")) {}

    bool supportsStyleDock() const override { return true; }
    bool supportsLayer(QgsMapLayer* layer) const override {
        return layer != nullptr && drawsByShader(*layer);
    }

    QgsMapLayerConfigWidget* createWidget(QgsMapLayer* layer, QgsMapCanvas* canvas,
                                          bool /*dockWidget*/, QWidget* parent) const override {
        return new ShaderPage(layer, canvas, parent);
    }
};

}  // namespace

std::unique_ptr<QgsMapLayerConfigWidgetFactory> shaderPageFactory() {
    return std::make_unique<ShaderPages>();
}

}  // namespace midtone
