// Links nothing of Midtone's but the shared library, as another program would.

#include <gmock/gmock.h>
#include <midtone.h>

#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <future>
#include <memory>
#include <nlohmann/json.hpp>
#include <numeric>
#include <vector>

namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;
using Scale = std::unique_ptr<MidtoneScale, decltype(&midtoneFreeScale)>;
using Tally = std::unique_ptr<MidtoneTally, decltype(&midtoneFreeTally)>;
using Bytes = std::vector<std::uint8_t>;

std::string taken(char* text) {
    std::string copy = text != nullptr ? text : "";
    midtoneFree(text);
    return copy;
}

Scale fitted(const std::vector<double>& values, const std::string& options) {
    MidtoneScale* scale = nullptr;
    EXPECT_EQ(taken(midtoneFitValues(values.data(), values.size(), nullptr, options.c_str(), &scale,
                                     nullptr)),
              "");
    return {scale, midtoneFreeScale};
}

Tally newTally() {
    MidtoneTally* tally = nullptr;
    EXPECT_EQ(taken(midtoneNewTally(&tally)), "");
    return {tally, midtoneFreeTally};
}

json tableOf(const Scale& scale) {
    char* text = nullptr;
    EXPECT_EQ(taken(midtoneScaleText(scale.get(), &text)), "");
    return json::parse(taken(text));
}

json fittedTable(const Tally& tally, const char* options, std::string* notes = nullptr) {
    MidtoneScale* scale = nullptr;
    char* warnings = nullptr;
    EXPECT_EQ(taken(midtoneFit(tally.get(), options, &scale, &warnings)), "");
    const std::string lines = taken(warnings);
    if (notes != nullptr) {
        *notes = lines;
    }
    return tableOf({scale, midtoneFreeScale});
}

/// A folder whose name no Windows code page can spell.
class CFiles : public testing::Test {
  protected:
    void SetUp() override {
        const std::string test = testing::UnitTest::GetInstance()->current_test_info()->name();
        folder = std::filesystem::current_path() /
                 (u8"Žofie-été-地図-" + std::u8string(test.begin(), test.end()));
        std::filesystem::remove_all(folder);
        std::filesystem::create_directory(folder);
    }
    void TearDown() override { std::filesystem::remove_all(folder); }

    [[nodiscard]] std::string nameOf(const std::u8string& file) const {
        const std::u8string text = (folder / file).generic_u8string();
        return {text.begin(), text.end()};
    }

    std::filesystem::path folder;
};

TEST(C, ValuesGetTheDefaultDivergingColors) {
    const std::vector<double> values{-4, 0, 4, NAN};
    Bytes indexes(4);
    Bytes rgba(16);
    const Scale scale = fitted(values, R"({"center": 0})");

    EXPECT_EQ(taken(midtonePaint(scale.get(), "{}", values.data(), 4, nullptr, indexes.data(),
                                 rgba.data())),
              "");

    EXPECT_THAT(indexes, ElementsAre(0, 1, 2, 255));
    EXPECT_EQ(rgba, Bytes({0xb2, 0x18, 0x2b, 255, 255, 255, 255, 255, 0x21, 0x66, 0xac, 255, 0xbd,
                           0xbd, 0xbd, 255}));
}

TEST(C, NoDataUndoesAFillAmongValuesOrNamesAnother) {
    const std::vector<double> values{-9999, -9999, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    const auto breaksWith = [&](const std::string& more) {
        return tableOf(
            fitted(values, R"({"method": "equal", "classes": 1)" + more + "}"))["breaks"];
    };

    EXPECT_EQ(breaksWith(""), json({1, 12}));
    EXPECT_EQ(breaksWith(R"(, "nodata": "none")"), json({-9999, 12}));
    EXPECT_EQ(breaksWith(R"(, "nodata": [-9999, 12])"), json({1, 11}));
}

TEST(C, BlocksOfSeveralFormatsAreCountedTogether) {
    const Tally tally = newTally();
    const std::array<std::int16_t, 4> packed{10, -999, 30, 77};
    const std::array<std::uint8_t, 4> mask{1, 1, 1, 0};
    const std::array<float, 3> floats{0.1F, 5, 9};
    const char* const halves = R"({"type": "int16", "fill": -999, "scale": 0.5, "offset": 1})";

    EXPECT_EQ(taken(midtoneCount(tally.get(), halves, packed.data(), 4, mask.data(), nullptr)), "");
    const json first = fittedTable(tally, R"({"method": "equal", "classes": 2})");
    EXPECT_EQ(taken(midtoneCount(tally.get(), R"({"type": "float32", "nodata": 5})", floats.data(),
                                 3, nullptr, nullptr)),
              "");
    const json both = fittedTable(tally, R"({"method": "equal", "classes": 1})");

    EXPECT_EQ(first["breaks"], json({6, 11, 16}));
    EXPECT_EQ(both["breaks"], json({0.1, 16}));
    EXPECT_EQ(both["counts"], json({4}));
}

TEST(C, TheFillOfLongIntegersIsExact) {
    const Scale scale = fitted({0, 1e19}, R"({"method": "equal", "classes": 1})");
    const std::array<std::uint64_t, 2> cells{UINT64_MAX - 1, UINT64_MAX};
    Bytes indexes(2);

    EXPECT_EQ(taken(midtonePaint(scale.get(), R"({"type": "uint64", "fill": 18446744073709551615})",
                                 cells.data(), 2, nullptr, indexes.data(), nullptr)),
              "");

    EXPECT_THAT(indexes, ElementsAre(0, 255));
}

TEST(C, WeightsMoveTheMeanAndFillValuesAreLeftOut) {
    const Tally tally = newTally();
    const std::array<double, 3> values{-9999, 1, 3};
    const std::array<double, 3> weights{4, 1, 3};
    std::string notes;

    EXPECT_EQ(taken(midtoneCount(tally.get(), "", values.data(), 3, nullptr, weights.data())), "");

    EXPECT_EQ(fittedTable(tally, R"({"center": "mean"})", &notes)["center"], 2.5);
    EXPECT_THAT(notes, HasSubstr("-9999 stands for no data"));
}

TEST(C, ThreadsShareATallyAndAScale) {
    const Tally tally = newTally();
    const Scale scale = fitted({0, 100'000}, R"({"method": "equal", "classes": 2})");
    const auto work = [&]<typename Cell>(Cell, const char* format) {
        std::vector<Cell> cells(100'000);
        std::iota(cells.begin(), cells.end(), Cell{1});
        Bytes indexes(cells.size());
        for (int i = 0; i < 5; ++i) {
            EXPECT_EQ(taken(midtoneCount(tally.get(), format, cells.data(), cells.size(), nullptr,
                                         nullptr)),
                      "");
            EXPECT_EQ(taken(midtonePaint(scale.get(), format, cells.data(), cells.size(), nullptr,
                                         indexes.data(), nullptr)),
                      "");
            EXPECT_EQ(std::count(indexes.begin(), indexes.end(), 1), 50'000);
        }
    };

    auto other = std::async(std::launch::async, work, 0.0F, R"({"type": "float32"})");
    work(0, R"({"type": "int32"})");
    other.get();

    EXPECT_EQ(fittedTable(tally, R"({"method": "equal", "classes": 1})")["counts"],
              json({1'000'000}));
}

TEST(C, FaultsComeBackAsTextAndLeaveTheResultAlone) {
    const Tally tally = newTally();
    const double value = 1;
    const double weight = -1;
    MidtoneScale* scale = nullptr;
    const auto fit = [&](const char* options) {
        return taken(midtoneFitValues(&value, 1, nullptr, options, &scale, nullptr));
    };
    const auto count = [&](const char* format, const double* cells, const double* weights) {
        return taken(midtoneCount(tally.get(), format, cells, 1, nullptr, weights));
    };

    EXPECT_THAT(fit("{center"), HasSubstr("not JSON"));
    EXPECT_THAT(fit("[1]"), HasSubstr("not a JSON object"));
    EXPECT_THAT(fit(R"({"centre": 0})"), HasSubstr("no option \"centre\""));
    EXPECT_THAT(fit(R"({"radius": 3})"), HasSubstr("radius does not apply"));
    EXPECT_THAT(fit(R"({"weight": "area"})"), HasSubstr("no weights came"));
    EXPECT_THAT(taken(midtoneFit(nullptr, "", &scale, nullptr)), HasSubstr("tally is NULL"));
    EXPECT_THAT(taken(midtoneFit(tally.get(), "", &scale, nullptr)), HasSubstr("no values"));
    EXPECT_THAT(taken(midtoneScaleFromText(R"({"midtone": 99})", &scale)), HasSubstr("newer"));
    EXPECT_THAT(count(R"({"type": "complex"})", &value, nullptr), HasSubstr("not one of uint8"));
    EXPECT_THAT(count(R"({"tpye": "int8"})", &value, nullptr), HasSubstr("no key \"tpye\""));
    EXPECT_THAT(count("", nullptr, nullptr), HasSubstr("cells is NULL"));
    EXPECT_THAT(count("", &value, &weight), HasSubstr("one is -1"));
    EXPECT_THAT(taken(midtoneFit(tally.get(), "", &scale, nullptr)), HasSubstr("Start a new one"));
    EXPECT_EQ(scale, nullptr);
}

TEST(C, ExportsAreForTheirTarget) {
    const Scale scale =
        fitted({0, 20}, R"({"method": "equal", "classes": 2, "colors": "red,blue"})");
    const auto exported = [&](const char* target) {
        char* text = nullptr;
        const std::string error = taken(midtoneExport(scale.get(), target, &text, nullptr));
        return error + taken(text);
    };

    EXPECT_THAT(exported(R"({"format": "qml", "field": "a", "times": 2, "geometry": "line"})"),
                testing::AllOf(HasSubstr("attr=\"&quot;a&quot; * 2"), HasSubstr("SimpleLine")));
    EXPECT_THAT(exported(R"({"format": "gdaldem", "cells": {"type": "int16", "scale": 0.1}})"),
                testing::AllOf(HasSubstr("100 255 0 0"), HasSubstr("101 0 0 255")));
    EXPECT_THAT(exported(R"({"format": "pdf"})"), HasSubstr("Set format to one of qml"));
}

TEST(C, TheOptionsAreListedWithWhatApplies) {
    char* text = nullptr;
    ASSERT_EQ(taken(midtoneListOptions(R"({"Method": "round", "linear_zone": "2"})", &text)), "");
    json rows;
    for (const json& row : json::parse(taken(text))) {
        rows[row["name"].get<std::string>()] = row;
    }

    EXPECT_EQ(rows["classes"]["applies"], true);
    EXPECT_EQ(rows["linear-zone"]["applies"], false);
    EXPECT_EQ(rows["linear-zone"]["value"], 2);
    EXPECT_EQ(rows["sides"]["choices"][1]["name"], "full");
    EXPECT_EQ(rows["gap"]["group"], "hexagons");
}

TEST_F(CFiles, AScaleIsWrittenOverAnotherAndReadAgain) {
    const std::string name = nameOf(u8"échelle.json");
    const Scale scale = fitted({1, 3}, R"({"method": "equal", "classes": 2, "suffix": " °C"})");
    MidtoneScale* read = nullptr;

    EXPECT_EQ(taken(midtoneWriteScale(fitted({7}, "").get(), name.c_str())), "");
    EXPECT_EQ(taken(midtoneWriteScale(scale.get(), name.c_str())), "");
    ASSERT_EQ(taken(midtoneReadScale(name.c_str(), &read)), "");

    const json table = tableOf({read, midtoneFreeScale});
    EXPECT_EQ(table["breaks"], json({1, 2, 3}));
    EXPECT_EQ(table["labels"][1], "3 °C");
    EXPECT_THAT(std::vector<std::filesystem::path>(std::filesystem::directory_iterator(folder), {}),
                ElementsAre(folder / u8"échelle.json"));
}

TEST_F(CFiles, APaletteFileIsRead) {
    std::ofstream(folder / u8"palette à moi.txt") << "0 1 2 3\n1 4 5 6\n";
    const json options{
        {"palette", nameOf(u8"palette à moi.txt")}, {"method", "equal"}, {"classes", 2}};

    EXPECT_EQ(tableOf(fitted({0, 1}, options.dump()))["colors"], json({"#010203", "#040506"}));
}

TEST_F(CFiles, FaultsNameTheFile) {
    const std::string name = nameOf(u8"où/est-ce.json");
    MidtoneScale* scale = nullptr;

    EXPECT_THAT(taken(midtoneReadScale(name.c_str(), &scale)), HasSubstr("Cannot open " + name));
    EXPECT_THAT(taken(midtoneWriteScale(fitted({7}, "").get(), name.c_str())),
                HasSubstr("Cannot write in " + nameOf(u8"où")));
}

}  // namespace
