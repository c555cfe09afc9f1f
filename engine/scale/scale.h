#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/number_format.h"
#include "engine/color/color.h"
#include "engine/distribution/slopes.h"
#include "engine/recipe/defaults.h"
#include "engine/values/origin.h"

namespace midtone {

inline constexpr std::uint8_t kMissingIndex = 255;
inline constexpr const char* kMissingLabel = "No data";

/// The steps of a continuous scale with a `period`, and the most classes of any other with one.
inline constexpr int kStepsOfAPeriod = 240;

/// The color and the label of the values beyond one end of the breaks.
struct Outside {
    Color color;
    std::string label;

    friend bool operator==(const Outside&, const Outside&) = default;
};

/// What shading needs to know of the data, so that every tile is lit alike.
struct Relief {
    /// The typical slope at each level of Slopes. Flat data have none.
    std::vector<double> slopes{};
    /// The length of a cell on the ground, for cells that come without one.
    double cellSize = 1;

    friend bool operator==(const Relief&, const Relief&) = default;
};

/// What a scale file holds of one variable.
struct ScaleTable {
    /// The options that made the scale. For `auto`, they are those that it chose.
    Recipe recipe{};
    std::optional<double> center{};
    /// The n + 1 breaks of n classes. A break that stands twice makes a class for just that value.
    std::vector<double> breaks{};
    std::vector<Color> colors{};
    std::vector<std::string> labels{};
    /// The number of fitted values in each class.
    std::vector<std::uint64_t> counts{};
    /// The numbers of values that lay beyond the limits, and so were not fitted.
    std::uint64_t countBelow = 0;
    std::uint64_t countAbove = 0;
    /// The colors for values beyond the breaks. Without them, the end classes take those values.
    std::optional<Outside> under{};
    std::optional<Outside> over{};
    Closed closed = Closed::Right;
    /// The color of missing values. Without it, they are transparent.
    std::optional<Color> missing{};
    /// The separators in the labels' numbers, for legends that write further numbers.
    Separators separators{};
    /// The options as they were given, if their method was `auto`.
    std::optional<Recipe> asked{};
    /// Whether the values are whole numbers that the breaks fall between, as counts do. Legends
    /// then name no fractions.
    bool isWhole = false;
    /// It is absent unless the slopes have been measured.
    std::optional<Relief> relief{};
    /// What it was fitted to. A scale of format 1 does not know.
    std::optional<Origin> origin{};
    /// The JSON of its file's other variables. A program that reads just this one and saves it
    /// again thus loses nothing.
    std::string otherVariables{};
    /// Each break of a classed scale as its labels state it, for a bar. It is empty at the far end
    /// of an open class. Scales of format 1 have none, and neither have continuous ones.
    std::vector<std::string> breakLabels{};
    /// With a `period`: the lowest and the highest fitted value, if they lie beyond 0 and that.
    std::optional<std::vector<double>> reach{};
    /// Whether it colors other values than the fitted ones, and some lie beyond that end.
    bool isExceededBelow = false;
    bool isExceededAbove = false;

    [[nodiscard]] bool hasValuesBelow() const noexcept { return countBelow > 0 || isExceededBelow; }
    [[nodiscard]] bool hasValuesAbove() const noexcept { return countAbove > 0 || isExceededAbove; }

    [[nodiscard]] const Recipe& givenRecipe() const noexcept { return asked ? *asked : recipe; }

    /// Tells whether the classes are the fine steps of a continuous method.
    [[nodiscard]] bool isContinuous() const noexcept {
        return recipe.method && recipe.method->isContinuous;
    }
    /// Tells whether its breaks can be moved, added and removed by hand.
    [[nodiscard]] bool hasFreeBreaks() const noexcept { return !isContinuous() && !recipe.period; }

    friend bool operator==(const ScaleTable&, const ScaleTable&) = default;
};

/// The frozen result of a fit. Immutable, so render threads can share one without locking.
///
/// Class i has index i. `under` and `over` take the next free indexes, in that order.
class Scale {
  public:
    /// The values that get one index: those above the entry before, up to `highest`.
    struct Entry {
        double highest;
        std::uint8_t index;
    };

    /// Freezes a table into a scale. Throws BadData unless the table's parts agree.
    explicit Scale(ScaleTable table);

    [[nodiscard]] const ScaleTable& table() const noexcept { return mTable; }
    [[nodiscard]] std::size_t classCount() const noexcept { return mTable.colors.size(); }

    /// Lists the entries in increasing order. The last reaches infinity.
    [[nodiscard]] const std::vector<Entry>& entries() const noexcept { return mEntries; }

    /// Gives the color of every index. Unused indexes are transparent.
    [[nodiscard]] const std::array<Color, 256>& palette() const noexcept { return mPalette; }

    /// Gives the label of any index, kMissingIndex among them. An unused one has none.
    [[nodiscard]] const std::string& labelOf(std::uint8_t index) const;

    /// Moves a value by whole periods to lie within the breaks, if the scale has a `period`.
    [[nodiscard]] double wrapped(double value) const noexcept;

    /// Gives a value's index in the palette. NaN gets kMissingIndex.
    [[nodiscard]] std::uint8_t indexOf(double value) const noexcept;

    /// Finds the place in entries() of a value that is not NaN, and is wrapped already.
    [[nodiscard]] std::size_t entryOf(double value) const noexcept;

    /// Tells whether `hide-beyond` leaves the values at this place in entries() undrawn.
    [[nodiscard]] bool hidesEntry(std::size_t place) const;

    [[nodiscard]] Color colorOf(double value) const noexcept { return mPalette[indexOf(value)]; }

    friend bool operator==(const Scale& a, const Scale& b) { return a.mTable == b.mTable; }

  private:
    ScaleTable mTable;
    std::vector<Entry> mEntries;
    std::array<Color, 256> mPalette{};
};

/// Makes a scale with nothing but breaks and colors. Throws BadData unless they agree.
[[nodiscard]] Scale bareScale(std::vector<double> breaks, std::vector<Color> colors);

/// Gives the scale with any `title`, `missing-label` and `ticks` of the recipe in place of its own.
/// An empty list of ticks stands for the usual ones.
[[nodiscard]] Scale reworded(const Scale& scale, const Recipe& words);

/// Gives the scale with the recipe's `shade` and `azimuth`, or their absence, in place of its own.
/// It takes the slopes, if there are any, unless it has its own.
[[nodiscard]] Scale relit(const Scale& scale, const Recipe& light,
                          const std::optional<Slopes>& slopes);

/// Tells whether a scale is to be shaded, but has not been told the slopes.
[[nodiscard]] bool lacksSlopes(const Scale& scale);

/// Gives the highest value of each class: its upper break, or the number just below it where the
/// next class owns that break.
[[nodiscard]] std::vector<double> highestValues(const std::vector<double>& breaks, Closed closed);

/// Counts the periods by which a value lies above the breaks of a table that has a `period`.
[[nodiscard]] double turnsOf(const ScaleTable& table, double value) noexcept;

/// Gives the next double toward minus infinity.
[[nodiscard]] double justBelow(double value) noexcept;

/// Gives the next double toward infinity.
[[nodiscard]] double justAbove(double value) noexcept;

}  // namespace midtone
