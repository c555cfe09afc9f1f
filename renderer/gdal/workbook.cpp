#include "renderer/gdal/workbook.h"

#include <ogrsf_frmts.h>

#include <algorithm>
#include <list>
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

GDALDatasetUniquePtr openBook(const std::string& name) {
    const FailureTrap trap;
    GDALDatasetUniquePtr book(
        GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR));
    if (!book) {
        trap.fail("Cannot open " + name);
    }
    return book;
}

/// With every row a feature, and every cell text, in the chosen sheet or else in all.
std::shared_ptr<GDALDataset> openRaw(const std::string& name,
                                     const std::optional<std::string>& chosen, Reach reach) {
    std::list<CPLConfigOptionSetter> settings;
    for (const std::string format : {"XLSX", "ODS", "XLS"}) {
        settings.emplace_back(("OGR_" + format + "_HEADERS").c_str(), "DISABLE", false);
        settings.emplace_back(("OGR_" + format + "_FIELD_TYPES").c_str(), "STRING", false);
    }
    auto book = openBook(name);
    const FailureTrap trap;
    // The drivers look at those settings only when a sheet is first used.
    for (OGRLayer* const sheet : book->GetLayers()) {
        if (!chosen || isSameName(sheet->GetName(), *chosen)) {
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

/// Without the columns that are empty throughout. The text keeps the book open.
TextSource textOfSheet(const std::shared_ptr<GDALDataset>& book, OGRLayer& sheet) {
    const int columns = sheet.GetLayerDefn()->GetFieldCount();
    std::set<int> used;
    std::vector<GIntBig> ids;
    for (const auto& row : sheet) {
        ids.push_back(row->GetFID());
        for (int i = 0; std::cmp_less(used.size(), columns) && i < columns; ++i) {
            if (*row->GetFieldAsString(i) != '\0') {
                used.insert(i);
            }
        }
    }
    // By their ids, since two passes may be under way at once.
    return
        [book, &sheet, used, ids = std::make_shared<const std::vector<GIntBig>>(std::move(ids))] {
            return [book, &sheet, used, ids, next = std::size_t{0},
                    line = std::string()]() mutable -> std::string_view {
                if (next == ids->size()) {
                    return {};
                }
                line = next == 0 ? "sep=\t\n" : "";
                const OGRFeatureUniquePtr row(sheet.GetFeature((*ids)[next++]));
                for (const int column : used) {
                    line.append(inQuotes(row ? row->GetFieldAsString(column) : "")) += '\t';
                }
                return line.replace(line.size() - (used.empty() ? 0 : 1), 1, "\n");
            };
        };
}

std::vector<std::string> fieldNamesOf(OGRLayer& sheet) {
    std::vector<std::string> names(static_cast<std::size_t>(sheet.GetLayerDefn()->GetFieldCount()));
    for (int i = 0; std::string & name : names) {
        name = sheet.GetLayerDefn()->GetFieldDefn(i++)->GetNameRef();
    }
    return names;
}

bool holdsName(const std::vector<std::string>& names, const std::string& wanted) {
    return !wanted.empty() && std::ranges::any_of(names, [&](const std::string& name) {
        return isSameName(name, wanted);
    });
}

struct Sheet {
    std::string name;
    TextSource text;
    TableLayout layout;
    bool isTheOnlyOne;
};

/// Nothing if several sheets may be meant, or none.
std::optional<Sheet> sheetToRead(const std::string& name, const std::optional<std::string>& chosen,
                                 const std::string& field, Reach reach) {
    const auto book = openRaw(name, chosen, reach);
    std::vector<Sheet> sheets;
    for (OGRLayer* const layer : book->GetLayers()) {
        if (chosen ? isSameName(layer->GetName(), *chosen) : layer->GetFeatureCount() > 0) {
            const TextSource text = textOfSheet(book, *layer);
            sheets.push_back(
                {layer->GetName(), text, layoutOf(text, field), book->GetLayerCount() == 1});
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
    auto sheet = sheetToRead(name, options.layer, field, reach);
    if (!sheet) {
        return openBook(name);
    }
    // Where GDAL finds the header by itself, or its names such as Field2 are asked for, its reading
    // also has the cells' types. The text's first line is "sep=".
    const TableLayout layout = sheet->layout;
    const bool isPlain = layout.headerLine == 2 && layout.secondHeaderLine == 0;
    if ((options.layer || sheet->isTheOnlyOne) &&
        (isPlain || (!field.empty() && !holdsName(layout.names, field)))) {
        // Each reading holds the whole sheet, so one goes before the other comes.
        sheet->text = nullptr;
        auto book = openBook(name);
        OGRLayer* const own = book->GetLayerByName(sheet->name.c_str());
        const auto names = own != nullptr ? fieldNamesOf(*own) : std::vector<std::string>();
        if ((isPlain && names == layout.names) ||
            (holdsName(names, field) && !holdsName(layout.names, field))) {
            return book;
        }
        book.reset();
        const auto raw = openRaw(name, sheet->name, reach);
        sheet->text = textOfSheet(raw, *raw->GetLayerByName(sheet->name.c_str()));
    }
    return namingFile(name, [&] { return openTableText(name, sheet->name, sheet->text, layout); });
}

}  // namespace midtone
