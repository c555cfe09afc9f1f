#include "renderer/qgis/values/text_reading.h"

#include <qgsexpression.h>

#include <QRegularExpression>
#include <algorithm>

#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

QString groupMarks(DecimalMark mark) {
    return QString(R"([%1'’\s\p{Z}])").arg(mark == DecimalMark::Point ? "," : ".");
}

QString replacing(const QString& term, const QString& pattern, const QString& replacement) {
    return "regexp_replace(" + term + ", " + QgsExpression::quotedString(pattern) + ", " +
           QgsExpression::quotedString(replacement) + ")";
}

/// A pattern for any of the texts, as they are without the marks of thousands. Empty for none.
QString anyOf(const std::set<std::string>& texts, DecimalMark mark) {
    // Any flag, so that the style outlasts an update of the table.
    const QString flags = "[" + qtText(kFlagLetters) + "]+";
    QStringList patterns;
    for (const std::string& text : texts) {
        const bool isFlag = qtText(text).contains(QRegularExpression("^ " + flags + "$"));
        patterns << (isFlag ? flags
                            : QRegularExpression::escape(
                                  qtText(text).remove(QRegularExpression(groupMarks(mark)))));
    }
    patterns.replaceInStrings(QRegularExpression::escape(qtText("…")), ".*");
    patterns.removeAll("");
    patterns.removeDuplicates();
    std::stable_sort(patterns.begin(), patterns.end(),
                     [](const QString& a, const QString& b) { return a.size() > b.size(); });
    return patterns.isEmpty() ? QString() : "(?:" + patterns.join('|') + ")";
}

}  // namespace

QString readingAsNumber(const QString& term, const Spelling& spelling) {
    const DecimalMark mark = spelling.mark;
    QString text = replacing(term, groupMarks(mark), "");
    const auto replace = [&](const char* start, const std::set<std::string>& texts, const char* end,
                             const char* replacement) {
        if (const QString pattern = anyOf(texts, mark); !pattern.isEmpty()) {
            text = replacing(text, start + pattern + end, replacement);
        }
    };
    replace("^", spelling.negativeHeads, "", "-");
    replace("^", spelling.heads, "", "");
    std::set<std::string> negativeTails;
    for (const std::string& tail : spelling.tails) {
        if (const auto number = takenApart("1" + tail);
            number && number->endsInMinus && !spelling.minusIsALimit) {
            negativeTails.insert(tail);
        }
    }
    replace("^(.+?)", negativeTails, "$", "-\\1");
    replace("", spelling.tails, "$", "");
    return "try(to_real(replace(" + text +
           (mark == DecimalMark::Point ? ", '−', '-')))" : ", array('−', ','), array('-', '.'))))");
}

std::optional<DecimalMark> markOfReading(const QString& expression, const QString& column) {
    for (const DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma}) {
        if (expression.contains(
                replacing(QgsExpression::quotedColumnRef(column), groupMarks(mark), ""))) {
            return mark;
        }
    }
    return std::nullopt;
}

}  // namespace midtone
