#include "engine/coloring/inputs.h"

#include "engine/base/errors.h"
#include "engine/scale/remembered.h"

namespace midtone {

bool chooseBands(const Options& options) {
    return options.values.band || bandsNamedBy(options.recipe);
}

Options withInputsOf(const Recipe& other, Options options) {
    if (!bandsNamedBy(other) || chooseBands(options)) {
        return options;
    }
    for (const std::string_view name : namesGiven({other}, {Trait::ChoosesInputs})) {
        setOption(options, name, optionText({other}, name).value());
    }
    try {
        checkOptions(options);
    } catch (const BadOption&) {
        throw BadData(
            "This is a color image, and some of the options are for one band. Set band to the one "
            "that you mean, or leave those options out to get a color picture.");
    }
    return options;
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
