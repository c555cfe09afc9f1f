#include "engine/coloring/inputs.h"

#include "engine/base/errors.h"
#include "engine/scale/remembered.h"
#include "engine/values/meaning.h"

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

ValueOptions withBandNumber(ValueOptions options, const BandList& bands) {
    if (options.band && options.namesBand() && bands.count > 0) {
        options.band->number = bandNamed(bands, options.band->name);
    }
    return options;
}

ValueOptions rememberedForBands(const ValueOptions& given, const Coloring& finished,
                                const BandList& bands, const std::string& file) {
    ValueOptions options =
        withRemembered(given, finished.scale(), {ValueKind::Cells, bands.count, file});
    if (bandsNamedBy(finished.recipe())) {
        options.band = given.band;
        return options;
    }
    options = withBandNumber(options, bands);
    if (finished.scale().table().origin && options.bandNumber() <= bands.count) {
        checkUnit(finished.scale(), unitOf(bands.metadataOf(options.bandNumber())), given);
    }
    return options;
}

}  // namespace midtone
