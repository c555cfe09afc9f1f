// What the Python package asks about bands and arrays, given their metadata. Each band is an object
// with its `driver`, its `own` items, its `description` and its `unit`.

#include "engine/coloring/inputs.h"
#include "engine/legend/titles.h"
#include "engine/scale/remembered.h"
#include "engine/values/meaning.h"
#include "plugin/c/boundary.h"

namespace midtone {
namespace {

std::shared_ptr<const MetadataItems> sharedItemsIn(const Json& question) {
    return std::make_shared<const MetadataItems>(question.value("shared", MetadataItems()));
}

BandMetadata metadataIn(const Json& band, std::shared_ptr<const MetadataItems> shared) {
    return {band.value("driver", std::string(kAnyArray)), band.value("own", MetadataItems()),
            std::move(shared), band.value("description", ""), band.value("unit", "")};
}

BandList bandsIn(const Json& question) {
    const Json& bands = question.at("bands");
    return {"The layer", static_cast<int>(bands.size()),
            [&bands, shared = sharedItemsIn(question)](int number) {
                return metadataIn(bands.at(static_cast<std::size_t>(number - 1)), shared);
            }};
}

/// Gives the format of the floats that a program has made of the cells by this packing.
CellFormat onceUnpacked(CellFormat format, const Packing& applied) {
    const Packing own = std::exchange(format.packing, applied);
    const double rest = own.scale / applied.scale;
    return {
        .packing = own == applied ? Packing() : Packing{rest, own.offset - rest * applied.offset},
        .invalid = format.invalidOnceUnpacked(),
        .isDepth = format.isDepth};
}

}  // namespace
}  // namespace midtone

using namespace midtone;

extern "C" {

/// Says what a `band` means whose `cells` the host has found so, and whose valid range may be of
/// `floats`. Gives the origin of its `values`, its `valid` range, whether it is of `depth`, whether
/// it `is-misread` by GDAL, and its `title`, `bare-title` and `step`.
MIDTONE_C char* midtoneMeaning(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        const BandMetadata band = metadataIn(json.at("band"), sharedItemsIn(json));
        Json cells = json.at("cells");
        CellFormat reported = takeCellFormat(cells);
        const bool isUnpacked = std::exchange(reported.packing.isApplied, false);
        const Meaning meaning =
            meaningOf(band, reported, [&json] { return json.value("floats", false); });
        Origin origin;
        origin.addFormat(meaning.format);
        describe(band, origin);
        origin.formats = {isUnpacked ? onceUnpacked(meaning.format, reported.packing)
                                     : meaning.format};
        const bool hasFalseNoData = reported.noData && !meaning.format.noData;
        return Json{{"values", toJson(origin)},
                    {"valid", jsonValue(std::vector{meaning.valid.low, meaning.valid.high})},
                    {"depth", meaning.format.isDepth},
                    {"is-misread", meaning.format.inGdal || hasFalseNoData},
                    {"step", stepOf(band)},
                    {"title", titleOf(band, true, false)},
                    {"bare-title", titleOf(band, false, false)}};
    });
}

/// Gives the number of the one among the `bands` that has the `name`.
MIDTONE_C char* midtoneBandNamed(const char* question, char** answer) {
    return answerTo(question, answer, [](const Json& json) {
        return Json(bandNamed(bandsIn(json), json.at("name").get<std::string>()));
    });
}

/// Gives the value `options` with what the scale remembers, for data `of` a kind, in a `file` with
/// these `bands`.
MIDTONE_C char* midtoneRemembered(const MidtoneScale* scale, const char* question, char** answer) {
    return answerTo(question, answer, [&style = scale->style](const Json& json) {
        const ValueOptions given = optionsFromJson(json.at("options")).values;
        const std::string file = json.value("file", "");
        return toJson(Options{
            .values = enumFor<ValueKind>(json.at("of").get<std::string>()) == ValueKind::Cells
                          ? rememberedForBands(given, *style.coloring, bandsIn(json), file)
                          : withRemembered(given, *style.scale(), {ValueKind::Features, 1, file})});
    });
}
}
