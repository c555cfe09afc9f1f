#include "renderer/gdal/workbook.h"

#include <ogrsf_frmts.h>

#include <algorithm>
#include <list>

#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/table_file.h"

namespace midtone {
namespace {

/// As GDAL would by itself, or else with every row a feature, and every cell text.
GDALDatasetUniquePtr openSheets(const std::string& name, bool isRaw) {
    std::list<CPLConfigOptionSetter> settings;
    for (const std::string format : {"XLSX", "ODS", "XLS"}) {
        if (isRaw) {
            settings.emplace_back(("OGR_" + format + "_HEADERS").c_str(), "DISABLE", false);
            settings.emplace_back(("OGR_" + format + "_FIELD_TYPES").c_str(), "STRING", false);
        }
    }
    const FailureTrap trap;
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR));
    if (!dataset) {
        trap.fail("Cannot open " + name);
    }
    // The drivers look at those settings only when a sheet is first used.
    for (OGRLayer* const sheet : dataset->GetLayers()) {
        sheet->GetLayerDefn();
    }
    return dataset;
}

/// Without the columns that are empty throughout.
std::string textOfSheet(OGRLayer& sheet) {
    std::vector<bool> isUsed(static_cast<std::size_t>(sheet.GetLayerDefn()->GetFieldCount()));
    for (const auto& row : sheet) {
        for (std::size_t i = 0; i < isUsed.size(); ++i) {
            isUsed[i] = isUsed[i] || *row->GetFieldAsString(static_cast<int>(i)) != '\0';
        }
    }
    std::string text = "sep=\t\n";
    for (const auto& row : sheet) {
        for (std::size_t i = 0; i < isUsed.size(); ++i) {
            text += isUsed[i] ? inQuotes(row->GetFieldAsString(static_cast<int>(i))) + '\t' : "";
        }
        text.back() = '\n';
    }
    return text;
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
    std::string text;
    TableLayout layout;
};

std::vector<Sheet> sheetsToChooseFrom(GDALDataset& book, const std::optional<std::string>& chosen,
                                      const std::string& field) {
    std::vector<Sheet> sheets;
    for (OGRLayer* const layer : book.GetLayers()) {
        if (chosen ? isSameName(layer->GetName(), *chosen) : layer->GetFeatureCount() > 0) {
            Sheet& sheet = sheets.emplace_back(Sheet{layer->GetName(), textOfSheet(*layer), {}});
            sheet.layout = layoutOf(sheet.text, field);
        }
    }
    const auto lacksField = [&field](const Sheet& sheet) {
        return !holdsName(sheet.layout.names, field);
    };
    if (!std::ranges::all_of(sheets, lacksField)) {
        std::erase_if(sheets, lacksField);
    }
    return sheets;
}

}  // namespace

bool isWorkbook(const std::string& name) {
    const std::string ending = lowerCase(CPLGetExtension(name.c_str()));
    return ending == "xlsx" || ending == "xlsm" || ending == "xls" || ending == "ods";
}

GDALDatasetUniquePtr openWorkbook(const std::string& name, const ValueOptions& options) {
    const std::string field = options.field.value_or(options.x.value_or(""));
    const auto sheets = sheetsToChooseFrom(*openSheets(name, true), options.layer, field);
    auto book = openSheets(name, false);
    if (sheets.size() != 1) {
        return book;
    }
    // Where GDAL finds the header by itself, or its names such as Field2 are asked for, its reading
    // also has the cells' types.
    const auto& [sheet, text, layout] = sheets.front();
    if (OGRLayer* const own = book->GetLayerByName(sheet.c_str());
        own != nullptr && (options.layer || book->GetLayerCount() == 1)) {
        const auto names = fieldNamesOf(*own);

        if ((names == layout.names && layout.secondHeaderLine == 0) ||
            (holdsName(names, field) && !holdsName(layout.names, field))) {
            return book;
        }
    }
    return namingFile(name, [&] {
        return openTableText(name, sheets.front().name, sheets.front().text, sheets.front().layout);
    });
}

}  // namespace midtone
