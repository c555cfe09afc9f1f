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
    QComboBox* const kind = narrowComboBox({{"", OptionRows::tr("Value")},
                                            {"mean", OptionRows::tr("Mean")},
                                            {"median", OptionRows::tr("Median")}});
    kind->setObjectName("centerKind");
    kind->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* const both = new QWidget();
    both->setObjectName("centerRow");
    both->setFocusProxy(number);
    auto* const line = new QHBoxLayout(both);
    line->setContentsMargins(0, 0, 0, 0);
    line->addWidget(number, 1);
    line->addWidget(kind);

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
    rows.add({"center", OptionRows::tr("Center"),
              OptionRows::tr("The value that gets the ramp's middle color"), hasCenter},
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
        choices.push_back(
            {qtText(method.name), OptionRows::tr(method.title), OptionRows::tr(method.purpose)});
    }
    // The continuous methods come first.
    std::ranges::stable_partition(choices, [](const auto& choice) {
        return methodNamed(choice.word.toStdString()).isContinuous;
    });
    QComboBox* const box = narrowComboBox(choices);
    box->insertSeparator(
        static_cast<int>(std::ranges::count_if(allMethods(), &Method::isContinuous)));
    box->setMaxVisibleItems(box->count());
    QObject::connect(box, qOverload<int>(&QComboBox::activated), &draft, [&draft, box] {
        chooseMethod(draft, methodNamed(box->currentData().toString().toStdString()));
    });
    rows.add(
        {"method", OptionRows::tr("Method"), OptionRows::tr("How values are spread over the ramp")},
        box, [box](const Options& options) {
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
    rows.add({"classes", OptionRows::tr("Classes"),
              OptionRows::tr("At most this many. A neutral class comes on top")},
             box, [box](const Options& options) {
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
        {"", OptionRows::tr("Count")},
        {"distinct", OptionRows::tr("Distinct values"),
         OptionRows::tr("Each value counts once, however often it occurs")}};
    const auto* const vector = qobject_cast<QgsVectorLayer*>(draft.layer());
    const bool hasFields = vector != nullptr && !draft.fitsAsItDraws();
    if (vector == nullptr || vector->geometryType() == compat::kPolygons) {
        weights.push_back({"area", OptionRows::tr("True area")});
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
    rows.addChoices({"weight", OptionRows::tr("Weight"), OptionRows::tr("What a value counts for")},
                    weights);
}

}  // namespace

void chooseMethod(StyleDraft& draft, const Method& method) {
    draft.edit([&](Options& options) {
        if (method.isManual() && draft.style().scale) {
            options.recipe.breaks = asManual(options.recipe, *draft.style().scale).breaks;
        }
        options.recipe.method = method;
    });
}

void addCommonRows(OptionRows& rows, StyleDraft& draft) {
    addCenter(rows, draft);
    addMethod(rows, draft);
    rows.addChoices({"sides", OptionRows::tr("Sides"),
                     OptionRows::tr("How the two sides of the center compare")},
                    {{"proportional", OptionRows::tr("Proportional"),
                      OptionRows::tr("Values equally far from the center are equally strong")},
                     {"full", OptionRows::tr("Full range on each"),
                      OptionRows::tr("Each side reaches its end color, however short it is")}});
    addClasses(rows, draft);
    rows.addNumbers({"breaks", OptionRows::tr("Breaks"),
                     OptionRows::tr("The breaks between classes, in increasing order")},
                    {});
    rows.add({"rampRow", OptionRows::tr("Ramp"),
              OptionRows::tr("The color halfway along it goes to the center")},
             new RampControl(draft));
}

void addScopeRows(OptionRows& rows, StyleDraft& draft) {
    const auto isFree = [&draft](const Options& options) {
        return !options.refit.locked.value_or(false) && !draft.fitsAsItDraws();
    };
    std::vector<OptionRows::Choice> scopes{
        {"", OptionRows::tr("Whole layer")},
        {"view", OptionRows::tr("Current view"),
         OptionRows::tr("What the map shows now. Panning does not change it")},
        {"follow", OptionRows::tr("Follow the view"),
         OptionRows::tr("Fit again after each pan and zoom")}};
    if (isVector(draft)) {
        scopes.insert(scopes.begin() + 1, {"selection", OptionRows::tr("Selected features")});
    }
    rows.addChoices(
        {"scope", OptionRows::tr("Fit to"), OptionRows::tr("The values that decide the scale"),
         [=](const Options& options) { return isFree(options) && !options.refit.shared; }},
        scopes);

    auto* const again = new QPushButton(OptionRows::tr("Fit to This View"));
    QObject::connect(again, &QPushButton::clicked, &draft, [&draft] {
        draft.edit([](Options& options) { options.refit.extent.reset(); });
    });
    rows.add({"fitView",
              {},
              OptionRows::tr("Take what the map shows now"),
              [=](const Options& options) {
                  return isFree(options) && options.refit.scope == Scope::FixedView;
              }},
             again);
    if (!isVector(draft)) {
        rows.addNumbers({"nodata", OptionRows::tr("Leave out"),
                         OptionRows::tr("Further values that are missing"), isFree},
                        {});
        rows.addNumbers({"times", OptionRows::tr("Multiply by"),
                         OptionRows::tr("A factor for every value, to change units"), isFree},
                        "1");
    }
    rows.addFlag({"locked", OptionRows::tr("Lock the scale"),
                  OptionRows::tr("Keep these breaks and colors when the data, filter or band "
                                 "change, and when the style is pasted")});
}

void addBreakRows(OptionRows& rows, StyleDraft& draft) {
    const QString automatic = OptionRows::tr("automatic");
    rows.addNumbers({"clip", OptionRows::tr("Clip, %"),
                     OptionRows::tr("Two percentiles, such as 2 and 98, at which the scale ends")},
                    OptionRows::tr("none"));
    rows.addNumbers({"neutral", OptionRows::tr("Neutral ±"),
                     OptionRows::tr("A neutral class that reaches this far from the center")},
                    OptionRows::tr("none"));
    rows.addNumbers(
        {"strength", OptionRows::tr("Strength"), OptionRows::tr("From 0, which is linear, to 1")},
        "1");
    rows.addNumbers(
        {"exponent", OptionRows::tr("Exponent"), OptionRows::tr("Color follows this power")},
        QLocale().toString(0.5));
    rows.addNumbers({"linear-zone", OptionRows::tr("Linear zone"),
                     OptionRows::tr("Deviations up to about this are not compressed")},
                    automatic);
    rows.addNumbers(
        {"steps", OptionRows::tr("Steps"), OptionRows::tr("Class widths to try, in order")},
        automatic);
    rows.addNumbers({"interval", OptionRows::tr("Interval"),
                     OptionRows::tr("The range is first rounded outward to a multiple of this")},
                    automatic);
    rows.addChoices(
        {"closed", OptionRows::tr("On a break"),
         OptionRows::tr("The class of a value that is exactly on a break")},
        {{"right", OptionRows::tr("Class below")}, {"left", OptionRows::tr("Class above")}});
    addWeight(rows, draft);
}

void addColorRows(OptionRows& rows, StyleDraft& /*draft*/) {
    rows.addFlag({"reverse", OptionRows::tr("Reverse"), OptionRows::tr("Turn the ramp around")});
    rows.addChoices({"space", OptionRows::tr("Mix in"),
                     OptionRows::tr("The color space in which colors are mixed")},
                    {{"lab", "Lab"}, {"oklab", "Oklab"}, {"rgb", "RGB"}});
    rows.addChoices(
        {"interpolate", OptionRows::tr("Path"), OptionRows::tr("From one color to the next")},
        {{"linear", OptionRows::tr("Straight")}, {"spline", OptionRows::tr("Spline")}});
    rows.addNumbers(
        {"bias", OptionRows::tr("Bias"),
         OptionRows::tr("Above 1, the inner colors move toward the low end, or toward the center")},
        "1");
    rows.addColor({"under", OptionRows::tr("Below"), OptionRows::tr("For values below the scale")},
                  OptionRows::tr("First Color"));
    rows.addColor({"over", OptionRows::tr("Above"), OptionRows::tr("For values above the scale")},
                  OptionRows::tr("Last Color"));
    rows.addColor({"missing", OptionRows::tr("No data"), OptionRows::tr("For missing values")},
                  OptionRows::tr("Transparent"));
}

void addLabelRows(OptionRows& rows, StyleDraft& /*draft*/) {
    rows.addText({"prefix", OptionRows::tr("Prefix"), OptionRows::tr("Before each number")}, {});
    rows.addText({"suffix", OptionRows::tr("Suffix"), OptionRows::tr("After each number")}, {});
    rows.addText(
        {"number-format", OptionRows::tr("Numbers"),
         OptionRows::tr(".2f for two decimals, .0% for percent, .2s for 1.2k; + adds a sign")},
        OptionRows::tr("automatic"));
    rows.addText({"label-format", OptionRows::tr("Range"), OptionRows::tr("How a range reads")},
                 "{low} – {high}");
    rows.addNumbers(
        {"floor", OptionRows::tr("Floor"), OptionRows::tr("The first label starts no lower")},
        OptionRows::tr("none"));
    rows.addNumbers(
        {"ceiling", OptionRows::tr("Ceiling"), OptionRows::tr("The last label ends no higher")},
        OptionRows::tr("none"));
}

void addLegendRows(OptionRows& rows, StyleDraft& /*draft*/) {
    const auto isBar = [](const Options& options) {
        return options.legend.isBarFor({.method = methodOf(options.recipe)});
    };
    rows.addChoices({"legend", OptionRows::tr("Show as"),
                     OptionRows::tr("Swatches have check boxes and feature counts")},
                    {{"", OptionRows::tr("Automatic")},
                     {"bar", OptionRows::tr("Bar")},
                     {"swatches", OptionRows::tr("Swatches")}});
    rows.addChoices(
        {"orientation", OptionRows::tr("Direction"), OptionRows::tr("Of the bar"), isBar},
        {{"vertical", OptionRows::tr("Vertical")}, {"horizontal", OptionRows::tr("Horizontal")}});
    rows.addChoices({"spacing", OptionRows::tr("Spacing"),
                     OptionRows::tr("What is spread evenly along the bar"), isBar},
                    {{"color", OptionRows::tr("By color")}, {"value", OptionRows::tr("By value")}});
    rows.addFlag({"percentiles", OptionRows::tr("Percentiles"),
                  OptionRows::tr("Give each tick the share of the data below it"), isBar});
    rows.addFlag({"histogram", OptionRows::tr("Histogram"),
                  OptionRows::tr("Show along the bar how the data are spread"), isBar});
}

}  // namespace midtone
