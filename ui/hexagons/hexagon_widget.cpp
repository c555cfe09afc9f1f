#include "ui/hexagons/hexagon_widget.h"

#include <qgsfieldexpressionwidget.h>
#include <qgsmapcanvas.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>

#include "engine/base/number_text.h"
#include "engine/fit/fit.h"
#include "engine/recipe/defaults.h"
#include "engine/style/conversion.h"
#include "renderer/qgis/hexagons/ground_size.h"
#include "renderer/qgis/hexagons/hexagon_kind.h"
#include "renderer/qgis/hexagons/hexagon_layer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/feature_value.h"
#include "ui/controls/number_box.h"
#include "ui/hexagons/hexagon_hover.h"
#include "ui/pages/style_editor.h"

namespace midtone {
namespace {

constexpr double kFirstRadius = 3;

bool hasField(const Options& options) {
    return options.values.field.has_value();
}

/// Gives the length of a unit in the canvas's own. Throws BadData.
double lengthOf(RadiusUnit unit, const QgsMapCanvas* canvas, const QgsMapLayer& layer) {
    if (canvas == nullptr || unit == RadiusUnit::MapUnits) {
        return 1;
    }
    const QgsMapSettings& map = canvas->mapSettings();
    return unit == RadiusUnit::Millimeters
               ? map.mapUnitsPerPixel() * map.outputDpi() / 25.4
               : unitsAKilometer(map.destinationCrs(), middleOf(layer), map.transformContext());
}

void addSaveRow(OptionRows& rows, StyleDraft& draft) {
    const auto shown = [&draft] {
        return draft.layer() != nullptr && draft.canvas() != nullptr
                   ? hexagonsShown(*draft.layer(), *draft.canvas())
                   : nullptr;
    };
    auto* const button = new QPushButton(tr("Save as Layer"));
    QObject::connect(button, &QPushButton::clicked, &draft, [&draft, shown] {
        if (const auto drawing = shown()) {
            const auto& points = dynamic_cast<const QgsVectorLayer&>(*draft.layer());
            // Later, since the panel then turns to the new layer.
            QTimer::singleShot(0, [layer = styledLayerOf(*drawing, points).release()] {
                QgsProject::instance()->addMapLayer(layer);
            });
        }
    });
    rows.add(
        {"saveHexagons", {}, tr("Add the hexagons in view as a scratch layer, in these colors")},
        button, [button, shown](const Options&) { button->setEnabled(shown() != nullptr); });
}

void addHexagonRows(OptionRows& rows, StyleDraft& draft) {
    rows.addChoices({"top", tr("Top"), tr("A corner on top, or an edge")},
                    {{"pointy", tr("Pointy")}, {"flat", tr("Flat")}});
    rows.addNumbers(
        {"min-count", tr("Fewest points"), tr("Hexagons with fewer points are left out")}, "1");
    rows.addNumbers({"gap", tr("Gap, %"), tr("How much smaller each hexagon is drawn")}, "0");
    rows.addColor({"outline", tr("Outline"), tr("A thin line around each hexagon")},
                  tr("No Outline"));
    addSaveRow(rows, draft);
}

}  // namespace

HexagonWidget::HexagonWidget(QgsVectorLayer* layer, QgsStyle* style,
                             const QgsFeatureRenderer* present)
    : QgsRendererWidget(layer, style), mDraft(new StyleDraft(*layer, this)) {
    const auto* const ours = dynamic_cast<const HexagonRenderer*>(present);
    const Style first =
        ours != nullptr
            ? ours->style()
            : Style{{.recipe = withHexagonColors({}), .hexagons = {.radius = kFirstRadius}},
                    nullptr};
    mRenderer = hexagonRendererFor(*layer, first, present);
    if (present != nullptr) {
        present->copyRendererData(mRenderer.get());
    }
    mDraft->open({{}, first});
    new StyleEditor(*mDraft,
                    [this](OptionRows& rows) {
                        addValueRows(rows);
                        addRadiusRow(rows);
                        addCenteredRow(rows);
                    },
                    this, {"hexagonsGroup", tr("Hexagons"), addHexagonRows});
    mDraft->onChange.call();
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
}

void HexagonWidget::addValueRows(OptionRows& rows) {
    auto* const value = new QgsFieldExpressionWidget();
    value->setObjectName("value");
    value->setLayer(mLayer);
    value->setFilters(QgsFieldProxyModel::Numeric | QgsFieldProxyModel::String);
    const auto& field = mDraft->wanted().values.field;
    value->setField(field ? qtText(*field) : startingField(*mLayer, mDraft->wanted().recipe));
    QComboBox* const aggregate = narrowComboBox({{"count", tr("Count of points")},
                                                 {"sum", tr("Sum")},
                                                 {"mean", tr("Mean")},
                                                 {"median", tr("Median")},
                                                 {"min", tr("Minimum")},
                                                 {"max", tr("Maximum")}});
    const auto choose = [this, value, aggregate] {
        mDraft->edit([&](Options& options) {
            const bool isCount = aggregate->currentIndex() == 0;
            options.hexagons.aggregate =
                isCount ? std::nullopt : std::optional(Aggregate{aggregate->currentIndex()});
            if (const std::string chosen = value->currentField().toStdString();
                isCount || options.values.field != chosen) {
                options.values = {.field = isCount ? std::nullopt : std::optional(chosen)};
            }
        });
    };
    connect(aggregate, qOverload<int>(&QComboBox::activated), this, choose);
    connect(value, qOverload<const QString&>(&QgsFieldExpressionWidget::fieldChanged), this,
            [value, choose] {
                if (value->isVisible()) {
                    choose();
                }
            });
    mDraft->onNewValue.add(value, [this, value] {
        const QSignalBlocker quiet(value);
        value->setField(qtText(mDraft->wanted().values.field.value_or("")));
    });
    rows.add({"aggregate", tr("Show"), tr("What a hexagon's color stands for")}, aggregate,
             [aggregate](const Options& options) {
                 aggregate->setCurrentIndex(
                     static_cast<int>(options.hexagons.aggregateFor(hasField(options))));
             });
    rows.add({"value", tr("Of"), tr("A field or an expression"), hasField}, value);
}

void HexagonWidget::addRadiusRow(OptionRows& rows) {
    auto* const radius = new NumberBox();
    radius->setObjectName("radius");
    radius->setMinimum(std::numeric_limits<double>::min());
    QComboBox* const unit =
        narrowComboBox({{"mm", tr("mm")}, {"map", tr("Map units")}, {"km", tr("km")}});
    unit->setObjectName("unit");
    connect(radius, qOverload<double>(&QDoubleSpinBox::valueChanged), this, [this](double chosen) {
        mDraft->edit([=](Options& options) { options.hexagons.radius = chosen; });
    });
    // The hexagons keep about their size.
    connect(unit, qOverload<int>(&QComboBox::activated), this, [this, radius](int index) {
        mDraft->edit([&](Options& options) {
            const RadiusUnit former = options.hexagons.unit.value_or(RadiusUnit::Millimeters);
            if (const RadiusUnit chosen{index}; chosen != former) {
                options.hexagons.unit = chosen;
                options.hexagons.radius =
                    roundToDigits(radius->value() * lengthOf(former, mDraft->canvas(), *mLayer) /
                                      lengthOf(chosen, mDraft->canvas(), *mLayer),
                                  2);
            }
        });
    });

    rows.add({"radiusRow", tr("Radius"), tr("From a hexagon's center to a corner")},
             sideBySide(radius, unit, 1), [radius, unit](const Options& options) {
                 radius->showValue(options.hexagons.radius.value_or(kFirstRadius), true);
                 unit->setCurrentIndex(
                     static_cast<int>(options.hexagons.unit.value_or(RadiusUnit::Millimeters)));
             });
}

void HexagonWidget::addCenteredRow(OptionRows& rows) {
    auto* const box = new QCheckBox(tr("Diverging about a center"));
    connect(box, &QCheckBox::clicked, this, [this](bool isCentered) {
        const DistributionLoader* const loader = mDraft->loader();
        const double center =
            loader != nullptr && loader->values() ? suggestedCenter(*loader->values()) : 0;
        Style other = asOtherType(mDraft->style());
        if (auto& own = other.options.recipe.center; isCentered && !own) {
            own = center;
        }
        mDraft->replace(other);
    });
    const auto isFree = [](const Options& options) {
        return !options.refit.locked.value_or(false);
    };
    rows.add({"centered", {}, tr("For values with a meaningful middle"), isFree}, box,
             [box](const Options& options) { box->setChecked(options.recipe.center.has_value()); });
}

QgsFeatureRenderer* HexagonWidget::renderer() {
    if (mRenderer->style() != mDraft->style()) {
        auto renderer = hexagonRendererFor(*mLayer, mDraft->style(), mRenderer.get());
        mRenderer->copyRendererData(renderer.get());
        renderer->setUsingSymbolLevels(false);
        mRenderer = std::move(renderer);
    }
    return mRenderer.get();
}

void HexagonWidget::setContext(const QgsSymbolWidgetContext& context) {
    QgsRendererWidget::setContext(context);
    mDraft->setCanvas(context.mapCanvas());
    if (context.mapCanvas() != nullptr) {
        highlightHexagons(*context.mapCanvas());
    }
}

}  // namespace midtone
