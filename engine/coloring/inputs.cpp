#include "engine/coloring/inputs.h"

#include "engine/scale/remembered.h"

namespace midtone {

bool chooseBands(const Options& options) {
    return options.values.band || bandsNamedBy(options.recipe);
}

ValueOptions rememberedForBands(const ValueOptions& given, const Coloring& finished, int bands,
                                const std::string& file,
                                const std::function<std::string(int)>& unitOfBand) {
    ValueOptions options = withRemembered(given, finished.scale(), {ValueKind::Cells, bands, file});
    if (bandsNamedBy(finished.recipe())) {
        options.band = given.band;
    } else if (finished.scale().table().origin && options.bandNumber() <= bands) {
        checkUnit(finished.scale(), unitOfBand(options.bandNumber()), given);
    }
    return options;
}

}  // namespace midtone
