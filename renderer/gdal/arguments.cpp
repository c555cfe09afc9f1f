#include "renderer/gdal/arguments.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {

double numberIn(const std::string& name, const std::string& text) {
    const auto number = parseNumber(text);
    if (!number) {
        throw BadOption("{}: \"{}\" is not a number.", name, excerpt(text));
    }
    return *number;
}

std::vector<Interval> intervalsIn(const std::string& name, const std::string& text) {
    const auto items = split(text, ',');
    if (items.size() > limits::kShortListItems) {
        throw BadOption("{} has at most {} items.", name, limits::kShortListItems);
    }
    std::vector<Interval> intervals;
    for (const std::string_view item : items) {
        const auto ends = split(item, ':');
        intervals.push_back(
            {numberIn(name, std::string(ends.front())), numberIn(name, std::string(ends.back()))});
        if (ends.size() > 2 || !(intervals.back().low <= intervals.back().high)) {
            throw BadOption("{}: \"{}\" is not a number, or a range such as -inf:0.", name,
                            excerpt(item));
        }
    }
    return intervals;
}

bool flagIn(const std::string& name, const std::string& text) {
    if (text != "true" && text != "false") {
        throw BadOption("{}: \"{}\" is not true or false.", name, excerpt(text));
    }
    return text == "true";
}

std::string intervalsText(const std::vector<Interval>& intervals) {
    std::string text;
    for (const auto [low, high] : intervals) {
        text += fmt::format("{}{}:{}", text.empty() ? "" : ",", low, high);
    }
    return text;
}

void addValueArguments(Arguments& arguments, const CellFormat& format) {
    if (!format.extraNoData.empty()) {
        arguments.emplace_back("nodata", fmt::format("{}", fmt::join(format.extraNoData, ",")));
    }
    if (format.times != 1) {
        arguments.emplace_back("times", shortestText(format.times));
    }
}

}  // namespace midtone
