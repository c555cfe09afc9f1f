// Scales as files, and as other programs' styles.

#include "engine/base/extensions.h"
#include "engine/base/staged_output.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/export/export.h"
#include "plugin/c/boundary.h"

using namespace midtone;

void midtoneFreeScale(MidtoneScale* scale) {
    delete scale;
}

char* midtoneScaleFromText(const char* json, MidtoneScale** scale) {
    return errorOf([=] {
        needed(scale, "scale");
        *scale = new MidtoneScale{withScale({}, coloringFromText(needed(json, "json")))};
    });
}

char* midtoneScaleText(const MidtoneScale* scale, char** json) {
    return errorOf([=] {
        needed(json, "json");
        *json = ownedText(scaleFileText(*needed(scale, "scale")->style.coloring)).release();
    });
}

char* midtoneReadScale(const char* path, MidtoneScale** scale) {
    return errorOf([=] {
        needed(scale, "scale");
        *scale = new MidtoneScale{
            withScale({}, parseTextFile(pathOf(needed(path, "path")), coloringFromText))};
    });
}

char* midtoneWriteScale(const MidtoneScale* scale, const char* path) {
    return errorOf([=] {
        const std::string text = scaleFileText(*needed(scale, "scale")->style.coloring);
        checkExtension(pathOf(needed(path, "path")), "a scale as JSON", {"json"});
        StagedOutput(pathOf(path), true).commitText(text);
    });
}

char* midtoneExport(const MidtoneScale* scale, const char* target, char** text, char** warnings) {
    return errorOf([=] {
        needed(text, "text");
        Json json = objectIn(target);
        const Json name = takeFrom(json, "format");
        const ExportFormat format =
            exportFormatFor({}, name.is_string() ? name.get<std::string>() : "");
        Json values = Json::object();
        for (const OptionInfo& info : optionsWith({Trait::Remembered})) {
            const std::string key(info.name);
            values[key] = takeFrom(json, key.c_str());
        }
        const Options options = optionsFromJson(values);
        checkOptions(options);
        ExportTarget chosen{options.values};
        if (const Json geometry = takeFrom(json, "geometry"); !geometry.is_null()) {
            chosen.geometry =
                enumFor<Geometry>("geometry", geometry.is_string() ? geometry.get<std::string>()
                                                                   : jsonText(geometry));
        }
        if (const Json cells = takeFrom(json, "cells"); !cells.is_null()) {
            if (options.values.times || options.values.nodata) {
                throw BadOption("For a raster, times and nodata belong in cells. Move them there.");
            }
            const Cells own =
                cellsIn(objectIn(jsonText(cells).c_str()), needed(scale, "scale")->style.scale());
            chosen.cells = own.format;
            // A QML file holds them as options too.
            chosen.values = own.options;
            chosen.values.band = options.values.band;
            chosen.values.field = options.values.field;
            chosen.values.divideBy = options.values.divideBy;
        }
        checkAllTaken(json, "An export's target",
                      "format, band, cells, field, divide-by, times, nodata, totals and geometry");
        const Exported exported =
            exportScale(*needed(scale, "scale")->style.scale(), format, chosen);
        OwnedText result = ownedText(exported.text);
        handOver(notesOf(exported.warnings, Level::Certain), warnings);
        *text = result.release();
    });
}
