#include "engine/style/style.h"

#include <nlohmann/json.hpp>

#include "engine/coloring/coloring_json.h"
#include "engine/coloring/combination.h"
#include "engine/fit/fit.h"
#include "engine/fit/hints.h"
#include "engine/fit/palette_scale.h"
#include "engine/fit/scale_hints.h"
#include "engine/formats/format_1.h"
#include "engine/formats/json_objects.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/remembered.h"
#include "engine/survey/survey.h"

namespace midtone {
namespace {

std::size_t mostQuickValues(const Recipe& recipe) {
    constexpr std::size_t kPassedValues = 400'000;
    return methodOf(recipe).takesAPassAClass
               ? kPassedValues / static_cast<std::size_t>(classesOf(recipe))
               : Distribution::kMaxValues;
}

/// Calls the function with each key of an override's JSON, and its member.
template <typename AnyOverride, typename Function>
void forEachPart(AnyOverride& override, Function function) {
    function("low", override.low);
    function("high", override.high);
    function("color", override.color);
    function("label", override.label);
}

void checkHasSlopes(const Recipe& recipe, const Distribution& values) {
    if (recipe.isShaded() && !values.slopes() && !values.isEmpty()) {
        throw BadOption(
            "shade takes the slopes of a raster, or of a summary that was made with shade. Leave "
            "it out for other values.");
    }
}

/// A view or a selection may lack what the whole layer has, or have too little to tell it by. Gives
/// nothing where there is nothing to add.
std::optional<Variables> withEarlierFindings(const Style& style, const Variables& values) {
    if (!style.scale() || style.options.refit.isOfWholeLayer()) {
        return std::nullopt;
    }
    Origin origin = values.all().origin();
    origin.leftOut.merge(leftOutOf(withFindingsUndone(*style.scale(), style.options.values)));
    // Each fit with a period decides on flat cells itself.
    if (style.scale()->table().recipe.period) {
        origin.leftOut.fills.erase(kFlatAspect);
    }
    origin.addSignIf(style.scale()->table().missing.has_value(), Sign::Missing);
    if (origin == values.all().origin()) {
        return std::nullopt;
    }
    Variables part = values;
    for (const double fill : origin.leftOut.fills) {
        part.leaveOut({fill * style.options.values.times.value_or(1)});
    }
    part.setOrigin(std::move(origin));
    return part;
}

Styled withFinished(Style style, const Coloring& finished,
                    const std::function<Gathered()>& gather) {
    const Recipe asked = style.options.recipe;
    checkUnchanged(asked);
    if (bandsNamedBy(finished.recipe()) && style.options.values.band) {
        throw BadOption("The scale is that of a {}, and names its bands. Leave band out.",
                        combinationOf(finished.recipe()).name);
    }
    Scale scale = reworded(finished.scale(), asked);
    if (lacksSlopes(scale) && !asked.shade) {
        throw BadData(
            "The scale has shade, but no slopes. Fit it to a raster again, or give shade beside "
            "it.");
    }
    Notes notes;
    if (Recipe light = asked; light.shade || light.azimuth) {
        light.shade = light.shade ? light.shade : scale.table().recipe.shade;
        checkAllApply(light);
        light.azimuth = light.azimuth ? light.azimuth : scale.table().recipe.azimuth;
        if (!optionApplies("shade", finished.recipe())) {
            throw BadOption("The scale is that of a {}, which cannot be shaded. Leave shade out.",
                            combinationOf(finished.recipe()).name);
        }
        scale = relit(scale, light, std::nullopt);
        if (lacksSlopes(scale)) {
            const Distribution values = gather().values.all();
            checkHasSlopes(light, values);
            scale = relit(scale, light, values.slopes().value_or(Slopes()));
            notes.push_back(
                {"The scale was fitted without shade, so this raster is lit by its own typical "
                 "slope. For tiles that join, fit the scale with shade."});
        }
    }
    return {withScale(std::move(style), finished.with(scale)), notes};
}

}  // namespace

bool Style::takeFitOf(const Style& other) {
    const bool isSame = options.recipe == other.options.recipe && overrides == other.overrides;
    if (isSame) {
        coloring = other.coloring;
        fittedTo = other.fittedTo;
        isEstimate = other.isEstimate;
    }
    return isSame;
}

ValueOptions Style::drawnValues() const {
    return coloring ? withFillsOf(*scale(), options.values) : options.values;
}

Style refitted(Style style, const Variables& values, const Separators& separators) {
    const auto part = withEarlierFindings(style, values);
    // A stored style may have options that would be refused if they were typed today.
    const Recipe recipe = withoutUnusedOptions(aboutSeaLevel(style.options.recipe));
    const Coloring fitted = fitColoring(part ? *part : values, recipe, separators);
    style.coloring = std::make_shared<const Coloring>(
        fitted.with(withOverrides(fitted.scale(), style.overrides)));
    return style;
}

Style withRowColor(Style style, const LegendRow& row, Color color) {
    ScaleTable table = style.scale()->table();
    const auto setOption = [&](std::optional<Color> Recipe::*option) {
        style.options.recipe.*option = table.recipe.*option = color;
        if (table.asked) {
            (*table.asked).*option = color;
        }
    };
    if (row.firstClass && table.isContinuous()) {
        return style;
    }
    if (row.firstClass) {
        overrideFor(style.overrides, *style.scale(), *row.firstClass).color = color;
        table.colors[*row.firstClass] = color;
    } else if (!row.count) {
        setOption(&Recipe::missing);
        table.missing = color;
    } else if (auto& outside = row.first == 0 ? table.under : table.over) {
        setOption(row.first == 0 ? &Recipe::under : &Recipe::over);
        outside->color = color;
    }
    style.replaceScale(Scale(std::move(table)));
    return style;
}

Style withScale(Style style, const Coloring& finished) {
    const Scale& scale = finished.scale();
    Options options = std::move(style.options);
    options.recipe = scale.table().givenRecipe();
    // A hand-written scale may have a center without a recipe.
    if (const auto center = scale.table().center; center && !options.recipe.center) {
        options.recipe.center = *center;
    }
    options.recipe = scale.table().origin ? options.recipe : fromFormat1(options.recipe);
    if (bandsNamedBy(options.recipe)) {
        options.values.band.reset();
    }
    options.refit.locked = true;
    auto own =
        std::make_shared<const Coloring>(finished.with(withFindingsUndone(scale, options.values)));
    return {.options = std::move(options),
            .coloring = std::move(own),
            .hasDataTitle = style.hasDataTitle};
}

Styled useOrFit(Style style, const std::optional<Coloring>& finished,
                const std::function<Gathered()>& gather, const Separators& separators,
                AtDoubt atDoubt) {
    if (finished) {
        return withFinished(std::move(style), *finished, gather);
    }
    if (style.isLocked()) {
        return {style};
    }
    const Recipe asked = style.options.recipe;
    checkAllApply(asked);
    const auto file = readPaletteFile(asked);
    const bool keepsValues = file && asked.paletteValues.value_or(false);
    if (!keepsValues) {
        style.options.recipe = file ? withColorTable(asked, *file) : aboutSeaLevel(asked);
    }
    style.isEstimate = false;
    auto [variables, notes] = surveyed(gather());
    const Distribution& values = variables.all();
    notes = notesFor(asked, std::move(notes));
    append(notes, keepsValues ? uncoveredNotes(*file, values) : Notes());
    if (atDoubt == AtDoubt::Stop) {
        stopAtDoubt(notes);
    }
    checkHasSlopes(asked, values);
    if (keepsValues) {
        const Scale scale = paletteScale(*file, asked, values, separators);
        return {withScale(style, Coloring(relit(scale, asked, values.slopes()))), notes};
    }
    checkOptions({style.options.recipe});
    Styled styled{refitted(style, variables, separators), notes};
    append(styled.notes, hintsOn(*styled.style.scale(), values));
    append(styled.notes, crowdingNotes(*styled.style.scale(), values));
    return styled;
}

Style withSharedScale(Style style, const Style& leader) {
    const ValueOptions own = std::move(style.options.values);
    const SymbolOptions symbols = std::move(style.options.symbols);
    style = leader;
    style.options.values = own;
    // What is found in the values of all the layers is left out of all, or of none.
    style.options.values.hasNoFills = leader.options.values.hasNoFills;
    style.options.values.totals = leader.options.values.totals;
    style.options.symbols = symbols;
    if (bandsNamedBy(style.options.recipe)) {
        style.options.values.band.reset();
    }
    return style;
}

Styled checkedAgainst(Styled styled, const std::function<Gathered(const Options&)>& gather) {
    const Scale& scale = *styled.style.scale();
    const ValueOptions& values = styled.style.options.values;
    const auto& origin = scale.table().origin;
    const bool seeksTotals =
        origin && origin->kind == ValueKind::Features && values.totals != Totals::Keep;
    if (origin && (!values.hasNoFills || seeksTotals)) {
        styled.style.replaceScale(withFindingsIn(
            scale, gather({onlyWith({Trait::ChoosesInputs}, scale.table().recipe), values}),
            values.where.has_value(), styled.notes));
        stopAtDoubt(styled.notes);
    }
    return styled;
}

bool mayNeedGray(const Style& style) {
    return style.isLocked() && !style.scale()->table().missing && !style.options.recipe.missing;
}

Style withGrayIfNeeded(Style style, const Distribution& values) {
    if (mayNeedGray(style) && missingColorOf({}, values.origin())) {
        style.replaceScale(withGrayForMissing(*style.scale()));
    }
    return style;
}

bool haveSameRequest(const Style& a, const Style& b) {
    return withSharedScale(a, b).options == a.options && a.overrides == b.overrides &&
           (!a.isLocked() || !b.isLocked() || *a.coloring == *b.coloring);
}

bool isQuickToFit(const Variables& values, const Recipe& recipe) {
    return values.all().size() <= mostQuickValues(recipe);
}

Variables thinnedForQuickFit(const Variables& values, const Recipe& recipe) {
    return values.pooledTo(mostQuickValues(recipe));
}

Variables thinnedForDragging(const Variables& values) {
    constexpr std::size_t kValuesWhileDragging = 20'000;
    return values.pooledTo(kValuesWhileDragging);
}

std::string styleText(const Style& style) {
    Json json{{"midtone", kFormatVersion}, {"options", toJson(style.options)}};
    if (style.coloring) {
        json["scale"] = toJson(*style.coloring);
    }
    for (const Override& override : style.overrides) {
        Json& object = json["overrides"].emplace_back(Json::object());
        forEachPart(override, [&object](const char* key, const auto& part) {
            if (part) {
                object[key] = jsonValue(*part);
            }
        });
    }
    if (!style.fittedTo.empty()) {
        json["fitted-to"] = style.fittedTo;
    }
    if (style.isEstimate) {
        json["estimate"] = true;
    }
    if (style.hasDataTitle) {
        json["data-title"] = true;
    }
    if (style.setAside != Recipe()) {
        json["set-aside"] = toJson(Options{style.setAside});
    }
    return jsonText(json);
}

Style styleFromText(std::string_view text) {
    const Json json = parseJson(text);
    const int version = formatVersionOf(json);
    Style style{optionsFromJson(json.value("options", Json())), nullptr};
    if (version == 1) {
        style.options = fromFormat1(style.options);
    }
    checkRanges(style.options);
    if (json.contains("scale")) {
        style.coloring = std::make_shared<const Coloring>(coloringFromJson(json["scale"]));
    }
    for (const Json& object : json.value("overrides", Json::array())) {
        forEachPart(style.overrides.emplace_back(), [&object](const char* key, auto& part) {
            if (object.contains(key)) {
                readValue(object[key], part.emplace());
            }
        });
    }
    readValue(json.value("fitted-to", Json("")), style.fittedTo);
    readValue(json.value("estimate", Json(false)), style.isEstimate);
    readValue(json.value("data-title", Json(false)), style.hasDataTitle);
    style.setAside = optionsFromJson(json.value("set-aside", Json::object())).recipe;
    return style;
}

}  // namespace midtone
