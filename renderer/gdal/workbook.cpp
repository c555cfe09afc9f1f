#include "renderer/gdal/workbook.h"

#include <ogrsf_frmts.h>

#include <algorithm>
#include <list>
#include <map>
#include <set>
#include <utility>

#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/table_file.h"
#include "renderer/gdal/workbook_size.h"

namespace midtone {
namespace {

enum class Reading {
    /// GDAL finds the header and the cells' types.
    Typed,
    /// Every row is a feature, and every cell text.
    Raw
};

/// Loads the chosen sheet, or else all that could be meant.
GDALDatasetUniquePtr loadBook(const std::string& name, const std::optional<std::string>& chosen,
                              Reach reach, Reading reading) {
    std::list<CPLConfigOptionSetter> settings;
    for (const std::string format : {"XLSX", "ODS", "XLS"}) {
        if (reading == Reading::Raw) {
            settings.emplace_back(("OGR_" + format + "_HEADERS").c_str(), "DISABLE", false);
            settings.emplace_back(("OGR_" + format + "_FIELD_TYPES").c_str(), "STRING", false);
        }
    }
    GDALDatasetUniquePtr book;
    {
        const FailureTrap trap;
        book.reset(GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR));
        if (!book) {
            trap.fail("Cannot open " + name);
        }
    }
    const FailureTrap trap;
    // The drivers look at those settings only when a sheet is first used.
    const bool loadsAll = reading == Reading::Raw || book->GetLayerCount() == 1;
    for (OGRLayer* const sheet : book->GetLayers()) {
        if (chosen ? isSameName(sheet->GetName(), *chosen) : loadsAll) {
            sheet->GetLayerDefn();
        }
    }
    // GDAL then gives a part of the sheet. It also complains of remote cells that have only a
    // format.
    if (reach == Reach::Far) {
        trap.check(true, "Cannot read all of " + name + ", so save its sheet as CSV");
    }
    return book;
}

std::vector<std::string> fieldNamesOf(OGRLayer& sheet) {
    std::vector<std::string> names(static_cast<std::size_t>(sheet.GetLayerDefn()->GetFieldCount()));
    for (int i = 0; std::string & name : names) {
        name = sheet.GetLayerDefn()->GetFieldDefn(i++)->GetNameRef();
    }
    return names;
}

/// Gives the row that GDAL has taken for the header, by column. Names such as Field2 are its own.
std::map<int, std::string> headerOf(OGRLayer& sheet) {
    std::map<int, std::string> header;
    for (int column = 0; const std::string& name : fieldNamesOf(sheet)) {
        if (name != fmt::format("Field{}", column + 1)) {
            header[column] = name;
        }
        ++column;
    }
    return header;
}

std::string lineOf(const std::set<int>& columns,
                   const std::function<std::string_view(int)>& cellAt) {
    std::string line;
    for (const int column : columns) {
        line.append(line.empty() ? "" : "\t").append(inQuotes(cellAt(column)));
    }
    return line + "\n";
}

/// Leaves out the columns that are empty throughout. The result refers to the sheet.
TextSource textOfSheet(OGRLayer& sheet) {
    const int columns = sheet.GetLayerDefn()->GetFieldCount();
    std::map<int, std::string> header = headerOf(sheet);
    std::set<int> used;
    for (const auto& [column, name] : header) {
        used.insert(column);
    }
    const auto ids = std::make_shared<std::vector<GIntBig>>();
    for (const auto& row : sheet) {
        ids->push_back(row->GetFID());
        for (int i = 0; std::cmp_less(used.size(), columns) && i < columns; ++i) {
            if (*row->GetFieldAsString(i) != '\0') {
                used.insert(i);
            }
        }
    }
    std::string start = "sep=\t\n";
    if (!header.empty()) {
        start += lineOf(used, [&header](int column) { return std::string_view(header[column]); });
    }
    // By their ids, since two passes may be under way at once.
    return [&sheet, used, ids, start] {
        return [&sheet, used, ids, start, next = std::size_t{0},
                line = std::string()]() mutable -> std::string_view {
            if (next == ids->size()) {
                return {};
            }
            line = next == 0 ? start : "";
            const OGRFeatureUniquePtr row(sheet.GetFeature((*ids)[next++]));
            return line += lineOf(used, [&row](int column) {
                       return row ? row->GetFieldAsString(column) : "";
                   });
        };
    };
}

bool holdsName(const std::vector<std::string>& names, const std::string& wanted) {
    return !wanted.empty() && std::ranges::any_of(names, [&](const std::string& name) {
        return isSameName(name, wanted);
    });
}

/// Tells whether GDAL has found the header that we would, or the field is one of its own names.
bool isReadAsMeant(OGRLayer& sheet, const std::string& field) {
    const TableLayout layout = layoutOf(textOfSheet(sheet), field);
    const std::vector<std::string> names = fieldNamesOf(sheet);
    // The text's first line is "sep=".
    const bool isPlain = layout.headerLine == 2 && layout.secondHeaderLine == 0;
    const bool isHalfAName = layout.secondHeaderLine > 0 && !lowerCase(field).starts_with("field");
    return (isPlain && names == layout.names) ||
           (holdsName(names, field) && !holdsName(layout.names, field) && !isHalfAName);
}

struct Sheet {
    std::string name;
    TextSource text;
    TableLayout layout;
};

/// Gives nothing if several sheets may be meant, or none.
std::optional<Sheet> sheetToRead(GDALDataset& book, const std::optional<std::string>& chosen,
                                 const std::string& field) {
    std::vector<Sheet> sheets;
    for (OGRLayer* const layer : book.GetLayers()) {
        if (chosen ? isSameName(layer->GetName(), *chosen) : layer->GetFeatureCount() > 0) {
            const TextSource text = textOfSheet(*layer);
            sheets.push_back({layer->GetName(), text, layoutOf(text, field)});
        }
    }
    const auto lacksField = [&field](const Sheet& sheet) {
        return !holdsName(sheet.layout.names, field);
    };
    if (!std::ranges::all_of(sheets, lacksField)) {
        std::erase_if(sheets, lacksField);
    }
    return sheets.size() == 1 ? std::optional(sheets.front()) : std::nullopt;
}

}  // namespace

bool isWorkbook(const std::string& name) {
    const std::string extension = lowerCase(CPLGetExtension(withoutQuery(name).c_str()));
    return extension == "xlsx" || extension == "xlsm" || extension == "xls" || extension == "ods";
}

GDALDatasetUniquePtr openWorkbook(const std::string& name, const ValueOptions& options) {
    const std::string field = options.field.value_or(options.x.value_or(""));
    const Reach reach = namingFile(name, [&name] { return checkWorkbookSize(name); });
    auto book = loadBook(name, options.layer, reach, Reading::Typed);
    OGRLayer* only = book->GetLayerCount() == 1 ? book->GetLayer(0) : nullptr;
    only = options.layer ? book->GetLayerByName(options.layer->c_str()) : only;
    if (only != nullptr && isReadAsMeant(*only, field)) {
        return book;
    }
    // Each reading holds the whole sheet, so one goes before the other comes.
    book.reset();
    book = loadBook(name, options.layer, reach, Reading::Raw);
    const auto sheet = sheetToRead(*book, options.layer, field);
    if (!sheet) {
        return book;
    }
    const TextSource text = [held = std::shared_ptr<GDALDataset>(std::move(book)),
                             own = sheet->text] { return own(); };
    return namingFile(name, [&] { return openTableText(name, sheet->name, text, sheet->layout); });
}

}  // namespace midtone
