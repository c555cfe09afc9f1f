#include "ui/rows/option_groups.h"

#include <qgspointcloudlayer.h>
#include <qgsvectorlayer.h>

#include <QComboBox>
#include <QPushButton>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/number_box.h"
#include "ui/controls/ramp_control.h"
#include "ui/rows/method_rows.h"

namespace midtone {
namespace {

bool hasCenter(const Options& options) {
    return options.recipe.center.has_value();
}

bool showsRamp(const Options& options) {
    return hasRamp(options.recipe);
}

void addCenter(OptionRows& rows, StyleDraft& draft) {
    auto* const number = new NumberBox();
    number->setObjectName("center");
    QComboBox* const kind = centerKindBox();
    kind->setObjectName("centerKind");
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
                 const Scale* const scale = draft.style().scale();
                 const auto typed = typedCenter(options.recipe);
                 number->showValue(typed.value_or(scale ? scale->table().center.value_or(0) : 0),
                                   typed.has_value());
                 kind->setCurrentIndex(std::max(
                     0, kind->findData(qtText(optionText(options, "center").value_or("")))));
             });
}

void addWeight(OptionRows& rows, const StyleDraft& draft) {
    std::vector<OptionRows::Choice> weights{
        {"", tr("Count")},
        {qtText(kDistinctWeight), tr("Distinct values"),
         tr("Each value counts once, however often it occurs")}};
    const auto* const vector = qobject_cast<QgsVectorLayer*>(draft.layer());
    const bool hasFields = vector != nullptr && !draft.fitsAsItDraws();
    if (vector == nullptr ? qobject_cast<QgsPointCloudLayer*>(draft.layer()) == nullptr
                          : vector->geometryType() == compat::kPolygons) {
        weights.push_back({qtText(kAreaWeight), tr("True area")});
    }
    for (const QgsField& field : hasFields ? vector->fields() : QgsFields()) {
        const bool isKeyword = field.name() == qtText(kAreaWeight) ||
                               field.name() == qtText(kDistinctWeight) ||
                               field.name() == qtText(kNoWeight);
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

void addCommonRows(OptionRows& rows, StyleDraft& draft) {
    addCenter(rows, draft);
    addMethodRows(rows, draft);
    rows.addChoices({"balance", tr("Balance"), tr("How the three bands compare")},
                    {{"pooled", tr("One scale for all"), tr("Keeps the hues")},
                     {"separate", tr("Each band alone"), tr("Takes out a color cast")}});
    rows.add(
        {"rampRow", {}, tr("The ramp. The color halfway along it goes to the center"), showsRamp},
        new RampControl(draft));
}

void addScopeRows(OptionRows& rows, StyleDraft& draft) {
    const auto isFree = [&draft](const Options& options) {
        return !options.refit.locked.value_or(false) && !draft.fitsAsItDraws();
    };
    const OptionRows::Choice byPage{
        "page", tr("Each layout map"),
        tr("Each map of a layout, and each page of an atlas, is fitted to what it shows")};
    std::vector<OptionRows::Choice> scopes{
        {"", tr("Whole layer")},
        {"view", tr("Current view"), tr("What the map shows now. Panning does not change it")},
        {"follow", tr("Follow the view"), tr("Fit again after each pan and zoom")},
        byPage};
    if (draft.fitsAsItDraws()) {
        scopes = {{"", tr("The view"), tr("The pages of an atlas all keep the canvas's scale")},
                  byPage};
    } else if (draft.isOfFeatures()) {
        scopes.insert(scopes.begin() + 1, {"selection", tr("Selected features")});
    }
    rows.addChoices({"scope", tr("Fit to"), tr("The values that decide the scale"),
                     [&draft](const Options& options) {
                         return !options.refit.locked.value_or(false) && !options.refit.shared &&
                                !draft.drawsByShader();
                     }},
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
    rows.addNumbers({"nodata", tr("Leave out"),
                     tr("Further values that are missing. With the word none, all others are real"),
                     [](const Options& options) {
                         return !options.refit.locked.value_or(false) &&
                                (!options.hexagons.radius || options.values.field);
                     }},
                    tr("automatic"));
    if (draft.isOfFeatures()) {
        rows.addChoices(
            {"totals", tr("Totals"), tr("Rows that look like the totals of others"), isFree},
            {{"", tr("Leave out if certain")}, {"drop", tr("Leave out")}, {"keep", tr("Keep")}});
    } else {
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
    const auto mayWrap = [&draft](const Options& options) {
        return !hasCenter(options) && showsRamp(options) && !draft.drawsByShader();
    };
    rows.addNumbers({"period", tr("Wraps after"),
                     tr("360 for directions, or 24 for hours of the day"), mayWrap, true},
                    tr("never"));
    rows.addNumbers(
        {"ratio", tr("Ratio"), tr("From class to class, such as 2 or 10. With 1, never")},
        automatic);
    rows.addNumbers(
        {"clip", tr("Clip, %"), tr("Two percentiles, such as 2 and 98, at which the scale ends")},
        tr("none"));
    rows.addFlag({"hide-beyond", tr("Hide values beyond the ends"),
                  tr("Don't draw what lies beyond the slider's handles, or is clipped")});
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

void addColorRows(OptionRows& rows, StyleDraft& draft) {
    rows.addChoices({"space", tr("Mix in"), tr("The color space in which colors are mixed")},
                    {{"lab", "Lab"}, {"oklab", "Oklab"}, {"rgb", "RGB"}});
    rows.addChoices({"interpolate", tr("Path"), tr("From one color to the next")},
                    {{"linear", tr("Straight")}, {"spline", tr("Spline")}});
    rows.addNumbers({"bias", tr("Bias"),
                     tr("Above 1, the inner colors move toward the low end, or toward the center")},
                    "1");
    rows.addColor({"under", tr("Below"), tr("For values below the scale")}, tr("First Color"));
    rows.addColor({"over", tr("Above"), tr("For values above the scale")}, tr("Last Color"));
    if (!draft.drawsByShader()) {
        rows.addColor({"missing", tr("No data"), tr("For missing values")}, tr("Transparent"));
    }
}

}  // namespace midtone
