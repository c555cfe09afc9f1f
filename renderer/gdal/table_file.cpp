#include "renderer/gdal/table_file.h"

#include <array>
#include <utility>

#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/tables/table.h"
#include "engine/tables/table_rows.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/file_text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

/// The CSV driver's layer, with the text that it reads.
class TextTable : public GDALDataset {
  public:
    TextTable(GDALDatasetUniquePtr csv, TextSource source, TableLayout found, bool isTyped)
        : text(std::move(source)),
          layout(std::move(found)),
          hasTypes(isTyped),
          mCsv(std::move(csv)) {
        poDriver = mCsv->GetDriver();
    }

    int GetLayerCount() MIDTONE_CONST_SINCE_GDAL_3_12 override { return 1; }
    MIDTONE_CONST_SINCE_GDAL_3_12 OGRLayer* GetLayer(int index)
        MIDTONE_CONST_SINCE_GDAL_3_12 override {
        return mCsv->GetLayer(index);
    }

    const TextSource text;
    const TableLayout layout;
    const bool hasTypes;

  private:
    GDALDatasetUniquePtr mCsv;
};

class TextRows : public FieldRows {
  public:
    explicit TextRows(const TextTable& table)
        : mName(table.GetDescription()), mRows(table.text(), table.layout) {}

    bool next() override {
        ++mId;
        return namingFile(mName, [this] { return mRows.next(); });
    }

    std::string_view text(int field) override {
        const auto place = static_cast<std::size_t>(field);
        return place < mRows.fields().size() ? mRows.fields()[place] : std::string_view();
    }

    [[nodiscard]] std::int64_t featureId() const override { return mId; }

  private:
    std::string mName;
    TableReader mRows;
    std::int64_t mId = 0;
};

/// Without the query of a URL, and without the .gz.
std::string plainNameOf(const std::string& name) {
    const std::string path = withoutQuery(name);
    return path.starts_with("/vsigzip/") && lowerCase(path).ends_with(".gz")
               ? path.substr(0, path.size() - 3)
               : path;
}

/// Gives the path of a file's types or CRS, if it has that.
std::optional<std::string> sideFileOf(const std::string& name, const char* extension) {
    const std::string side = CPLResetExtension(name.c_str(), extension);
    VSIStatBufL status;
    return name == withoutQuery(name) && VSIStatL(side.c_str(), &status) == 0 ? std::optional(side)
                                                                              : std::nullopt;
}

GDALDatasetUniquePtr openAsCsv(const std::string& path) {
    const std::array<const char*, 2> driver{"CSV", nullptr};
    const std::array<const char*, 2> options{"HEADERS=YES", nullptr};
    const FailureTrap trap;
    GDALDatasetUniquePtr dataset(GDALDataset::Open(
        ("CSV:" + path).c_str(), GDAL_OF_VECTOR | GDAL_OF_INTERNAL, driver.data(), options.data()));
    if (!dataset || dataset->GetLayerCount() == 0) {
        trap.fail("It cannot be read as a table");
    }
    return dataset;
}

// GDAL 3.6 drops quotes and backslashes from the header.
void restoreNames(OGRFeatureDefn& fields, const std::vector<std::string>& names) {
    for (int i = 0;
         std::cmp_equal(names.size(), fields.GetFieldCount()) && i < fields.GetFieldCount(); ++i) {
        const std::string& name = names[static_cast<std::size_t>(i)];
        OGRFieldDefn& field = *fields.GetFieldDefn(i);
        if (name.find_first_of("\"\\") != std::string::npos && name != field.GetNameRef()) {
            field.SetName(name.c_str());
        }
    }
}

}  // namespace

bool isTableFile(const std::string& name, bool areFeaturesWanted) {
    const std::string extension = lowerCase(CPLGetExtension(plainNameOf(name).c_str()));
    const bool mayBeOne = extension == "txt" || extension == "prn";
    // Asking for the size of a gzipped file would unpack all of it.
    VSIStatBufL status;
    return (extension == "csv" || extension == "tsv" || extension == "psv" ||
            (mayBeOne && areFeaturesWanted)) &&
           VSIStatExL(name.c_str(), &status, VSI_STAT_EXISTS_FLAG | VSI_STAT_NATURE_FLAG) == 0 &&
           VSI_ISREG(status.st_mode);
}

GDALDatasetUniquePtr openTable(const std::string& name, const ValueOptions& valueOptions) {
    return namingFile(name, [&] {
        const TextSource text = [name, encoding = valueOptions.encoding] {
            return textOfFile(name, encoding);
        };
        return openTableText(
            name, CPLGetBasename(plainNameOf(name).c_str()), text,
            layoutOf(text, valueOptions.field.value_or(valueOptions.x.value_or(""))));
    });
}

TableLayout layoutOf(const TextSource& text, std::string_view wantedField) {
    std::string start;
    const TextPieces pieces = text();
    for (std::string_view piece = pieces(); !piece.empty();) {
        start += piece;
        piece = start.size() < kBytesToJudgeBy ? pieces() : "";
    }
    // In UTF-16, a zero byte stands before or after that of the line's end.
    if (start.find('\0') <= std::min(start.find('\n'), start.size()) + 1) {
        refuseEncoding("It");
    }
    return layoutOf(std::string_view(start), wantedField);
}

GDALDatasetUniquePtr openTableText(const std::string& name, const std::string& layer,
                                   const TextSource& text, const TableLayout& layout) {
    const std::vector<std::string> names = TableReader(text(), layout).names();
    // A fault in the first rows is said here, and not by way of GDAL.
    tidied(text(), layout)();
    const std::string stem = replaced(layer, "/", "_");
    const StreamedFolder folder;
    const auto addSideFile = [&](const char* extension) {
        const auto side = sideFileOf(name, extension);
        if (side) {
            folder.add(stem + "." + extension, [side] { return bytesOf(*side); });
        }
        return side.has_value();
    };
    addSideFile("prj");
    const bool hasTypes = addSideFile("csvt");
    auto csv =
        openAsCsv(folder.add(stem + ".csv", [text, layout] { return tidied(text(), layout); }));
    restoreNames(*csv->GetLayer(0)->GetLayerDefn(), names);
    GDALDatasetUniquePtr table(new TextTable(std::move(csv), text, layout, hasTypes));
    table->SetDescription(name.c_str());
    return table;
}

std::unique_ptr<FieldRows> textRows(GDALDataset& dataset) {
    const auto* const table = dynamic_cast<const TextTable*>(&dataset);
    if (table == nullptr || table->hasTypes) {
        return nullptr;
    }
    return namingFile(table->GetDescription(),
                      [table] { return std::make_unique<TextRows>(*table); });
}

Notes tidyingNotes(GDALDataset& dataset) {
    const auto* const table = dynamic_cast<const TextTable*>(&dataset);
    if (table == nullptr || table->layout.secondHeaderLine == 0) {
        return {};
    }
    return {{"The row below the names is a second header, and is left out."}};
}

bool isUntyped(GDALDataset& dataset) {
    if (const auto* const table = dynamic_cast<const TextTable*>(&dataset)) {
        return !table->hasTypes;
    }
    return dataset.GetDriverName() == std::string_view("CSV") &&
           !sideFileOf(dataset.GetDescription(), "csvt");
}

bool trustsPoints(GDALDataset& dataset) {
    const auto* const table = dynamic_cast<const TextTable*>(&dataset);
    return table == nullptr || table->layout.trustsPoints();
}

}  // namespace midtone
