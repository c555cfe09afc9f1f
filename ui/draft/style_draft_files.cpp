// What a draft takes from files, and saves to them: scales, palettes and legends.
#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/staged_output.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/fit/palette_scale.h"
#include "engine/fit/scale_hints.h"
#include "engine/legend/svg.h"
#include "engine/recipe/defaults.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/style/conversion.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/legend_picture.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"
#include "ui/draft/ramp_colors.h"
#include "ui/draft/style_draft.h"

namespace midtone {

void StyleDraft::loadScale(const std::filesystem::path& file) {
    try {
        const Coloring read = parseTextFile(file, coloringFromText);
        Style style = mFit.style;
        if (ValueOptions& values = style.options.values; read.scale().table().origin && mLayer) {
            // What the page shows stays, and the scale brings the rest.
            const auto band = values.band;
            values.band =
                isOfARaster() ? std::optional(band.value_or(BandChoice{mValue.number()})) : band;
            values.field = isOfFeatures() && !fitsAsItDraws()
                               ? values.field.value_or(mValue.text().toStdString())
                               : values.field;
            values.totals.reset();
            values.hasNoFills = false;
            const auto field = values.field;
            Notes none;
            values = kindOf(*mLayer, mWanted).completed(*mLayer, style.options, read, none).values;
            values.band = band;
            values.field = field;
        }
        replace(withScale(style, read));
    } catch (const std::exception& error) {
        complain(error);
    }
}

void StyleDraft::saveScale(const std::filesystem::path& file) {
    try {
        checkExtension(file, "a scale as JSON", {"json"});
        StagedOutput(file, true).commitText(scaleFileText(*mFit.style.coloring));
    } catch (const std::exception& error) {
        complain(error);
    }
}

void StyleDraft::saveLegend(const std::filesystem::path& file) {
    try {
        checkExtension(file, "a legend as PNG or SVG", {"png", "svg"});
        const Style& style = mFit.style;
        const std::string title = kindOf(*mLayer, mWanted).heading(*mLayer, {mValue, style});
        Legend legend = legendOf(style.coloring->with(reworded(*style.scale(), {.title = title})),
                                 style.options.legend);
        legend.isBar = hasBarLegend(style);
        StagedOutput(file, true)
            .commitText(lowerCase(utf8Of(file.extension())) == ".svg" ? legendSvg(legend)
                                                                      : legendPng(legend));
    } catch (const std::exception& error) {
        complain(error, "saveLegend");
    }
}

void StyleDraft::usePalette(const std::string& nameOrFile, bool keepsValues) {
    try {
        Recipe recipe = withoutRamp(mWanted.recipe);
        recipe.space.reset();
        recipe.palette = nameOrFile.empty() ? std::nullopt : std::optional(nameOrFile);
        recipe = fitsAsItDraws() ? withHexagonColors(recipe) : recipe;
        if (hasCyclicPalette(recipe) && !recipe.center) {
            recipe = suitedToPeriod(recipe);
        }
        const auto file = readPaletteFile(recipe);
        if (file && keepsValues) {
            const Distribution none;
            const Distribution& values =
                mFit.loader && mFit.loader->values() ? *mFit.loader->values() : none;
            Recipe words = onlyWith({Trait::WordsLegend, Trait::WritesNumbers}, recipe);
            words.missing = recipe.missing;
            const Scale scale = paletteScale(*file, words, values, localSeparators());
            mPaletteFile = {scale.table().recipe.colors, uncoveredNotes(*file, values)};
            replace(withScale(
                mFit.style, Coloring(relit(scale, withoutUnusedOptions(recipe), values.slopes()))));
            return;
        }
        const auto withHinge = [&file](const Recipe& own) {
            return file ? withColorTable(own, *file) : aboutSeaLevel(own);
        };
        // A center that the panel only suggested gives way to the palette's own.
        Recipe uncentered = recipe;
        uncentered.center.reset();
        const bool givesWay = mSuggestions.ownsCenter() && withHinge(uncentered).center;
        recipe = withHinge(givesWay ? uncentered : recipe);
        if (recipe.center && !mWanted.recipe.center) {
            Style centered = mFit.style;
            centered.options = mWanted;
            centered.options.recipe = recipe;
            replace(centered);
        } else {
            edit([&recipe](Options& options) { options.recipe = recipe; });
        }
    } catch (const std::exception& error) {
        complain(error);
    }
}

}  // namespace midtone
