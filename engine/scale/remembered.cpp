#include "engine/scale/remembered.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "engine/base/note.h"
#include "engine/base/text.h"
#include "engine/recipe/defaults.h"

namespace midtone {
namespace {

std::vector<double> noDataWithin(const Origin& origin, const std::vector<double>& breaks) {
    std::vector<double> within = origin.options.nodata.value_or(std::vector<double>());
    std::erase_if(within, [&](double given) {
        const double value = given * origin.options.times.value_or(1);
        return origin.options.divideBy || value <= breaks.front() || value >= breaks.back();
    });
    return within;
}

void checkNoData(const Origin& origin, const Scale& scale, const std::string& file) {
    const auto within = noDataWithin(origin, scale.table().breaks);
    if (within.empty() || file.empty() || origin.isOfFile(file)) {
        return;
    }
    throw Doubt({fmt::format("The scale was fitted to other data, in which {} stood for no data. "
                             "That lies within its breaks. If it stands for no data here too, set "
                             "nodata to {}. If it is real, set nodata to none.",
                             fmt::join(within, " and "),
                             fmt::join(origin.options.nodata.value_or(within), ",")),
                 {},
                 Level::Doubtful});
}

}  // namespace

Origin originToKeep(const Distribution& values, const std::vector<double>& breaks) {
    Origin kept = values.origin();
    kept.signs.clear();
    kept.claimedRange.reset();
    kept.formats.clear();
    const auto& formats = values.origin().formats;
    if (kept.kind == ValueKind::Cells && formats.size() == 1 &&
        !formats.begin()->packing.isApplied) {
        kept.formats = {formats.begin()->with({})};
    }
    if (const auto& units = values.origin().units; !units.empty()) {
        const auto isSame = [&](const auto& unit) { return isSameUnit(unit, *units.begin()); };
        kept.units =
            std::ranges::all_of(units, isSame) ? std::set{*units.begin()} : std::set<std::string>();
    }
    // What only some of the inputs left out was fitted in the others.
    if (auto& listed = kept.options.nodata; listed && !formats.empty() && values.isExact()) {
        std::erase_if(*listed, [&](double given) {
            return values.countOf(given * kept.options.times.value_or(1)) > 0;
        });
        listed = listed->empty() ? std::nullopt : listed;
    }
    if (noDataWithin(kept, breaks).empty()) {
        kept.files.clear();
    }
    return kept;
}

ValueOptions withRemembered(ValueOptions given, const Scale& scale, const Subject& subject) {
    const Origin origin = scale.table().origin.value_or(Origin());
    const ValueOptions& own = origin.options;
    if (!given.nodata && !given.hasNoFills) {
        checkNoData(origin, scale, subject.file);
        given.nodata = own.nodata;
        given.hasNoFills = own.hasNoFills;
    }
    given.times = given.times ? given.times : own.times;
    if (subject.kind == ValueKind::Cells) {
        const bool takesBand = !given.band && !own.takesAllBands() && subject.bands > 1;
        given.band = takesBand ? own.band : given.band;
    } else if (origin.kind == ValueKind::Features) {
        given.field = given.field ? given.field : own.field;
        given.totals = given.totals ? given.totals : own.totals;
        given.divideBy = given.divideBy ? given.divideBy : own.divideBy;
    }
    if (scale.table().origin && given.divideBy == kNone) {
        given.divideBy.reset();
    }
    return given;
}

void checkUnit(const Scale& scale, const std::string& unit, const ValueOptions& given) {
    const auto& origin = scale.table().origin;
    if (!origin || origin->units.size() != 1 || unit.empty() || given.times ||
        isSameUnit(*origin->units.begin(), unit)) {
        return;
    }
    const auto times = origin->options.times;
    throw Doubt(
        {fmt::format("The scale was fitted to values in {}{}, and these are in {}. Set times to "
                     "the factor that brings them to the unit of its breaks, which is {} if the "
                     "two are the same. If no factor does, fit a scale of their own.",
                     excerpt(*origin->units.begin()), times ? fmt::format(" times {}", *times) : "",
                     excerpt(unit), times.value_or(1)),
         {},
         Level::Doubtful});
}

const LeftOut& leftOutOf(const Scale& scale) {
    static const LeftOut kNothing;
    const auto& origin = scale.table().origin;
    return origin ? origin->leftOut : kNothing;
}

Scale withFindingsUndone(const Scale& scale, const ValueOptions& options) {
    ScaleTable table = scale.table();
    if (table.origin && options.hasNoFills) {
        table.origin->leftOut.fills.clear();
    }
    if (table.origin && options.totals == Totals::Keep) {
        table.origin->leftOut.totals.clear();
    }
    return Scale(std::move(table));
}

ValueOptions withFillsOf(const Scale& scale, ValueOptions options) {
    if (!leftOutOf(scale).fills.empty()) {
        options.nodata = withFillsOf(scale, CellFormat().with(options)).extraNoData;
    }
    return options;
}

CellFormat withFillsOf(const Scale& scale, const CellFormat& format) {
    return format.withFills(leftOutOf(scale).fills);
}

CellFormat asFittedFor(const Scale& scale, CellFormat format) {
    if (scale.table().origin || !format.inGdal || holdsFloats(format.type)) {
        return format;
    }
    const CellDecoder meant(format);
    const KeyRange keys = numberKeys(format.type);
    const auto [low, high] = std::minmax({meant.valueOf(keys.first), meant.valueOf(keys.last)});
    const auto& breaks = scale.table().breaks;
    if (!Interval{low, high}.contains(breaks[breaks.size() / 2])) {
        format.packing = format.inGdal->packing;
    }
    return format;
}

Scale withoutOrigin(const Scale& scale) {
    ScaleTable table = scale.table();
    table.origin.reset();
    return Scale(std::move(table));
}

Scale withGrayForMissing(const Scale& scale) {
    ScaleTable table = scale.table();
    if (!table.missing && !table.recipe.missing) {
        table.missing = kMissingGray;
    }
    return Scale(std::move(table));
}

}  // namespace midtone
