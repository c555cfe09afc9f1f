#include "renderer/gdal/completion.h"

#include "engine/coloring/inputs.h"
#include "engine/scale/remembered.h"
#include "engine/tables/default_field.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/metadata.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {

ValueOptions toOpenBy(ValueOptions values, const std::optional<Coloring>& finished) {
    if (finished && !values.field) {
        values.field = finished->scale().table().origin.value_or(Origin()).options.field;
    }
    return values;
}

Options completedFor(GDALDataset& dataset, Options options, const std::optional<Coloring>& finished,
                     Notes& notes) {
    if (selectsFeatures(dataset, options.values)) {
        if (finished) {
            options.values = withRemembered(options.values, finished->scale(),
                                            {ValueKind::Features, 1, dataset.GetDescription()});
        }
        if (!options.values.field) {
            OgrTable table(dataset, options.values);
            options.values.field =
                defaultField(table, finished ? finished->recipe() : options.recipe);
            notes.push_back(noteOnDefaultField(*options.values.field));
        }
        return options;
    }
    if (!finished) {
        options.values = withBandNumber(options.values, bandListOf(dataset));
        return forColorImage(options, chooseBands(options) ? std::nullopt : colorBandsOf(dataset));
    }
    options.values = rememberedForBands(options.values, *finished, bandListOf(dataset),
                                        dataset.GetDescription());
    return options;
}

}  // namespace midtone
