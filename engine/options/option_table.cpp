#include "engine/options/option_table.h"

#include "engine/base/limits.h"
#include "engine/base/number_format.h"
#include "engine/methods/method_table.h"
#include "engine/options/option_ranges.h"
#include "engine/options/row_builder.h"

namespace midtone {
namespace {

using Numbers = std::vector<double>;

// Beyond this and its inverse, powers leave nothing between the ends.
constexpr double kMostPower = 100;

// Twice as many classes, for both sides of a center, still fit in a scale.
constexpr std::size_t kMostCuts = 100;

constexpr std::size_t kMostTicks = 100;
constexpr double kMostPeriod = 1e15;

void checkCenter(std::string_view name, const Center& center) {
    if (const double* const number = std::get_if<double>(&center)) {
        anyFinite()(name, *number);
    }
}

void checkSteps(std::string_view /*name*/, const Numbers& steps) {
    for (const double step : steps) {
        positive()("Each of the steps", step);
    }
}

void checkNumberFormat(std::string_view name, const std::string& format) {
    try {
        std::ignore = parseNumberFormat(format);
    } catch (const BadOption& error) {
        throw BadOption("{}: {}", name, error.what());
    }
}

void checkBand(std::string_view name, const BandChoice& band) {
    mustBe("1 or more, or all", [](int number) { return number >= 1; })(name,
                                                                        band.number.value_or(1));
    atMost(limits::kLabelPartBytes, "bytes")(name, band.name);
}

bool areCuts(const Numbers& cuts) {
    return increases(cuts) && cuts.front() > 0 && cuts.back() < 100;
}

bool isClip(const Numbers& clip) {
    return clip.size() == 2 && increases(clip) && clip[0] >= 0 && clip[1] <= 100;
}

bool namesAnEnd(const std::string& format) {
    return format.find("{low}") != std::string::npos || format.find("{high}") != std::string::npos;
}

void checkSideNames(std::string_view name, const std::vector<std::string>& names) {
    const auto isName = [](const std::string& text) {
        return !trimmed(text).empty() && text.find(',') == std::string::npos;
    };
    if (names.size() != 2 || !std::ranges::all_of(names, isName)) {
        throw BadOption("{} must be two names with one comma between them, such as Loss,Gain.",
                        name);
    }
    for (const std::string& text : names) {
        atMost(limits::kLabelPartBytes, "bytes")(name, text);
    }
}

bool areFinite(const Numbers& numbers) {
    return std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); });
}

bool areThreeBands(const std::vector<int>& bands) {
    return bands.size() == 3 && std::ranges::min(bands) >= 1;
}

bool isBox(const Numbers& box) {
    return box.size() == 4 && increases({box[0], box[2]}) && increases({box[1], box[3]});
}

bool areSizes(const Numbers& sizes) {
    // Symbols may be measured in map units.
    constexpr double kMostSize = 1e6;
    return sizes.size() == 2 &&
           std::ranges::all_of(sizes, [](double size) { return size >= 0 && size <= kMostSize; });
}

Condition inAComposite() {
    return {[mayBeOne = continuousWithoutCenter().holds](const Recipe& recipe) {
                return recipe.composite && mayBeOne(recipe);
            },
            "to a composite", "Name its bands"};
}

/// `nodata` is a list of numbers, among which the word none may stand.
OptionRow allowingNone(OptionRow known) {
    known.set = [set = known.set](Options& options, const Json& json) {
        const auto isNone = [](std::string_view word) { return lowerCase(trimmed(word)) == kNone; };
        Json numbers = Json::array();
        bool hasNone = false;
        const auto take = [&](const Json& item) {
            if (item.is_string() && isNone(item.get_ref<const std::string&>())) {
                hasNone = true;
            } else {
                numbers.push_back(item);
            }
        };
        if (json.is_array()) {
            std::for_each(json.begin(), json.end(), take);
        } else if (json.is_string() &&
                   json.get_ref<const std::string&>().size() < limits::kListItems) {
            std::ranges::for_each(split(json.get_ref<const std::string&>(), ','), take);
        }
        const Json listed = numbers.empty() ? Json() : numbers;
        set(options, hasNone ? listed : json);
        options.values.hasNoFills = hasNone;
    };
    known.get = [get = known.get](const Options& options) {
        Json list = get(options);
        if (options.values.hasNoFills) {
            list.push_back(kNone);
        }
        return list;
    };
    return known;
}

/// Gives the traits that all the options of a group have.
Traits traitsOf(OptionGroup group) {
    switch (group) {
        case OptionGroup::Breaks:
            return {Trait::ShapesScale, Trait::PlacesColors};
        case OptionGroup::Labels:
        case OptionGroup::Colors:
            return {Trait::ShapesScale};
        case OptionGroup::Rasters:
            return {Trait::Combines};
        case OptionGroup::Points:
            return {Trait::PlacesPoints};
        case OptionGroup::Legend:
            return {Trait::ShapesLegend};
        default:
            return {};
    }
}

std::vector<OptionRow> allRows() {
    using enum OptionGroup;
    using enum Trait;
    // clang-format off
    return {
        Row(&Recipe::center, {"center", "Center", Breaks, "NUMBER|mean|median",
            "The value that gets the ramp's middle color. It makes the scale diverging",
            {ShapesRamp, Common}})
            .within(checkCenter),
        Row(&Recipe::method, {"method", "Method", Breaks, fmt::format("{}|{}", choices(methodNames()), kJenks),
            "How values are spread over the ramp (default: auto with a center, classes, a period or a cyclic palette, else equalize)",
            {SuitsPeriod, NeedsNoRamp, Common}}),
        Row(&Recipe::sides, {"sides", "Sides of the center", Breaks, choices(kEnumNames<Sides>),
            "Values equally far from the center are equally strong (default), or each side reaches its end color",
            {Common}})
            .onlyIf(withCenter()),
        Row(&Recipe::classes, {"classes", "Number of classes", Breaks, "N",
            "At most this many classes, 1 to 255 (default: 9 with a center, 8 with a period, else 7; 5 for stddev)",
            {SuitsPeriod, Common}})
            .onlyIf(withoutCuts(byMethod("classes")))
            .within(fromTo(1, kMaxClasses)),
        Row(&Recipe::cuts, {"cuts", "Percentiles to break at", Breaks, "LIST",
            "For quantile: the percentiles to break at, such as 25,50,85"})
            .within(atMost(kMostCuts, "items"))
            .within(mustBe("increasing percentiles between 0 and 100, such as 25,50,85", areCuts)),
        Row(&Recipe::snap, {"snap", "Move breaks to short numbers", Breaks, "",
            "Move each inner break to the shortest number nearby"})
            .onlyIf(classed()),
        Row(&Recipe::interval, {"interval", "Round the range to a multiple of", Breaks, "NUMBER",
            "For round: first widen the range to multiples of this"})
            .within(positive()),
        Row(&Recipe::steps, {"steps", "Class widths to try", Breaks, "LIST",
            "For round: the class widths to try, in order (default: 1, 2 and 5 times a power of ten)"})
            .within(atMost(limits::kShortListItems, "items")).within(checkSteps),
        Row(&Recipe::breaks, {"breaks", "Manual breaks", Breaks, "LIST",
            "For manual: the breaks between classes, in increasing order"})
            .within(mustBe("finite and increasing, without repeats", increases))
            .within(mustBe("fewer than 255", [](const Numbers& breaks) { return breaks.size() < kMaxClasses; })),
        Row(&Recipe::min, {"min", "Low end of the scale", Breaks, "NUMBER",
            "The scale's low end; lower values don't count in the fit",
            {NeedsNoRamp}})
            .within(anyFinite()),
        Row(&Recipe::max, {"max", "High end of the scale", Breaks, "NUMBER",
            "The scale's high end; higher values don't count in the fit",
            {NeedsNoRamp}})
            .within(anyFinite()),
        Row(&Recipe::clip, {"clip", "Ends as percentiles (low, high)", Breaks, "LOW,HIGH",
            "The scale's ends as percentiles, such as 2,98",
            {NeedsNoRamp}})
            .within(mustBe("two increasing percentiles from 0 to 100, such as 2,98", isClip)),
        Row(&Recipe::hideBeyond, {"hide-beyond", "Hide values beyond the ends", Breaks, "",
            "Don't draw the values beyond min, max or clip, unless under or over colors them"})
            .onlyIf(withOpenLimit()),
        Row(&Recipe::strength, {"strength", "Strength of equalizing (0 to 1)", Breaks, "NUMBER",
            "For equalize: from 0, which is linear, to 1 (default)",
            {NeedsNoRamp}})
            .within(fromTo(0, 1)),
        Row(&Recipe::exponent, {"exponent", "Exponent of the power method", Breaks, "NUMBER",
            "For power: from 0.01 to 100 (default: 0.5, the square root)",
            {NeedsNoRamp}})
            .within(fromTo(1 / kMostPower, kMostPower)),
        Row(&Recipe::linearZone, {"linear-zone", "Linear zone of the symmetric log", Breaks, "NUMBER",
            "For symlog: distances from zero or the center up to about this stay linear (default: their median)",
            {NeedsNoRamp}})
            .within(positive()),
        Row(&Recipe::neutral, {"neutral", "Neutral class, to either side of the center", Breaks, "NUMBER",
            "A neutral class that reaches this far to either side of the center"})
            .onlyIf(withCenter())
            .within(atLeast(0)),
        Row(&Recipe::closed, {"closed", "Closed end of a class", Breaks, choices(kEnumNames<Closed>),
            "A value on a break goes to the class below (default), or to the one above",
            {SuitsPeriod}})
            .onlyIf(classed()),
        Row(&Recipe::ratio, {"ratio", "Ratio from class to class", Breaks, "NUMBER",
            "For auto about a center: classes in steps of this ratio, or with 1 never (default: 2 or 10, for data that span decades)"})
            .onlyIf(aboutACenter(byMethod("ratio")))
            .within(atLeast(1)),
        Row(&Recipe::period, {"period", "Wraps after", Breaks, "NUMBER",
            "Values wrap after this much, as directions do after 360. Classes are centered on 0, and hexagons take the circular mean",
            {SuitsPeriod, Bins}})
            .onlyIf(withoutCenter(byMethod("period")))
            .within(fromTo(1 / kMostPeriod, kMostPeriod))
            .leavingOnly(SuitsPeriod),
        Row(&Recipe::weight, {"weight", "Weigh each value by", Breaks, "FIELD|area|distinct|none",
            "What a value counts for: a field, its true area, or once however often it occurs (default: none; area for a mesh)",
            {NeedsNoRamp, DecidesReading}})
            .onlyIf(weighted())
            .within(notBlank("a field, area, distinct or none")),

        Row(&Recipe::title, {"title", "Legend title", Labels, "TEXT",
            "The legend's heading (default: the field or the band's description, and its unit)",
            {SuitsPeriod, WordsLegend, NeedsNoRamp}})
            .within(atMost(limits::kTitleBytes, "bytes")),
        Row(&Recipe::missingLabel, {"missing-label", "Label for missing values", Labels, "TEXT",
            "The legend's name for missing values (default: No data)",
            {SuitsPeriod, WordsLegend, NeedsNoRamp}})
            .within(atMost(limits::kLabelPartBytes, "bytes")),
        Row(&Recipe::sideNames, {"side-names", "Names of the two sides", Labels, "BELOW,ABOVE",
            "Names for below and above the center, such as Loss,Gain. Labels then give the distance from it",
            {WritesNumbers}})
            .onlyIf(withCenter())
            .within(checkSideNames),
        Row(&Recipe::ticks, {"ticks", "Values to label on the bar", Labels, "LIST",
            "The values to label on the legend's bar (default: the ends, the center and round numbers)",
            {SuitsPeriod, WordsLegend}})
            .within(atMost(kMostTicks, "items")).within(mustBe("finite numbers", areFinite)),
        Row(&Recipe::floor, {"floor", "First label starts no lower than", Labels, "NUMBER",
            "The first label starts no lower than this"})
            .within(anyFinite()),
        Row(&Recipe::ceiling, {"ceiling", "Last label ends no higher than", Labels, "NUMBER",
            "The last label ends no higher than this"})
            .within(anyFinite()),
        Row(&Recipe::prefix, {"prefix", "Text before each number", Labels, "TEXT",
            "Before each number, such as $",
            {SuitsPeriod, WritesNumbers}})
            .within(atMost(limits::kLabelPartBytes, "bytes")),
        Row(&Recipe::suffix, {"suffix", "Text after each number", Labels, "TEXT",
            "After each number, such as \" m\"",
            {SuitsPeriod, WritesNumbers}})
            .within(atMost(limits::kLabelPartBytes, "bytes")),
        Row(&Recipe::numberFormat, {"number-format", "Number format, such as .2f", Labels, "FORMAT",
            "[+][,][.N][f|e|g|%|s|d], such as ,.2f (default: as few digits as will do)",
            {SuitsPeriod, WritesNumbers}})
            .within(atMost(limits::kLabelPartBytes, "bytes")).within(checkNumberFormat),
        Row(&Recipe::labelFormat, {"label-format", "Wording of a range", Labels, "TEXT",
            "How a range reads, such as \"from {low} to {high}\"",
            {SuitsPeriod, WritesNumbers}})
            .within(atMost(limits::kLabelPartBytes, "bytes"))
            .within(mustBe("a text with {low}, {high} or both", namesAnEnd)),

        Row(&Recipe::colors, {"colors", "Color ramp, in place of a palette", Colors, "LIST",
            "The ramp, low to high (default: viridis; about a center, blue to red for cells and red to blue for features)",
            {SuitsPeriod, ShapesRamp}}),
        Row(&Recipe::stops, {"stops", "Positions of the ramp's colors (0 to 1)", Colors, "LIST",
            "Where each of the colors lies, from 0 to 1 (default: evenly spaced)",
            {SuitsPeriod, ShapesRamp}}),
        Row(&Recipe::palette, {"palette", "Palette", Colors, "NAME|FILE",
            "A built-in palette (see `midtone palette --list`; NAME_r is reversed) or a palette file",
            {SuitsPeriod, ShapesRamp, Common}}),
        Row(&Recipe::paletteValues, {"palette-values", "Use the palette file's own values", Colors, "",
            "Take the palette file's own values as the breaks, and fit nothing"}),
        Row(&Recipe::reverse, {"reverse", "Reverse the ramp", Colors, "",
            "Turn the ramp around",
            {SuitsPeriod, ShapesRamp, PlacesColors, Common}}),
        Row(&Recipe::space, {"space", "Color space to mix in", Colors, choices(kEnumNames<ColorSpace>),
            "The color space in which colors are mixed (default: lab; rgb for a file)",
            {SuitsPeriod, ShapesRamp}}),
        Row(&Recipe::interpolate, {"interpolate", "Path from color to color", Colors, choices(kEnumNames<Interpolation>),
            "Straight from color to color (default), or along a smooth curve",
            {SuitsPeriod, ShapesRamp, PlacesColors}}),
        Row(&Recipe::bias, {"bias", "Bias of the ramp", Colors, "NUMBER",
            "Above 1, the inner colors move toward the low end, or toward the center",
            {ShapesRamp, PlacesColors}})
            .within(positive()),
        Row(&Recipe::under, {"under", "Color below the low end", Colors, "COLOR",
            "For values below the scale (default: its first color)"}),
        Row(&Recipe::over, {"over", "Color above the high end", Colors, "COLOR",
            "For values above the scale (default: its last color)"}),
        Row(&Recipe::missing, {"missing", "Color for missing values", Colors, "COLOR",
            "For missing values (default: gray for features and on a map with a legend, else transparent)",
            {SuitsPeriod, NeedsNoRamp}}),

        Row(&Recipe::shade, {"shade", "Strength of shading (0 to 1)", Rasters, "NUMBER",
            "How strongly a raster is lit by its own slopes, from 0 to 1. Start with 0.6",
            {Lights, DecidesReading, Common}})
            .within(fromTo(0, 1)),
        Row(&Recipe::azimuth, {"azimuth", "Direction of the light, in degrees", Rasters, "DEGREES",
            "Where the light comes from, clockwise from north (default: 315)",
            {Lights}})
            .onlyIf(withShade())
            .within(fromTo(-360, 360, " degrees")),
        Row(&Recipe::composite, {"composite", "Bands of a color image (red, green, blue)", Rasters, "RED,GREEN,BLUE",
            "Make a color image of three bands, such as 4,3,2",
            {ChoosesInputs, DecidesReading, NeedsNoRamp}})
            .onlyIf(continuousWithoutCenter())
            .within(mustBe("the numbers of three bands, such as 4,3,2", areThreeBands))
            .leavingOnly(NeedsNoRamp),
        Row(&Recipe::balance, {"balance", "Scales of a color image's bands", Rasters, choices(kEnumNames<Balance>),
            "A scale for each band, which takes out a color cast, or one for all (default), which keeps the hues",
            {NeedsNoRamp}})
            .onlyIf(inAComposite()),

        Row(&ValueOptions::band, {"band", "Band", Values, "N|NAME|all",
            "A raster's band, by its number, name or date (default: 1, or a color image's three), or all of them for one scale over a series",
            {ReadsCells, Remembered, Common}})
            .within(checkBand),
        Row(&ValueOptions::layer, {"layer", "Layer in the file", Values, "NAME",
            "The layer, in a file with several",
            {ReadsFeatures, OpensFile, ChoosesRows}}),
        Row(&ValueOptions::field, {"field", "Field or expression", Values, "NAME",
            "The field that holds the values, or the variable in a file such as NetCDF or Zarr",
            {ReadsFeatures, NamesVariable, Remembered, Common}}),
        Row(&ValueOptions::where, {"where", "Only features where", Values, "CONDITION",
            "Only the features that match",
            {ReadsFeatures, ChoosesRows}}),
        Row(&ValueOptions::divideBy, {"divide-by", "Divide values by", Values, "NAME",
            "Divide by this field; dividing by zero gives a missing value. Beside a scale, none divides by nothing",
            {ReadsFeatures, Remembered}}),
        Row(&ValueOptions::times, {"times", "Multiply values by", Values, "NUMBER",
            "Multiply the values by this",
            {ReadsCells, ReadsFeatures, Remembered}})
            .within(mustBe("a finite number other than 0", [](double times) { return std::isnormal(times); })),
        allowingNone(Row(&ValueOptions::nodata, {"nodata", "Further no-data values", Values, "LIST",
            "Treat these values as missing too, such as -999. With the word none, all others are real",
            {ReadsCells, ReadsFeatures, Remembered}})
            .within(atMost(limits::kShortListItems, "items"))),
        Row(&ValueOptions::totals, {"totals", "Rows of totals", Values, choices(kEnumNames<Totals>),
            "Whether rows that look like totals of others are fitted (default: dropped if certain)",
            {ReadsFeatures, Remembered}}),
        Row(&ValueOptions::decimal, {"decimal", "Decimal mark in text fields", Values, choices(kEnumNames<DecimalMark>),
            "The decimal mark of numbers that are stored as text, where they can be read in two ways",
            {ReadsFeatures}}),
        Row(&ValueOptions::encoding, {"encoding", "Encoding of a table or a Shapefile", Values, "NAME",
            "The encoding of a table in text or a Shapefile, such as CP1252 or UTF-16 (default: UTF-8, or what a Shapefile declares)",
            {ReadsFeatures, OpensFile}}),

        Row(&ValueOptions::x, {"x", "Column of longitudes or eastings", Points, "NAME",
            "A table's column of longitudes or eastings (default: by its name)"}),
        Row(&ValueOptions::y, {"y", "Column of latitudes or northings", Points, "NAME",
            "A table's column of latitudes or northings"}),

        Row(&LegendOptions::kind, {"legend", "Kind of legend", Legend, choices(kEnumNames<LegendKind>),
            "The kind of legend (default: swatches for classes, a bar for a continuous scale)"}),
        Row(&LegendOptions::orientation, {"orientation", "Direction of the bar", Legend, choices(kEnumNames<Orientation>),
            "Which way the bar runs (default: vertical)"}),
        Row(&LegendOptions::spacing, {"spacing", "Spacing of the bar", Legend, choices(kEnumNames<Spacing>),
            "The bar gives equal room to each color (default), or to equal steps of value"}),
        Row(&LegendOptions::percentiles, {"percentiles", "Percentiles on the bar", Legend, "",
            "Give each tick the share of the data below it"}),
        Row(&LegendOptions::histogram, {"histogram", "Histogram along the bar", Legend, "",
            "Show along the bar how the data are spread"}),

        Row(&RefitOptions::scope, {"scope", "Part of the layer to fit", Fitting, choices(kEnumNames<Scope>),
            "Fit the whole layer (default), its selection, an extent, the view as it moves, or each map of a layout or an atlas"}),
        Row(&RefitOptions::extent, {"extent", "View to fit", Fitting, "XMIN,YMIN,XMAX,YMAX",
            "The view to fit, in the layer's CRS"})
            .within(mustBe("xmin,ymin,xmax,ymax", isBox)),
        Row(&RefitOptions::locked, {"locked", "Lock the scale", Fitting, "",
            "Keep the scale when the data change or the style is pasted"}),
        Row(&RefitOptions::shared, {"shared", "Share the scale under the name", Fitting, "NAME",
            "The layers of a project that have this name get one scale, fitted over them all",
            {StaysWithLayer}})
            .within(notBlank("a name")),

        Row(&HexagonOptions::radius, {"radius", "Radius", Hexagons, "NUMBER",
            "From a hexagon's center to a corner",
            {Bins}})
            .within(positive()),
        Row(&HexagonOptions::unit, {"radius-unit", "Unit of the radius", Hexagons, choices(kEnumNames<RadiusUnit>),
            "On a map: millimeters (default), the map's own units, or kilometers on the ground"}),
        Row(&HexagonOptions::top, {"top", "Top of a hexagon", Hexagons, choices(kEnumNames<Top>),
            "A corner on top (default), or an edge",
            {Bins}}),
        Row(&HexagonOptions::aggregate, {"aggregate", "Value of a hexagon", Hexagons, choices(kEnumNames<Aggregate>),
            "A hexagon's value (default: the count of points, or with a field its mean)",
            {Bins}}),
        Row(&HexagonOptions::minCount, {"min-count", "Fewest points in a hexagon", Hexagons, "N",
            "Hexagons with fewer points are left out",
            {Bins, Common}})
            .within(atLeast(1)),
        Row(&HexagonOptions::gap, {"gap", "Gap between hexagons (%)", Hexagons, "PERCENT",
            "On a map: how much smaller each hexagon is drawn"})
            .within(fromTo(0, 90)),
        Row(&HexagonOptions::outline, {"outline", "Color of the outline", Hexagons, "COLOR",
            "On a map: a thin line around each hexagon"}),

        Row(&SymbolOptions::sizes, {"sizes", "Smallest and largest symbol size", Symbols, "SMALL,LARGE",
            "On a map: markers or lines grow with the value, or with its distance from the center",
            {StaysWithLayer}})
            .within(mustBe("two sizes from 0 to 1000000, such as 1,8", areSizes)),
    };
    // clang-format on
}

}  // namespace

const std::vector<OptionRow>& optionTable() {
    static const std::vector<OptionRow> kTable = [] {
        std::vector<OptionRow> rows = allRows();
        for (OptionRow& row : rows) {
            row.info.traits.merge(traitsOf(row.info.group));
        }
        return rows;
    }();
    return kTable;
}

}  // namespace midtone
