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

Variables joinBands(std::size_t count, const Recipe& recipe,
                    const std::function<Distribution(std::size_t)>& read) {
    if (bandsNamedBy(recipe)) {
        std::vector<Distribution> each;
        for (std::size_t i = 0; i < count; ++i) {
            each.push_back(read(i));
        }
        return Variables::ofEach(std::move(each));
    }
    Distribution all;
    for (std::size_t i = 0; i < count; ++i) {
        all.merge(read(i));
    }
    return all;
}

}  // namespace midtone
