#include "ui/option_groups.h"

#include <qgsspinbox.h>
#include <qgsvectorlayer.h>

#include <QComboBox>
#include <QHBoxLayout>
#include <QPushButton>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "ui/number_box.h"
#include "ui/ramp_control.h"

namespace midtone {
namespace {

bool hasCenter(const Options& options) {
    return options.recipe.center.has_value();
}

void addCenter(OptionRows& rows, StyleDraft& draft) {
    auto* const number = new NumberBox();
    number->setObjectName("center");
    QComboBox* const kind =
        narrowComboBox({{"", tr("Value")}, {"mean", tr("Mean")}, {"median", tr("Median")}});
    kind->setObjectName("centerKind");
    kind->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QWidget* const both = sideBySide(number, kind, 0);
    both->setObjectName("centerRow");

    const auto setNumber = [&draft, number] {
        draft.edit([&](Options& options) {
            options.recipe = withCenterAt(options.recipe, number->value());
        });
    };
    QObject::connect(number, qOverload<double>(&QDoubleSpinBox::valueChanged), &draft, setNumber);
    QObject::connect(kind, qOverload<int>(&QComboBox::activated), &draft,
                     [&draft, setNumber](int index) {
                         if (index == 0) {
                             setNumber();
                         } else {
                             draft.edit([&](Options& options) {
                                 options.recipe.center = static_cast<Average>(index - 1);
                             });
                         }
                     });
    rows.add({"center", tr("Center"), tr("The value that gets the ramp's middle color"), hasCenter},
             both, [&draft, number, kind](const Options& options) {
                 const auto& scale = draft.style().scale;
                 const auto typed = typedCenter(options.recipe);
                 number->showValue(typed.value_or(scale ? scale->table().center.value_or(0) : 0),
                                   typed.has_value());
                 kind->setCurrentIndex(std::max(
                     0, kind->findData(qtText(optionText(options, "center").value_or("")))));
             });
}

void addMethod(OptionRows& rows, StyleDraft& draft) {
    std::vector<OptionRows::Choice> choices;
    for (const Method& method : allMethods()) {
        choices.push_back({qtText(method.name), tr(method.title), tr(method.purpose)});
    }
    // The continuous methods come first.
    std::stable_partition(choices.begin(), choices.end(), [](const auto& choice) {
        return methodNamed(choice.word.toStdString()).isContinuous;
    });
    QComboBox* const box = narrowComboBox(choices);
    box->insertSeparator(
        static_cast<int>(std::ranges::count_if(allMethods(), &Method::isContinuous)));
    box->setMaxVisibleItems(box->count());
    QObject::connect(box, qOverload<int>(&QComboBox::activated), &draft, [&draft, box] {
        chooseMethod(draft, methodNamed(box->currentData().toString().toStdString()));
    });
    rows.add({"method", tr("Method"), tr("How values are spread over the ramp")}, box,
             [box](const Options& options) {
                 box->setCurrentIndex(box->findData(qtText(methodOf(options.recipe).name)));
             });
}

void addClasses(OptionRows& rows, StyleDraft& draft) {
    auto* const box = new QgsSpinBox();
    box->setRange(1, kMaxClasses);
    box->setShowClearButton(false);
    box->setKeyboardTracking(false);
    QObject::connect(box, qOverload<int>(&QSpinBox::valueChanged), &draft, [&draft](int classes) {
        draft.edit([=](Options& options) { options.recipe.classes = classes; });
    });
    rows.add({"classes", tr("Classes"), tr("At most this many. A neutral class comes on top")}, box,
             [box](const Options& options) {
                 if (box->value() != classesOf(options.recipe)) {
                     box->setValue(classesOf(options.recipe));
                 }
             });
}

bool isVector(const StyleDraft& draft) {
    return qobject_cast<QgsVectorLayer*>(draft.layer()) != nullptr;
}

void addWeight(OptionRows& rows, const StyleDraft& draft) {
    std::vector<OptionRows::Choice> weights{
        {"", tr("Count")},
        {"distinct", tr("Distinct values"), tr("Each value counts once, however often it occurs")}};
    const auto* const vector = qobject_cast<QgsVectorLayer*>(draft.layer());
    const bool hasFields = vector != nullptr && !draft.fitsAsItDraws();
    if (vector == nullptr || vector->geometryType() == compat::kPolygons) {
        weights.push_back({"area", tr("True area")});
    }
    for (const QgsField& field : hasFields ? vector->fields() : QgsFields()) {
        const bool isKeyword =
            field.name() == qtText(kAreaWeight) || field.name() == qtText(kDistinctWeight);
        if (field.isNumeric()) {
            weights.push_back(
                {isKeyword ? QgsExpression::quotedColumnRef(field.name()) : field.name(),
                 field.name()});
        }
    }
    // A script may have set an expression.
    const QString given = qtText(draft.wanted().recipe.weight.value_or(""));
    if (std::ranges::find(weights, given, &OptionRows::Choice::word) == weights.end()) {
        weights.push_back({given, given});
    }
    rows.addChoices({"weight", tr("Weight"), tr("What a value counts for")}, weights);
}

}  // namespace

void chooseMethod(StyleDraft& draft, const Method& method) {
    draft.edit([&](Options& options) {
        if (method.isManual() && draft.style().scale) {
            options.recipe.breaks = asManual(options.recipe, *draft.style().scale).breaks;
            options.recipe.snap.reset();
        }
        options.recipe.method = method;
    });
}

void addCommonRows(OptionRows& rows, StyleDraft& draft) {
    addCenter(rows, draft);
    addMethod(rows, draft);
    rows.addChoices({"sides", tr("Sides"), tr("How the two sides of the center compare")},
                    {{"proportional", tr("Proportional"),
                      tr("Values equally far from the center are equally strong")},
                     {"full", tr("Full range on each"),
                      tr("Each side reaches its end color, however short it is")}});
    addClasses(rows, draft);
    rows.addFlag({"snap", tr("Short breaks"), tr("Move each break to the shortest number nearby"),
                  [](const Options& options) {
                      const Method method = methodOf(options.recipe);
                      return options.recipe.snap || !(method.isManual() || method.hasRoundBreaks);
                  }});
    rows.addNumbers({"breaks", tr("Breaks"), tr("The breaks between classes, in increasing order")},
                    {});
    rows.add({"rampRow", tr("Ramp"), tr("The color halfway along it goes to the center")},
             new RampControl(draft));
}

void addScopeRows(OptionRows& rows, StyleDraft& draft) {
    const auto isFree = [&draft](const Options& options) {
        return !options.refit.locked.value_or(false) && !draft.fitsAsItDraws();
    };
    std::vector<OptionRows::Choice> scopes{
        {"", tr("Whole layer")},
        {"view", tr("Current view"), tr("What the map shows now. Panning does not change it")},
        {"follow", tr("Follow the view"), tr("Fit again after each pan and zoom")}};
    if (isVector(draft)) {
        scopes.insert(scopes.begin() + 1, {"selection", tr("Selected features")});
    }
    rows.addChoices(
        {"scope", tr("Fit to"), tr("The values that decide the scale"),
         [=](const Options& options) { return isFree(options) && !options.refit.shared; }},
        scopes);

    auto* const again = new QPushButton(tr("Fit to This View"));
    QObject::connect(again, &QPushButton::clicked, &draft, [&draft] {
        draft.edit([](Options& options) { options.refit.extent.reset(); });
    });
    rows.add({"fitView",
              {},
              tr("Take what the map shows now"),
              [=](const Options& options) {
                  return isFree(options) && options.refit.scope == Scope::FixedView;
              }},
             again);
    if (!isVector(draft)) {
        rows.addNumbers({"nodata", tr("Leave out"), tr("Further values that are missing"), isFree},
                        {});
        rows.addNumbers(
            {"times", tr("Multiply by"), tr("A factor for every value, to change units"), isFree},
            "1");
    }
    rows.addFlag({"locked", tr("Lock the scale"),
                  tr("Keep these breaks and colors when the data, filter or band "
                     "change, and when the style is pasted")});
}

void addBreakRows(OptionRows& rows, StyleDraft& draft) {
    const QString automatic = tr("automatic");
    rows.addNumbers(
        {"clip", tr("Clip, %"), tr("Two percentiles, such as 2 and 98, at which the scale ends")},
        tr("none"));
    rows.addNumbers(
        {"neutral", tr("Neutral ±"), tr("A neutral class that reaches this far from the center")},
        tr("none"));
    rows.addNumbers({"strength", tr("Strength"), tr("From 0, which is linear, to 1")}, "1");
    rows.addNumbers({"exponent", tr("Exponent"), tr("Color follows this power")},
                    QLocale().toString(0.5));
    rows.addNumbers(
        {"linear-zone", tr("Linear zone"), tr("Deviations up to about this are not compressed")},
        automatic);
    rows.addNumbers({"cuts", tr("Cuts, %"), tr("The percentiles to break at, in place of Classes")},
                    tr("none"));
    rows.addNumbers({"steps", tr("Steps"), tr("Class widths to try, in order")}, automatic);
    rows.addNumbers({"interval", tr("Interval"),
                     tr("The range is first rounded outward to a multiple of this")},
                    automatic);
    rows.addChoices(
        {"closed", tr("On a break"), tr("The class of a value that is exactly on a break")},
        {{"right", tr("Class below")}, {"left", tr("Class above")}});
    addWeight(rows, draft);
}

void addColorRows(OptionRows& rows, StyleDraft& /*draft*/) {
    rows.addFlag({"reverse", tr("Reverse"), tr("Turn the ramp around")});
    rows.addChoices({"space", tr("Mix in"), tr("The color space in which colors are mixed")},
                    {{"lab", "Lab"}, {"oklab", "Oklab"}, {"rgb", "RGB"}});
    rows.addChoices({"interpolate", tr("Path"), tr("From one color to the next")},
                    {{"linear", tr("Straight")}, {"spline", tr("Spline")}});
    rows.addNumbers({"bias", tr("Bias"),
                     tr("Above 1, the inner colors move toward the low end, or toward the center")},
                    "1");
    rows.addColor({"under", tr("Below"), tr("For values below the scale")}, tr("First Color"));
    rows.addColor({"over", tr("Above"), tr("For values above the scale")}, tr("Last Color"));
    rows.addColor({"missing", tr("No data"), tr("For missing values")}, tr("Transparent"));
}

void addLabelRows(OptionRows& rows, StyleDraft& /*draft*/) {
    rows.addText({"prefix", tr("Prefix"), tr("Before each number")}, {});
    rows.addText({"suffix", tr("Suffix"), tr("After each number")}, {});
    rows.addText({"number-format", tr("Numbers"),
                  tr(".2f for two decimals, .0% for percent, .2s for 1.2k; + adds a sign")},
                 tr("automatic"));
    rows.addText({"label-format", tr("Range"), tr("How a range reads")}, "{low} – {high}");
    rows.addNumbers({"floor", tr("Floor"), tr("The first label starts no lower")}, tr("none"));
    rows.addNumbers({"ceiling", tr("Ceiling"), tr("The last label ends no higher")}, tr("none"));
}

void addLegendRows(OptionRows& rows, StyleDraft& /*draft*/) {
    const auto isBar = [](const Options& options) {
        return options.legend.isBarFor({.method = methodOf(options.recipe)});
    };
    rows.addChoices({"legend", tr("Show as"), tr("Swatches have check boxes and feature counts")},
                    {{"", tr("Automatic")}, {"bar", tr("Bar")}, {"swatches", tr("Swatches")}});
    rows.addChoices({"orientation", tr("Direction"), tr("Of the bar"), isBar},
                    {{"vertical", tr("Vertical")}, {"horizontal", tr("Horizontal")}});
    rows.addChoices({"spacing", tr("Spacing"), tr("What is spread evenly along the bar"), isBar},
                    {{"color", tr("By color")}, {"value", tr("By value")}});
    rows.addFlag({"percentiles", tr("Percentiles"),
                  tr("Give each tick the share of the data below it"), isBar});
    rows.addFlag(
        {"histogram", tr("Histogram"), tr("Show along the bar how the data are spread"), isBar});
}

}  // namespace midtone
