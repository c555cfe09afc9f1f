#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/text.h"
#include "engine/coloring/coloring.h"
#include "engine/distribution/distribution.h"
#include "engine/legend/rows.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"
#include "engine/style/edits.h"
#include "engine/style/overrides.h"
#include "engine/survey/gathered.h"

namespace midtone {

/// What a host keeps with a layer: how to fit it, and the last fit.
struct Style {
    Options options;
    /// The last fit. Null while nothing could be fitted.
    std::shared_ptr<const Coloring> coloring;
    std::vector<Override> overrides{};
    /// The host's fingerprint of the data that the scale was fitted to. Empty while a fit is owed.
    std::string fittedTo{};
    /// Whether the scale stands in for one that is still being fitted.
    bool isEstimate = false;
    /// Whether a legend without a `title` takes one from the data. A style that was saved without
    /// this gets none, since print layouts keep their edits of a legend by each row's number.
    bool hasDataTitle = true;
    /// What the last switch between diverging and equalized took out, for the way back.
    Recipe setAside{};

    /// Gives the last fit's scale, or null.
    [[nodiscard]] const Scale* scale() const noexcept {
        return coloring ? &coloring->scale() : nullptr;
    }
    /// Replaces the last fit's scale. There must be one.
    void replaceScale(Scale changed) {
        coloring = std::make_shared<const Coloring>(coloring->with(std::move(changed)));
    }

    /// Gives the legend's heading, which is empty for none.
    [[nodiscard]] std::string titleOr(const std::string& ofData) const {
        return std::string(trimmed(options.recipe.title.value_or(hasDataTitle ? ofData : "")));
    }

    /// Tells whether the scale is to stay as it is: it is locked, present and no estimate.
    [[nodiscard]] bool isLocked() const {
        return options.refit.locked.value_or(false) && coloring && !isEstimate;
    }

    /// Gives the options to read cells by, with the fill values that the fit has found.
    [[nodiscard]] ValueOptions drawnValues() const;

    /// Takes over the other's scale, if that was fitted by the same recipe and overrides.
    bool takeFitOf(const Style& other);

    friend bool operator==(const Style&, const Style&) = default;
};

/// Gives the style with a newly fitted scale, overrides included. Throws BadOption or BadData.
[[nodiscard]] Style refitted(Style style, const Variables& values, const Separators& separators);

/// Gives the style with a color for one of its legend's rows, in its scale and for later fits. A
/// row of fine steps has no color of its own, and changes nothing. There must be a scale.
[[nodiscard]] Style withRowColor(Style style, const LegendRow& row, Color color);

/// Gives the style with a finished scale and that scale's recipe, and locks it.
[[nodiscard]] Style withScale(Style style, const Coloring& finished);

enum class AtDoubt { Stop, Ask };

struct Styled {
    Style style;
    Notes notes{};
};

/// Gives a style its scale, as every command and algorithm does. A finished scale is taken as it
/// is, but for its words and its light, and a locked one stays. Otherwise this reads any palette
/// file, then has the values gathered, surveys them and fits them. Throws BadOption or BadData, and
/// Doubt where the values can be read in two ways.
[[nodiscard]] Styled useOrFit(Style style, const std::optional<Coloring>& finished,
                              const std::function<Gathered()>& gather,
                              const Separators& separators = {}, AtDoubt atDoubt = AtDoubt::Stop);

/// Has a finished scale leave out what the values that it is to color turn out to hold, for a host
/// that can read them first. `gather` takes the options to read by. Throws Doubt.
[[nodiscard]] Styled checkedAgainst(Styled styled,
                                    const std::function<Gathered(const Options&)>& gather);

/// Gives what a function makes of the options. Where that throws a Doubt, it gives what it makes of
/// them with the likelier answer, and adds the question to the notes.
template <typename Function>
auto byLikelierReading(Options options, Notes& notes, Function function) {
    try {
        return function(options);
    } catch (const Doubt& doubt) {
        const Remedy& likelier = doubt.note().remedies.at(0);
        setOption(options, likelier.option, likelier.value);
        notes.push_back(doubt.note());
        return function(options);
    }
}

/// Gives the style with all that a shared scale has in common from the leader. Its values and its
/// symbols stay.
[[nodiscard]] Style withSharedScale(Style style, const Style& leader);

/// A locked scale gets a gray once some features have no value. The first tells whether it still
/// lacks one, and the second adds it if these values need it.
[[nodiscard]] bool mayNeedGray(const Style& style);
[[nodiscard]] Style withGrayIfNeeded(Style style, const Distribution& values);

/// Tells whether two styles ask the same of a shared scale, however far each has come with the fit.
[[nodiscard]] bool haveSameRequest(const Style& a, const Style& b);

/// Tells whether a fit takes so little time that a window can wait for it.
[[nodiscard]] bool isQuickToFit(const Variables& values, const Recipe& recipe);

/// Pools the values to so few that isQuickToFit holds.
[[nodiscard]] Variables thinnedForQuickFit(const Variables& values, const Recipe& recipe);

/// Pools the values so far that a refit keeps up with a slider, for a map seen in passing.
[[nodiscard]] Variables thinnedForDragging(const Variables& values);

/// Writes a style as JSON on one line.
[[nodiscard]] std::string styleText(const Style& style);

/// Reads a style from the JSON that styleText writes. Throws BadData or BadOption.
[[nodiscard]] Style styleFromText(std::string_view text);

}  // namespace midtone
