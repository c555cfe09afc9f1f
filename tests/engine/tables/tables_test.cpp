#include <cmath>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "engine/tables/number_column.h"
#include "engine/tables/table_rows.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr auto kPoint = DecimalMark::Point;
constexpr auto kComma = DecimalMark::Comma;

DecimalMark markOf(std::string_view texts, bool trustsPoints = true) {
    DecimalGuess guess("v", trustsPoints);
    for (const auto text : split(texts, '|')) {
        guess.add(text);
    }
    return guess.mark();
}

std::string joined(const TextPieces& pieces) {
    std::string text;
    for (std::string_view piece = pieces(); !piece.empty(); piece = pieces()) {
        text += piece;
    }
    return text;
}

std::string tidy(std::string_view text, std::string_view field = "") {
    return replaced(joined(tidied(piecesOf(text), layoutOf(text, field))), "\"", "");
}

}  // namespace

TEST(NumberInText, TakesThousandsOnlyWhereTheyCanStand) {
    EXPECT_EQ(numberInText("−1.234.567,5", kComma), -1234567.5);
    EXPECT_EQ(numberInText(" 1,234,567.5 ", kPoint), 1234567.5);
    EXPECT_EQ(numberInText("12,34,567", kPoint), 1234567);
    EXPECT_EQ(numberInText("1\u202f234,5", kComma), 1234.5);
    EXPECT_EQ(numberInText("1'234.5", kPoint), 1234.5);
    EXPECT_EQ(numberInText("1,5E-3", kComma), 0.0015);
    EXPECT_EQ(numberInText(",5", kComma), 0.5);
    for (const char* const text : {"1,5", "0,123", "1234,567", "1,,234", "1,234 567", "1.5,000",
                                   "12%", "$5", "1 2", "2020-01-02"}) {
        EXPECT_EQ(numberInText(text, kPoint), std::nullopt) << text;
    }
    for (const char* const text : {"1.5", "1,2,3", "31.12.2019", "1,234.5", ".5", "1.5e3"}) {
        EXPECT_EQ(numberInText(text, kComma), std::nullopt) << text;
    }
    for (const char* const text : {"", " NA ", ":", "..", "-", "#DIV/0!", "null", "NaN"}) {
        EXPECT_TRUE(std::isnan(numberInText(text, kComma).value_or(0))) << text;
    }
}

TEST(DecimalGuess, GoesByTheWholeColumnAndAsksWhereThatIsNotEnough) {
    EXPECT_EQ(markOf("1,234|7|NA|2,5"), kComma);
    EXPECT_EQ(markOf("1,234|0,125"), kComma);
    EXPECT_EQ(markOf("1,234|2.5"), kPoint);
    EXPECT_EQ(markOf("1,234|1,234,567"), kPoint);
    EXPECT_EQ(markOf("1.234|1.234.567"), kComma);
    EXPECT_EQ(markOf("1.234|12"), kPoint);
    EXPECT_THAT([] { markOf("1,234|12"); },
                ThrowsMessage<BadData>(
                    HasSubstr("point if \"1,234\" is 1234, or to comma if it is 1.234")));
    EXPECT_THAT([] { markOf("1.234|12", false); }, ThrowsMessage<BadData>(HasSubstr("two ways")));
    EXPECT_THAT([] { markOf("1.5|2,5"); }, ThrowsMessage<BadData>(HasSubstr("both")));
}

TEST(TableText, FindsTheSeparatorAndTheHeader) {
    EXPECT_EQ(tidy("a;v\nx;1,5\ny;2,5"), "a;v\nx;1,5\ny;2,5\n");
    EXPECT_EQ(tidy("a, b;v\rx;1,5\r"), "a, b;v\nx;1,5\n");
    EXPECT_EQ(tidy("Rain, by town\n\na,b,v\n,,\nx,y,1\n# end\n"), "a,b,v\nx,y,1\n");
    constexpr std::string_view kOneColumn = "Rain\nv\n1,5\n2,5\n";
    EXPECT_EQ(joined(tidied(piecesOf(kOneColumn), layoutOf(kOneColumn, ""))),
              "\"v\",\n\"1,5\"\n\"2,5\"\n");
    EXPECT_EQ(tidy("x,y\n1,2\n3,4\n"), "x,y\n1,2\n3,4\n");
    EXPECT_EQ(tidy("sep=|\na|v\nx|1\n"), "a,v\nx,1\n");
    EXPECT_EQ(tidy(",2020\nx,1\n"), ",2020\nx,1\n");
    EXPECT_EQ(tidy("Date:;today\na;v\nx;1\n", "V"), "a;v\nx;1\n");
    EXPECT_EQ(tidy("#id,v\n#1,5\n2,6\n", "v"), "#id,v\n#1,5\n2,6\n");
}

TEST(TableText, RefusesRowsThatWouldBeMisread) {
    EXPECT_THAT([] { tidy("a,v\nx,1\ny,1,234\nz,3\n"); },
                ThrowsMessage<BadData>(HasSubstr("Line 3 has 3 fields")));
    EXPECT_THAT([] { tidy("a,v\nx,1\n\"y,2\nz,3\n"); },
                ThrowsMessage<BadData>(HasSubstr("quote in line 3")));
    EXPECT_THAT([] { tidy("a,v,w\nx,1,2\ny,3\nz,4,5\n"); },
                ThrowsMessage<BadData>(HasSubstr("Line 3 has 2 fields")));
}

TEST(TableText, TakesShortRowsThatCannotBeMisread) {
    EXPECT_EQ(tidy("a,v,w\nx,1,2\ny,3,4\nCensus 2020\n"), "a,v,w\nx,1,2\ny,3,4\nCensus 2020\n");
    constexpr std::string_view kWithASource = "a,v,w\nx,1,2\ny,3,4\nSource: Census, 2020\n";
    EXPECT_THAT(joined(tidied(piecesOf(kWithASource), layoutOf(kWithASource, ""))),
                testing::EndsWith("\n\"Source: Census, 2020\"\n"));
    EXPECT_EQ(tidy("a,v,\nx,1\ny,3\n", "v"), "a,v,\nx,1\ny,3\n");
}

TEST(TableText, TellsAFirstRowOfWordsFromASecondHeader) {
    const auto hasSecondHeader = [](const std::string& start) {
        return layoutOf(start + "\nB2,1,2\nC3,3,4\n", "").secondHeaderLine > 0;
    };
    EXPECT_FALSE(hasSecondHeader("name,a,b\nA1,pending review,withheld data"));
    EXPECT_TRUE(hasSecondHeader("name,a,b\nGeography,Median income,Margin of error"));
    EXPECT_TRUE(hasSecondHeader("name,a,b\n,metres,degrees"));
    EXPECT_TRUE(hasSecondHeader("name,pop,b\nNUTS 2,Population,Households"));
}

TEST(TableText, CutsNoQuotedFieldInTwo) {
    EXPECT_EQ(layoutOf("a,v,\"b; c\"\nx,1,\"d; e\"\ny,2,\"f; g\"\n", "").separator, ',');
    EXPECT_EQ(layoutOf("a;v\n5\";1,5\n7\";2,5\n", "").separator, ';');
}

TEST(TableText, LeavesOutARowThatNumbersTheColumns) {
    const auto isLeftOut = [](const std::string& row, const std::string& name) {
        return layoutOf(fmt::format("a,b,c,d\n{0}\n7,{1},8,9\n4,{1},5,6\n", row, name), "")
                   .secondHeaderLine > 0;
    };
    EXPECT_TRUE(isLeftOut("1,2,3,4", "Elm"));
    EXPECT_TRUE(isLeftOut("A,B,1,2", "Elm"));
    EXPECT_TRUE(isLeftOut("1,2,4,5", "Elm"));
    EXPECT_TRUE(isLeftOut("1,2,3,4=2+3", "3"));
    EXPECT_EQ(layoutOf("id,x,y\nA,1,2\nElm,3,4\nFir,5,6\n", "").secondHeaderLine, 2U);
    EXPECT_TRUE(isLeftOut("(1),(2),(3),(4)", "3"));
    EXPECT_FALSE(isLeftOut("1,2,3,4", "3"));
    EXPECT_FALSE(isLeftOut("1,2,3,4", "NA"));
    EXPECT_FALSE(isLeftOut("1,2,3,9", "Elm"));
    EXPECT_EQ(layoutOf("id,x,y\nA,1,2\nB,3,4\nC,5,6\n", "").secondHeaderLine, 0U);
}

TEST(TableText, JoinsAMergedNameWithThoseBelowIt) {
    const auto namesOf = [](const std::string& header) {
        return layoutOf(header + "\nAlder,1,2,3,4.5\nBirch,5,6,7,8.5\n", "").names;
    };
    using testing::ElementsAre;
    EXPECT_THAT(namesOf("town,Income,,Area,Rate\n,2016,2017,km2,%"),
                ElementsAre("town", "Income 2016", "Income 2017", "Area", "Rate"));
    EXPECT_THAT(namesOf("town,Born,,Died,\n,Men,Women,Men,Women"),
                ElementsAre("town", "Born Men", "Born Women", "Died Men", "Died Women"));
    EXPECT_THAT(namesOf(",rain,rain,sun,sun\n,mean,max,mean,max\ntown,,,,"),
                ElementsAre("", "rain mean", "rain max", "sun mean", "sun max"));
    EXPECT_THAT(layoutOf("town,In,,,,Out,,,\n,He,,She,,He,,She,\n,n,%,n,%,n,%,n,%\n"
                         "Alder,1,2,3,4,5,6,7,8\nBirch,1,2,3,4,5,6,7,9\n",
                         "")
                    .names,
                ElementsAre("town", "In He n", "In He %", "In She n", "In She %", "Out He n",
                            "Out He %", "Out She n", "Out She %"));
    EXPECT_THAT(namesOf("town,\"Area \n in km2\",b,c,d"),
                ElementsAre("town", "Area in km2", "b", "c", "d"));
}

TEST(TableText, IsTidiedInPiecesOfAnySize) {
    constexpr std::string_view kText = "Title\r\na,v\r\n\"x,\"\"ä\"\"\n\",1\r\n\r\n5\" disk,2\n,\n";
    const auto bytes = [kText, next = std::size_t{0}]() mutable {
        return kText.substr(std::min(next++, kText.size()), 1);
    };
    EXPECT_EQ(joined(tidied(bytes, layoutOf(kText, ""))),
              "\"a\",\"v\"\n\"x,\"\"ä\"\"\n\",1\n\"5\"\" disk\",2\n");
}

TEST(IsSameName, IgnoresTheLetterCaseOfAnyAlphabet) {
    EXPECT_TRUE(isSameName("ÉTÉ", " été"));
    EXPECT_TRUE(isSameName("ȚARĂ", "țară"));
    EXPECT_TRUE(isSameName("ΈΤΟΣ", "έτοσ"));
    EXPECT_TRUE(isSameName("ՏԱՐԻ", "տարի"));
    EXPECT_FALSE(isSameName("ete", "été"));
}

TEST(WithValidUtf8, ReplacesOnlyWhatIsNot) {
    EXPECT_EQ(withValidUtf8("ä€😀"), "ä€😀");
    EXPECT_EQ(withValidUtf8("20 \xb0"
                            "C \xe2\x82"),
              "20 \uFFFD"
              "C \uFFFD\uFFFD");
    EXPECT_EQ(escapedForXml("<\xe4>"), "&lt;\uFFFD&gt;");
}

TEST(FieldNames, MatchExactlyFirstAndThenInAnyCase) {
    const std::vector<std::string> names{"Fläche", "a",         "A",
                                         "Łódź",   "Население", "Population 2020"};
    EXPECT_EQ(findName(names, "A"), 2);
    EXPECT_EQ(findName(names, " FLÄCHE"), 0);
    EXPECT_EQ(findName(names, "łÓDŹ"), 3);
    EXPECT_EQ(findName(names, "НАСЕЛЕНИЕ"), 4);
    EXPECT_EQ(findName(names, "Flache"), std::nullopt);
    EXPECT_THAT(
        [] {
            std::ignore = findName({"v", "v"}, "v");
        },
        ThrowsMessage<BadData>(HasSubstr("Several fields")));
    EXPECT_THAT(namesNear(names, "popluation"), testing::StartsWith("Population 2020, "));
}

}  // namespace midtone
