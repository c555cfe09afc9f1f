#include "engine/survey/survey.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "engine/distribution/cumulative.h"
#include "engine/recipe/defaults.h"
#include "engine/survey/collar.h"
#include "engine/survey/fill_values.h"
#include "engine/survey/other_values.h"
#include "engine/survey/stored_numbers.h"

namespace midtone {
namespace {

bool isUnsigned(CellType type) {
    return withCellType(type, []<typename Cell>(Cell) { return std::is_unsigned_v<Cell>; });
}

/// Whether one value has a fiftieth of all the cells, as no measurement would.
bool isHeap(const Distribution& values, double value) {
    constexpr std::uint64_t kFewest = 20;
    const std::uint64_t count = values.countOf(value);
    return !values.isOfFeatures() && count >= kFewest && values.size() >= 100 &&
           50 * count >= countOfAll(values);
}

/// Any round number that repeats and would squeeze all the others into one color, or is a heap
/// apart.
std::vector<Fill> loneExtremes(const Distribution& values, const CellFormat& format) {
    constexpr std::size_t kFewestValues = 10;
    const auto& ends = values.ends();
    if (ends.size() < kFewestValues) {
        return {};
    }
    const double low = ends[1];
    const double high = ends.rbegin()[1];
    std::vector<Fill> found;
    for (const auto& [value, gap] :
         {std::pair(values.min(), low - values.min()), {values.max(), values.max() - high}}) {
        const double stored = storedOf(value, format);
        const bool flattens =
            values.countOf(value) > (values.isOfFeatures() ? 2 : 1) && gap > 10 * (high - low);
        const bool isRound = significantDigits(stored) <= 3;
        if (std::abs(stored) >= 99 &&
            ((flattens && (isRound || (stored < 0 && low >= 0))) ||
             (isRound && stored < 0 && value == values.min() && isHeap(values, value) &&
              (low >= 0 || gap > (high - low) / 20)))) {
            found.push_back({stored, Level::Doubtful});
        }
    }
    // Resampling blends a fill value with its neighbors, and so closes the gap.
    for (const double stored : {-9999.0, -32768.0}) {
        if (isHeap(values, unpacked(stored, format) * format.times)) {
            found.push_back({stored, Level::Doubtful});
        }
    }
    return found;
}

std::vector<Fill> usualFills(const Distribution& values, const CellFormat& format) {
    FillWatch watch(cellSize(format.type) == 1);
    for (const double value : values.ends()) {
        watch.add(storedOf(value, format), values.countOf(value));
    }
    return watch.fills();
}

/// A few values outside a valid range are flags. Many show that the range is of other values.
std::vector<Fill> flagsOutside(Interval valid, const Distribution& values,
                               const CellFormat& format) {
    std::vector<Fill> found;
    for (const double value : values.ends()) {
        if (const double stored = storedOf(value, format); !valid.contains(stored)) {
            found.push_back({stored, Level::Certain});
        }
    }
    const bool areFew = found.size() < Distribution::kEndValues && 2 * found.size() < values.size();
    return areFew ? found : std::vector<Fill>();
}

class Survey {
  public:
    /// Values within `real` are known to be no fill values.
    explicit Survey(Gathered& gathered, std::optional<Interval> real = std::nullopt)
        : mVariables(gathered.values),
          mValues(gathered.values.all()),
          mNotes(gathered.notes),
          mOrigin(mValues.origin()),
          mReal(real) {}

    void run() {
        askOfCategories();
        askOfUnits();
        tellOfDivisor();
        if (!mOrigin.options.hasNoFills) {
            takeStoredNoData();
            takeFills([range = mOrigin.claimedRange](const auto& values, const auto& format) {
                return flagsOutside(range.value_or(Interval()), values, format);
            });
            takeFills(usualFills);
            if (std::ranges::count(mNotes, Level::Doubtful, &Note::level) == 0) {
                takeFills(loneExtremes);
            }
            takeCollar();
        }
        append(mNotes, unmatchedNotes(mOrigin));
        mVariables.setOrigin(mOrigin);
    }

  private:
    [[nodiscard]] bool isReal(double value) const { return mReal && mReal->contains(value); }

    void take(const Findings& found) {
        std::vector<double> gone;
        for (const CellFormat& format : mOrigin.formats) {
            for (const double fill : found.leftOut.fills) {
                gone.push_back(fill * format.times);
            }
        }
        mVariables.leaveOut(gone);
        mOrigin.addSignIf(!gone.empty(), Sign::Missing);
        mOrigin.leftOut.merge(found.leftOut);
        append(mNotes, found.notes);
    }

    template <typename Find>
    void takeFills(Find find) {
        const bool isInColor = mOrigin.has(Sign::Picture) || !mVariables.each().empty();
        std::map<double, Level> levels;
        for (const CellFormat& format : mOrigin.formats) {
            for (const auto [stored, level] : find(mValues, format)) {
                const double fill = unpacked(stored, format);
                const bool isWhite = isInColor && level == Level::Doubtful && stored > 0;
                // What one input has settled holds for all.
                const bool isSettled =
                    mOrigin.leftOut.fills.contains(fill) ||
                    std::ranges::count(mOrigin.options.nodata.value_or(std::vector<double>()),
                                       fill) > 0;
                if (!isWhite && !isReal(fill * format.times) &&
                    mValues.countOf(fill * format.times) > 0) {
                    levels.emplace(fill, isSettled ? Level::Certain : level);
                }
            }
        }
        std::vector<Fill> fills;
        fills.reserve(levels.size());
        for (const auto& [fill, level] : levels) {
            fills.push_back({fill, level});
        }
        take(findingsOf(fills, mOrigin.options));
    }

    /// A product's manual lists the numbers that its files store, and `nodata` takes unpacked ones.
    void takeStoredNoData() {
        std::set<double> stored;
        Findings found;
        for (const CellFormat& format : mOrigin.formats) {
            for (const double given : mOrigin.options.nodata.value_or(std::vector<double>())) {
                if (!mOrigin.has(Sign::MetNoData) && !format.packing.isIdentity() &&
                    given == std::trunc(given) && mValues.isExact() &&
                    mValues.countOf(unpacked(given, format) * format.times) > 0) {
                    stored.insert(given);
                    found.leftOut.fills.insert(unpacked(given, format));
                }
            }
        }
        if (!stored.empty()) {
            found.notes = {
                {fmt::format("nodata is taken to name stored numbers. With the band's scale and "
                             "offset, {} is {}. To fit those cells, leave nodata out.",
                             fmt::join(stored, ","), fmt::join(found.leftOut.fills, ",")),
                 {{"Undo", "nodata"}}}};
            mOrigin.signs.insert(Sign::MetNoData);
            take(found);
        }
    }

    /// Gives the lowest, the median and the highest stored number beside the zeros.
    [[nodiscard]] std::array<double, 3> numbersBesideZero(const CellFormat& format) const {
        Distribution rest = mValues;
        rest.leaveOut({unpacked(0, format) * format.times});
        std::array numbers{rest.min(), Cumulative(rest).valueAt(0.5), rest.max()};
        for (double& number : numbers) {
            number = storedOf(number, format);
        }
        std::ranges::sort(numbers);
        return numbers;
    }

    void takeCollar() {
        for (const CellFormat& format : mOrigin.formats) {
            const bool isAround = mOrigin.has(Sign::Collar);
            const double value = unpacked(0, format) * format.times;
            if (mValues.isOfFeatures() || isReal(value) || !(isAround || value == mValues.min()) ||
                !mayHaveCollar(mValues, format)) {
                continue;
            }
            const auto [lowest, median, highest] = numbersBesideZero(format);
            const std::array zero{unpacked(0, format)};
            ValueOptions settled = mOrigin.options;
            settled.nodata = settled.nodata.value_or(std::vector<double>());
            std::ranges::copy(mOrigin.leftOut.fills, std::back_inserter(*settled.nodata));
            // An island's shore lies lower than that.
            constexpr double kFewestSteps = 8;
            const bool liesFarBelow = lowest > median / 3 && lowest >= 6 * kFewestSteps;
            if (isAround && isUnsigned(format.type) && lowest > median / 5 &&
                lowest >= kFewestSteps) {
                const Remedy undo = keeping("Undo", settled);
                take({{{zero[0]}},
                      {{fmt::format("The zeros around the data stand for no data, and are left "
                                    "out. To fit them, set nodata to {}.",
                                    undo.value),
                        {undo}}}});
            } else if (liesFarBelow ||
                       (isAround && (mOrigin.has(Sign::CutEdge) || lowest > highest - lowest))) {
                const Remedy out = leavingOut(zero, mOrigin.options);
                const Remedy in = keeping("Keep Them", settled);
                take({{{zero[0]}},
                      {{fmt::format("Zeros lie {}, and may stand for no data. If so, set nodata to "
                                    "{}. If not, set nodata to {}.",
                                    isAround ? "around the data" : "far below the other values",
                                    out.value, in.value),
                        {out, in},
                        Level::Doubtful}}});
            }
        }
    }

    void tellOfDivisor() {
        const auto divides = [](const CellFormat& format) {
            return format.inGdal && format.inGdal->packing.scale > 1 && format.packing.scale < 1;
        };
        const auto found = std::ranges::find_if(mOrigin.formats, divides);
        if (found != mOrigin.formats.end() && !mOrigin.options.times) {
            const double scale = found->inGdal.value_or(CellReading()).packing.scale;
            mNotes.push_back(
                {fmt::format("The band's scale of {} is taken to divide, as in MODIS's "
                             "products. To have it multiply, set times to {}.",
                             scale, scale * scale),
                 {{"Undo", "times", shortestText(scale * scale)}}});
        }
    }

    void askOfCategories() {
        // Quantities such as tree cover come with color tables too, but take more values.
        constexpr std::size_t kMostCategories = 64;
        const bool hasNames = mOrigin.has(Sign::CategoryNames);
        if (hasNames || (mOrigin.has(Sign::ColorTable) && mValues.size() <= kMostCategories)) {
            mNotes.push_back(
                {fmt::format("The band has {}, so its values are probably categories, which a ramp "
                             "puts in a false order. If so, show it in its own colors. If they are "
                             "amounts, name a method, such as equalize.",
                             hasNames ? "names for its values" : "a color table"),
                 {{"Show as Categories"}, {"Keep the Ramp", "method"}},
                 Level::Doubtful});
        }
    }

    void askOfUnits() {
        std::vector<std::string_view> units;
        for (const std::string& unit : mOrigin.units) {
            if (std::ranges::none_of(units, [&](auto seen) { return isSameUnit(seen, unit); })) {
                units.emplace_back(unit);
            }
        }
        // Whoever gives each layer a factor of its own has converted them.
        const bool areConverted =
            std::ranges::adjacent_find(mOrigin.formats, std::not_equal_to(), &CellFormat::times) !=
            mOrigin.formats.end();
        if (units.size() > 1 && !areConverted && mVariables.each().empty()) {
            Note note{fmt::format("The bands are in different units ({}). Fit those of one unit, "
                                  "such as one band. To give them one scale all the same, name a "
                                  "method, such as equalize.",
                                  listed(units, "and")),
                      {{"Keep One Scale", "method"}},
                      Level::Doubtful};
            if (mOrigin.options.takesAllBands()) {
                note.remedies.insert(note.remedies.begin(), {"Fit This Band Alone", "band"});
            }
            mNotes.push_back(note);
        }
    }

    Variables& mVariables;
    /// All of those together.
    const Distribution& mValues;
    Notes& mNotes;
    Origin mOrigin;
    std::optional<Interval> mReal;
};

/// Where a scale's own values lay. Those that it clipped may have lain well beyond its breaks.
Interval reachOf(const ScaleTable& table) {
    const double margin = 10 * (table.breaks.back() - table.breaks.front());
    return {table.breaks.front() - (table.countBelow > 0 ? margin : 0),
            table.breaks.back() + (table.countAbove > 0 ? margin : 0)};
}

/// Whether these values sink toward their zeros, where a scale's own had a gap.
bool closesTheGap(const Distribution& values, Interval fitted) {
    const auto lowest = std::ranges::upper_bound(values.ends(), 0.0);
    return values.countOf(0) > 0 && lowest != values.ends().end() && *lowest < fitted.low / 2;
}

}  // namespace

Gathered surveyed(Gathered gathered) {
    if (!gathered.values.all().isEmpty()) {
        Survey(gathered).run();
    }
    return gathered;
}

Scale withFindingsIn(const Scale& scale, Gathered gathered, bool isAPart, Notes& notes) {
    ScaleTable table = scale.table();
    const Distribution& values = gathered.values.all();
    if (!table.origin || values.isEmpty()) {
        return scale;
    }
    LeftOut& known = table.origin->leftOut;
    const Interval fitted = reachOf(table);
    const bool doubtsZero = closesTheGap(values, fitted) && known.fills.erase(0) > 0;
    const ValueOptions options = values.origin().options;
    for (const double fill : known.fills) {
        gathered.values.leaveOut({fill * options.times.value_or(1)});
    }
    if (!values.isEmpty()) {
        Survey(gathered, fitted).run();
    }
    // Whoever picks some rows may have picked the totals.
    known.totals = isAPart ? std::set<RowName>() : known.totals;
    known.merge(values.origin().leftOut);
    std::erase_if(gathered.notes, [](const Note& note) {
        return note.remedies.empty() || note.level == Level::Taste;
    });
    append(notes, notesFor(table.recipe, gathered.notes));
    if (doubtsZero && !known.fills.contains(0)) {
        notes.push_back(
            {fmt::format("The scale was fitted to data in which 0 stood for no data. If it does so "
                         "here too, set nodata to {}. If it is real, set nodata to {}.",
                         leavingOut(std::array{0.0}, options).value, keeping("", options).value),
             {},
             Level::Doubtful});
    }
    return labeledFor(Scale(std::move(table)), values, notes);
}

CellFormat withFillsIn(const Distribution& values, const CellFormat& format) {
    return format.withFills(surveyed({values}).values.all().origin().leftOut.fills);
}

Notes notesFor(const Recipe& recipe, Notes notes) {
    const bool isSettled = recipe.method || recipe.paletteValues.value_or(false);
    const auto asksForAMethod = [](const Note& note) {
        return note.level == Level::Doubtful && !note.remedies.empty() &&
               note.remedies.back().option == "method";
    };
    for (Note& note : notes) {
        if (asksForAMethod(note)) {
            note.remedies.back().value = defaultMethodName(recipe);
        }
    }
    std::erase_if(notes, [&](const Note& note) { return isSettled && asksForAMethod(note); });
    return notes;
}

}  // namespace midtone
