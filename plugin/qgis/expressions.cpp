#include "plugin/qgis/expressions.h"

#include <qgsexpression.h>
#include <qgsexpressioncontext.h>
#include <qgsexpressionfunction.h>
#include <qgssymbollayerutils.h>

#include "engine/base/number_text.h"
#include "engine/scale/remembered.h"
#include "renderer/qgis/live/published_scales.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

QVariant colorAt(const Scale& scale, std::uint8_t index) {
    const Color color = scale.palette()[index];
    // QGIS would take the first two of eight hex digits for the alpha.
    return color.alpha == 255 ? qtText(hexText(color))
                              : QgsSymbolLayerUtils::encodeColor(qtColor(color));
}

QVariant labelAt(const Scale& scale, std::uint8_t index) {
    // Without a color of their own, missing values are not in the legend.
    const bool isShown = index != kMissingIndex || scale.table().missing;
    return isShown ? qtText(scale.labelOf(index)) : QVariant();
}

class ScaleFunction : public QgsExpressionFunction {
  public:
    using Answer = QVariant (*)(const Scale&, std::uint8_t);

    ScaleFunction(const QString& name, Answer answer, const QString& purpose)
        : QgsExpressionFunction(name, {Parameter("layer"), Parameter("value")}, "Midtone",
                                helpFor(name, purpose), false, true),
          mAnswer(answer) {}

    QVariant func(const QVariantList& values, const QgsExpressionContext* context,
                  QgsExpression* parent, const QgsExpressionNodeFunction* /*node*/) override {
        try {
            const auto [coloring, isOfFloats] =
                scaleOf(values.value(0),
                        context != nullptr ? context->variable("layer_id").toString() : QString());
            const Scale* const scale = coloring ? &coloring->scale() : nullptr;
            double value = numberIn(values.value(1));
            if (isOfFloats && std::abs(value) <= std::numeric_limits<float>::max() &&
                static_cast<float>(value) == value) {
                value = asTyped(static_cast<float>(value));
            }
            value = scale && !std::isnan(value) && leftOutOf(*scale).fills.contains(value) ? NAN
                                                                                           : value;
            return scale ? mAnswer(*scale, scale->indexOf(value)) : QVariant();
        } catch (const std::exception& error) {
            parent->setEvalErrorString(name() + ": " + qtText(error.what()));
            return {};
        }
    }

    bool usesGeometry(const QgsExpressionNodeFunction* /*node*/) const override { return false; }
    QSet<QString> referencedColumns(const QgsExpressionNodeFunction* /*node*/) const override {
        return {};
    }

  private:
    static QString helpFor(const QString& name, const QString& purpose) {
        return QObject::
            tr("<h3>function %1</h3><p>%2</p><h4>Syntax</h4><p><code>%1(layer, value)</code></p>"
               "<p><i>layer</i> is a layer with a Midtone style, or its id or name. <i>value</i> "
               "is a number in the units of its legend.</p>"
               "<h4>Example</h4><p><code>%1(@layer, \"change\")</code></p>")
                .arg(name, purpose);
    }

    Answer mAnswer;
};

}  // namespace

void registerExpressionFunctions() {
    if (QgsExpression::isFunctionName("midtone_color")) {
        return;
    }
    QgsExpression::registerFunction(
        new ScaleFunction("midtone_color", colorAt,
                          QObject::tr("Returns the color that a layer's scale gives a value: "
                                      "#rrggbb, or r,g,b,a if it is translucent.")),
        true);
    QgsExpression::registerFunction(
        new ScaleFunction(
            "midtone_label", labelAt,
            QObject::tr("Returns the label of the class that a layer's scale gives a value.")),
        true);
}

}  // namespace midtone
