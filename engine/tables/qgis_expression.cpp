#include "engine/tables/qgis_expression.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <vector>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

const char* thousandsMark(DecimalMark mark) {
    return mark == DecimalMark::Point ? "," : ".";
}

std::string quotedText(std::string_view text) {
    return fmt::format("'{}'", replaced(replaced(text, "'", "''"), "\\", "\\\\"));
}

std::string replacing(const std::string& term, const std::string& pattern,
                      std::string_view replacement) {
    return fmt::format("regexp_replace({}, {}, {})", term, quotedText(pattern),
                       quotedText(replacement));
}

std::string ungrouped(const std::string& term, DecimalMark mark) {
    return replacing(term, fmt::format(R"([{}'’\s\p{{Z}}])", thousandsMark(mark)), "");
}

/// The pattern for a head or a tail, as `ungrouped` leaves it.
std::string patternFor(const std::string& affix, DecimalMark mark) {
    // Any flag, so that the style outlasts an update of the table.
    if (affix.size() > 1 && affix[0] == ' ' &&
        affix.find_first_not_of(kFlagLetters, 1) == std::string::npos) {
        return fmt::format("[{}]+", kFlagLetters);
    }
    std::string text = withPlainSpaces(affix);
    for (const char* const dropped : {thousandsMark(mark), "'", "’", " ", "\t"}) {
        text = replaced(text, dropped, "");
    }
    std::string pattern;
    for (const char byte : text) {
        pattern +=
            std::string_view(R"(\^$.|?*+-()[]{})").find(byte) != std::string::npos ? "\\" : "";
        pattern += byte;
    }
    return replaced(pattern, "…", ".*");
}

/// A pattern for any of the heads or tails, longest first. Empty for none.
std::string anyOf(const std::set<std::string>& affixes, DecimalMark mark) {
    std::vector<std::string> patterns;
    for (const std::string& affix : affixes) {
        if (std::string pattern = patternFor(affix, mark);
            !pattern.empty() && std::ranges::count(patterns, pattern) == 0) {
            patterns.push_back(std::move(pattern));
        }
    }
    std::stable_sort(
        patterns.begin(), patterns.end(),
        [](const std::string& a, const std::string& b) { return a.size() > b.size(); });
    return patterns.empty() ? "" : fmt::format("(?:{})", fmt::join(patterns, "|"));
}

/// `mark` is the one that the text may still have.
std::string toReal(const std::string& text, DecimalMark mark) {
    return "try(to_real(replace(" + text +
           (mark == DecimalMark::Point ? ", '−', '-')))" : ", array('−', ','), array('-', '.'))))");
}

}  // namespace

std::string enclosed(const std::string& expression) {
    // A comment would swallow a bracket on its own line.
    return "(" + expression + (expression.find("--") != std::string::npos ? "\n)" : ")");
}

std::string readingAsNumber(const std::string& term, const Spelling& spelling) {
    const DecimalMark mark = spelling.mark;
    std::string text = ungrouped(term, mark);
    const auto replace = [&](const char* start, const std::set<std::string>& affixes,
                             const char* end, const char* replacement) {
        if (const std::string pattern = anyOf(affixes, mark); !pattern.empty()) {
            text = replacing(text, start + pattern + end, replacement);
        }
    };
    replace("^", spelling.negativeHeads, "", "-");
    replace("^", spelling.heads, "", "");
    if (spelling.isOfShares) {
        text = replacing(text, "%.*", "e-2");
    }
    std::set<std::string> negativeTails;
    for (const std::string& tail : spelling.tails) {
        if (const auto number = parseWrittenNumber("1" + tail);
            number && number->endsInMinus && !spelling.minusIsALimit) {
            negativeTails.insert(tail);
        }
    }
    replace("^(.+?)", negativeTails, "$", "-\\1");
    replace("", spelling.tails, "$", "");
    return toReal(text, mark);
}

std::string readingAnyNumber(const std::string& term, DecimalMark mark) {
    const std::string bare = replacing(ungrouped(term, mark),
                                       R"(^[\p{Sc}<>≤≥]+|(?<=\d)(\[.*\]|\(\D*\)|[^\d()−-]*)$)", "");
    return toReal(bare, DecimalMark::Comma);
}

std::optional<DecimalMark> markOfReading(std::string_view expression, std::string_view column) {
    for (const DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma}) {
        if (expression.find(ungrouped(inQuotes(column), mark)) != std::string::npos) {
            return mark;
        }
    }
    return std::nullopt;
}

std::string valueExpression(const ValueOptions& options,
                            const std::function<Term(const std::string&)>& termFor) {
    std::string field = options.field.value_or("");
    auto [value, isAsGiven] = termFor(field);
    if (isAsGiven && !options.where && !options.divideBy && !options.times && !options.nodata) {
        return field;
    }
    std::vector<std::string> conditions;
    if (options.where) {
        conditions.push_back(enclosed(*options.where));
    }
    std::vector terms{value};
    if (options.divideBy) {
        value = fmt::format("{} / {}", value, terms.emplace_back(termFor(*options.divideBy).text));
    }
    for (const std::string& term : terms) {
        for (const double extraNoData : options.nodata.value_or(std::vector<double>())) {
            if (std::isfinite(extraNoData)) {
                conditions.push_back(term + " <> " + realLiteral(extraNoData));
            }
        }
    }
    if (options.times) {
        value = fmt::format("{} * {}", value, realLiteral(*options.times));
    }
    return conditions.empty()
               ? value
               : fmt::format("CASE WHEN {} THEN {} END", fmt::join(conditions, " AND "), value);
}

std::string fillCondition(const DrawnValue& value, const Scale& scale) {
    const auto& fills = leftOutOf(scale).fills;
    std::vector<std::string> numbers(fills.size());
    std::ranges::transform(fills, numbers.begin(), realLiteral);
    std::set<std::string> terms{value.term};
    std::ranges::transform(value.operands, std::inserter(terms, terms.end()), inQuotes);
    std::vector<std::string> tests;
    for (const std::string& term : numbers.empty() ? std::set<std::string>() : terms) {
        tests.push_back(fmt::format("{} IN ({})", term, fmt::join(numbers, ", ")));
    }
    return fmt::format("{}", fmt::join(tests, " OR "));
}

std::string hidingCondition(const DrawnValue& value, const Scale& scale) {
    std::map<std::string, std::vector<std::string>> texts;
    for (const auto& [field, text] : leftOutOf(scale).totals) {
        if (!value.hasField || value.hasField(field)) {
            texts[field].push_back(quotedText(text));
        }
    }
    std::vector<std::string> tests;
    tests.reserve(texts.size() + 1);
    for (const auto& [field, own] : texts) {
        tests.push_back(fmt::format("{} IN ({})", inQuotes(field), fmt::join(own, ", ")));
    }
    if (value.where) {
        tests.push_back(fmt::format("if({}, FALSE, TRUE)", enclosed(*value.where)));
    }
    return fmt::format("{}", fmt::join(tests, " OR "));
}

std::string unless(const std::string& condition, const std::string& expression) {
    return condition.empty() ? expression : fmt::format("if({}, NULL, {})", condition, expression);
}

std::string wrappedExpression(const std::string& term, const ScaleTable& table) {
    if (!table.recipe.period) {
        return term;
    }
    const bool isLeft = table.closed == Closed::Left;
    return fmt::format("({0} - {1} * {2}(({0} - {3}) / {1}))", term,
                       realLiteral(*table.recipe.period), isLeft ? "floor" : "ceil",
                       realLiteral(isLeft ? table.breaks.front() : table.breaks.back()));
}

std::string stockExpression(const DrawnValue& value, const Scale& scale) {
    const ScaleTable& table = scale.table();
    std::string number = value.term;
    // QGIS's own renderer draws a text such as NA as 0.
    if (table.origin && table.origin->textMark &&
        number.find("try(to_real(") == std::string::npos) {
        number = "try(to_real(" + number + "))";
    }
    number = unless(fillCondition(value, scale), wrappedExpression(number, table));
    if (table.missing) {
        number = fmt::format("coalesce({}, {})", number,
                             realLiteral(std::numeric_limits<double>::lowest()));
    }
    return unless(hidingCondition(value, scale), number);
}

}  // namespace midtone
