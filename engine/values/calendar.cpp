#include "engine/values/calendar.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <regex>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

enum class Calendar { Mixed, Gregorian, Julian, NoLeap, AllLeap, ThirtyDays };

constexpr double kSecondsADay = 86'400;
constexpr int kMonths = 12 * 10'000;

std::optional<Calendar> calendarNamed(const std::string& name) {
    using enum Calendar;
    static const std::map<std::string, Calendar> kNamed{
        {"", Mixed},          {"standard", Mixed},
        {"gregorian", Mixed}, {"proleptic_gregorian", Gregorian},
        {"julian", Julian},   {"noleap", NoLeap},
        {"365_day", NoLeap},  {"all_leap", AllLeap},
        {"366_day", AllLeap}, {"360_day", ThirtyDays},
        {"360", ThirtyDays}};
    return kNamed.contains(name) ? std::optional(kNamed.at(name)) : std::nullopt;
}

// Pope Gregory had 15 October 1582 follow the 4th.
constexpr int kMonthOfReform = 12 * 1582 + 9;
constexpr int kLastJulianDay = 4;
constexpr int kSkippedDays = 10;

/// Counts the days before a month. Both are counted from the start of the year 0.
int daysBefore(int month, Calendar calendar) {
    constexpr std::array kInYear{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    const int plain = 365 * (month / 12) + kInYear.at(static_cast<std::size_t>(month % 12));
    const int februaries = (month + 10) / 12;
    const auto everyNth = [februaries](int years) { return (februaries + years - 1) / years; };
    switch (calendar) {
        case Calendar::Mixed:
            // The two calendars agree in the third century, and not in the year 0.
            return month > kMonthOfReform ? daysBefore(month, Calendar::Gregorian) + 2
                                          : daysBefore(month, Calendar::Julian);
        case Calendar::Gregorian:
            return plain + everyNth(4) - everyNth(100) + everyNth(400);
        case Calendar::Julian:
            return plain + everyNth(4);
        case Calendar::AllLeap:
            return plain + februaries;
        case Calendar::ThirtyDays:
            return 30 * month;
        case Calendar::NoLeap:
            break;
    }
    return plain;
}

int skippedBefore(int month, int day, Calendar calendar) {
    const bool follows = month == kMonthOfReform && day > kLastJulianDay;
    return calendar == Calendar::Mixed && follows ? kSkippedDays : 0;
}

std::optional<double> secondsIn(std::string unit) {
    static const std::map<std::string, double> kSeconds{{"nanosecond", 1e-9},
                                                        {"microsecond", 1e-6},
                                                        {"millisecond", 1e-3},
                                                        {"second", 1},
                                                        {"sec", 1},
                                                        {"s", 1},
                                                        {"minute", 60},
                                                        {"min", 60},
                                                        {"hour", 3600},
                                                        {"hr", 3600},
                                                        {"h", 3600},
                                                        {"day", kSecondsADay},
                                                        {"d", kSecondsADay},
                                                        {"week", 7 * kSecondsADay}};
    if (unit.size() > 2 && unit.ends_with('s')) {
        unit.pop_back();
    }
    return kSeconds.contains(unit) ? std::optional(kSeconds.at(unit)) : std::nullopt;
}

std::optional<std::string> momentAfter(double seconds, Calendar calendar) {
    if (!(seconds >= 0 && seconds < kSecondsADay * daysBefore(kMonths, calendar))) {
        return std::nullopt;
    }
    const auto days = static_cast<int>(seconds / kSecondsADay);
    const auto second = static_cast<int>(seconds - days * kSecondsADay);
    int month = days / 31;
    while (daysBefore(month + 1, calendar) <= days) {
        ++month;
    }
    const int day = days - daysBefore(month, calendar) + 1;
    return fmt::format("{:04}-{:02}-{:02} {:02}:{:02}:{:02}", month / 12, month % 12 + 1,
                       day + skippedBefore(month, day, calendar), second / 3600, second / 60 % 60,
                       second % 60);
}

}  // namespace

std::optional<std::string> momentOf(double value, std::string_view unit,
                                    std::string_view calendarName) {
    static const std::regex kSince(R"((\w+) +since +(\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?)"
                                   R"((?:[ t]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?)"
                                   R"( *(?:z|utc|gmt)? *(?:([-+]?)(\d\d?):?(\d\d)?)?)");
    constexpr std::size_t kLongestUnit = 100;
    const std::string text = lowerCase(trimmed(unit.substr(0, kLongestUnit)));
    const auto calendar = calendarNamed(lowerCase(trimmed(calendarName)));
    // CDO's own way, in which 20200701.5 is that day's noon.
    if (text == "day as %y%m%d.%f" && value >= 0 && value < 1e8) {
        const auto date = static_cast<int>(value);
        return momentOf(
            value - date,
            fmt::format("days since {}-{}-{}", date / 10'000, date / 100 % 100, date % 100),
            calendarName);
    }
    std::smatch parts;
    if (!calendar || !std::regex_match(text, parts, kSince)) {
        return std::nullopt;
    }
    const auto part = [&parts](std::size_t i, double usual = 0) {
        return parseNumber(parts.str(i)).value_or(usual);
    };
    double month = 12 * part(2) + std::max(0.0, part(3, 1) - 1);
    const auto day = static_cast<int>(part(4, 1));
    double seconds = 3600 * part(5) + 60 * part(6) + part(7) -
                     (parts.str(8) == "-" ? -1 : 1) * (3600 * part(9) + 60 * part(10));
    // Whoever counts months or years means those of the calendar.
    if (const auto length = secondsIn(parts.str(1))) {
        seconds += value * *length;
    } else if (parts.str(1).starts_with("month") || parts.str(1).starts_with("year")) {
        month += parts.str(1).starts_with("year") ? 12 * value : value;
    } else {
        return std::nullopt;
    }
    if (!(month >= 0 && month < kMonths)) {
        return std::nullopt;
    }
    const auto whole = static_cast<int>(month);
    const int first = daysBefore(whole, *calendar);
    const double days = first + day - 1 - skippedBefore(whole, day, *calendar) +
                        std::floor((month - whole) * (daysBefore(whole + 1, *calendar) - first));
    return momentAfter(std::round(days * kSecondsADay + seconds), *calendar);
}

}  // namespace midtone
