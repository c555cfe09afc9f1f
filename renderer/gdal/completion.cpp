#include "renderer/gdal/completion.h"

#include "engine/scale/remembered.h"
#include "engine/tables/default_field.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {

ValueOptions toOpenBy(ValueOptions values, const std::optional<Scale>& finished) {
    if (finished && !values.field) {
        values.field = finished->table().origin.value_or(Origin()).options.field;
    }
    return values;
}

Options completedFor(GDALDataset& dataset, Options options, const std::optional<Scale>& finished,
                     Notes& notes) {
    const ValueOptions given = options.values;
    const bool isOfFeatures = selectsFeatures(dataset, given);
    if (finished) {
        options.values = withRemembered(given, *finished,
                                        {isOfFeatures ? ValueKind::Features : ValueKind::Cells,
                                         dataset.GetRasterCount(), dataset.GetDescription()});
    }
    if (isOfFeatures) {
        if (!options.values.field) {
            OgrTable table(dataset, options.values);
            options.values.field =
                defaultField(table, finished ? finished->table().recipe : options.recipe);
            notes.push_back(noteOnDefaultField(*options.values.field));
        }
        return options;
    }
    if (!finished) {
        const bool hasChosen = given.band || options.recipe.composite;
        return forColorImage(options, hasChosen ? std::nullopt : colorBandsOf(dataset));
    }
    if (const int band = options.values.bandNumber(); band <= dataset.GetRasterCount() &&
                                                      finished->table().origin &&
                                                      !finished->table().recipe.composite) {
        checkUnit(*finished, unitOf(*dataset.GetRasterBand(band)), given);
    }
    return options;
}

}  // namespace midtone
