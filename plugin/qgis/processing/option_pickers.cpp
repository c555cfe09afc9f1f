#include "plugin/qgis/processing/option_pickers.h"

#include <qgsgui.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingguiregistry.h>
#include <qgsprocessingwidgetwrapper.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QScopedValueRollback>

#include "renderer/qgis/qt_values.h"
#include "ui/controls/pickers.h"

namespace midtone {
namespace {

constexpr const char* kPickedType = "midtone_option";

bool& hasPickers() {
    static bool isRegistered = false;
    return isRegistered;
}

/// The kind of dialog: an algorithm's own, a batch or the modeler. Its type has moved in QGIS.
using DialogKind = decltype(std::declval<QgsAbstractProcessingParameterWidgetWrapper>().type());

class PickerWrapper : public QgsAbstractProcessingParameterWidgetWrapper {
  public:
    using QgsAbstractProcessingParameterWidgetWrapper::QgsAbstractProcessingParameterWidgetWrapper;

    void postInitialize(
        const QList<QgsAbstractProcessingParameterWidgetWrapper*>& wrappers) override {
        QgsAbstractProcessingParameterWidgetWrapper::postInitialize(wrappers);
        for (const auto* const wrapper : wrappers) {
            const QString name = wrapper->parameterDefinition()->name();
            if (mPicker.setLayer && (name == "INPUT" || name == "for")) {
                takeLayerOf(*wrapper);
                connect(wrapper, &PickerWrapper::widgetValueHasChanged, this,
                        [this, wrapper] { takeLayerOf(*wrapper); });
            }
        }
    }

  protected:
    QWidget* createWidget() override {
        const auto& option = dynamic_cast<const OptionParameter&>(*parameterDefinition());
        mPicker = pickerFor(option.name(), option.form(), [this, alive = QPointer(this)] {
            if (alive && !mIsSetting) {
                mText = mPicker.text();
                emit widgetValueHasChanged(this);
            }
        });
        mPicker.widget->setObjectName(option.name());
        mPicker.widget->setToolTip(option.toolTip());
        return mPicker.widget;
    }

    void setWidgetValue(const QVariant& value, QgsProcessingContext& context) override {
        const QScopedValueRollback setting(mIsSetting, true);
        mText = optionTextOf(*parameterDefinition(), value, context);
        mPicker.setText(mText);
    }

    QVariant widgetValue() const override { return mText.isEmpty() ? QVariant() : mText; }

  private:
    void takeLayerOf(const QgsAbstractProcessingParameterWidgetWrapper& input) {
        mLayers.setProject(QgsProject::instance());
        const QVariant value = input.parameterValue();
        const auto layers = QgsProcessingParameters::parameterAsLayerList(
            input.parameterDefinition(), value, mLayers);
        // The input may be a selection of features, from which no layer can be taken.
        QgsMapLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
            input.parameterDefinition(), value, mLayers);
        const bool wantsRaster = parameterDefinition()->name() == "band";
        for (QgsMapLayer* const each : layers) {
            layer = layer == nullptr &&
                            each->inherits(wantsRaster ? "QgsRasterLayer" : "QgsVectorLayer")
                        ? each
                        : layer;
        }
        const QScopedValueRollback setting(mIsSetting, true);
        mPicker.setLayer(layer);
        mPicker.setText(mText);
    }

    Picker mPicker{};
    /// What was given stays as it is until the user picks, even where the control cannot show it.
    QString mText;
    bool mIsSetting = false;
    /// It owns the layers that are not in the project.
    QgsProcessingContext mLayers;
};

class PickerFactory : public QgsProcessingParameterWidgetFactoryInterface {
  public:
    QString parameterType() const override { return kPickedType; }

    QgsAbstractProcessingParameterWidgetWrapper* createWidgetWrapper(
        const QgsProcessingParameterDefinition* parameter, DialogKind kind) override {
        return new PickerWrapper(parameter, kind);
    }

  protected:
    QStringList compatibleParameterTypes() const override {
        return {"string", "number", "distance", "field", "expression",
                "band",   "color",  "file",     "enum"};
    }
    QStringList compatibleOutputTypes() const override {
        return {"outputString", "outputNumber", "outputFile"};
    }
};

}  // namespace

OptionParameter::OptionParameter(const OptionInfo& info)
    : QgsProcessingParameterString(qtText(info.name), qtText(info.title), QVariant(), false, true),
      mForm(qtText(info.form)) {}

// Without the pickers, as in qgis_process, nothing would know the other type.
QString OptionParameter::type() const {
    return hasPickers() ? kPickedType : typeName();
}

QString optionTextOf(const QgsProcessingParameterDefinition& parameter, const QVariant& value,
                     QgsProcessingContext& context) {
    switch (value.userType()) {
        case QMetaType::QVariantList:
        case QMetaType::QStringList:
            return value.toStringList().join(',');
        case QMetaType::QColor: {
            const auto color = value.value<QColor>();
            return color.isValid() ? qtText(hexText(engineColor(color))) : QString();
        }
        default:
            return QgsProcessingParameters::parameterAsString(&parameter, value, context);
    }
}

void registerOptionPickers() {
    if (!std::exchange(hasPickers(), true)) {
        QgsGui::processingGuiRegistry()->addParameterWidgetFactory(new PickerFactory());
    }
}

}  // namespace midtone
