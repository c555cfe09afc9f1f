#include "engine/formats/summary.h"

#include <bit>
#include <fstream>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/formats/json_objects.h"
#include "engine/formats/origin_json.h"

// docs/formats.md describes the bytes.

namespace midtone {
namespace {

constexpr std::string_view kFirstLine = "Midtone summary\n";
constexpr int kChecksumBytes = 8;

void putVarint(std::string& bytes, std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) {
        bytes += static_cast<char>(number | 0x80);
    }
    bytes += static_cast<char>(number);
}

void putLeadingBytes(std::string& bytes, std::uint64_t bits, int count) {
    for (int i = 0; i < count; ++i, bits <<= 8) {
        bytes += static_cast<char>(bits >> 56);
    }
}

// Whole weights, and what rounding leaves over of a sum, end in many zeros.
void putWeight(std::string& bytes, WideNumber weight) {
    const auto high = std::bit_cast<std::uint64_t>(weight.high);
    const auto low = std::bit_cast<std::uint64_t>(weight.low);
    const auto lengthOf = [](std::uint64_t bits) { return 8 - std::countr_zero(bits) / 8; };
    bytes += static_cast<char>(lengthOf(high) << 4 | lengthOf(low));
    putLeadingBytes(bytes, high, lengthOf(high));
    putLeadingBytes(bytes, low, lengthOf(low));
}

class ByteReader {
  public:
    explicit ByteReader(std::string_view bytes) : mRest(bytes) {}

    [[nodiscard]] bool isAtEnd() const { return mRest.empty(); }

    [[nodiscard]] std::size_t bytesLeft() const { return mRest.size(); }

    std::uint64_t varint() {
        std::uint64_t number = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            const std::uint64_t part = byte();
            number |= (part & 0x7f) << shift;
            if (part < 0x80) {
                return number;
            }
        }
        throw BadData("A number in it is too long.");
    }

    std::uint64_t leadingBytes(std::uint64_t count) {
        if (count > 8) {
            throw BadData("A number in it is too long.");
        }
        std::uint64_t bits = 0;
        for (std::uint64_t i = 0; i < count; ++i) {
            bits |= byte() << (56 - 8 * i);
        }
        return bits;
    }

    WideNumber weight() {
        const std::uint64_t lengths = byte();
        const auto high = std::bit_cast<double>(leadingBytes(lengths >> 4));
        return {high, std::bit_cast<double>(leadingBytes(lengths & 0xf))};
    }

  private:
    std::uint64_t byte() {
        if (mRest.empty()) {
            throw BadData("It ends too early.");
        }
        const auto first = static_cast<unsigned char>(mRest.front());
        mRest.remove_prefix(1);
        return first;
    }

    std::string_view mRest;
};

std::vector<Distribution::Bin> readBins(ByteReader reader, int droppedBits, bool isWeighted) {
    std::vector<Distribution::Bin> bins;
    bins.reserve(std::min(reader.bytesLeft() / 2, Distribution::kMaxValues + 1));
    auto key = static_cast<std::uint64_t>(std::numeric_limits<std::int64_t>::max());
    while (!reader.isAtEnd() && bins.size() <= Distribution::kMaxValues) {
        key += reader.varint() << (droppedBits & 63);
        const std::uint64_t count = reader.varint();
        bins.push_back({static_cast<std::int64_t>(key), count,
                        isWeighted ? reader.weight() : WideNumber{static_cast<double>(count)}});
    }
    return bins;
}

Json slopesJson(const Slopes& slopes) {
    return {{"cell-size", jsonValue(slopes.cellSize)}, {"counts", slopes.counts}};
}

Slopes slopesIn(const Json& json) {
    Slopes slopes{json.at("counts").get<decltype(Slopes::counts)>()};
    readValue(json.at("cell-size"), slopes.cellSize);
    for (const auto& level : slopes.counts) {
        if (!level.empty() &&
            (level.begin()->first < 0 || level.rbegin()->first >= Slopes::kBins)) {
            throw BadData("A slope in it is no number.");
        }
    }
    return slopes;
}

Summary readSummary(std::string_view bytes, bool mayHaveChannels);

/// The body of several variables is the summary of each, one after the other.
Variables channelsIn(const Json& lengths, std::string_view body, const Recipe& readWith) {
    const auto bands = bandsNamedBy(readWith);
    if (lengths.size() < 2 || (bands && bands->size() != lengths.size())) {
        throw BadData("Its channels are not one for each band.");
    }
    std::vector<Distribution> channels;
    for (const std::size_t length : lengths.get<std::vector<std::size_t>>()) {
        const std::string_view own = body.substr(0, length);
        channels.push_back(readSummary(own, false).values.all());
        body.remove_prefix(own.size());
    }
    return Variables::ofEach(std::move(channels));
}

Distribution valuesIn(const Json& header, std::string_view body, bool isWeighted) {
    int droppedBits = 0;
    readValue(header.value("dropped-bits", Json()), droppedBits);
    auto bins = readBins(ByteReader(body), droppedBits, isWeighted);
    std::vector<double> ends;
    if (!bins.empty()) {
        readValue(header.value("ends", Json::array({header.at("min"), header.at("max")})), ends);
    }
    Distribution values(std::move(bins), droppedBits, std::move(ends));
    if (header.contains("slopes")) {
        values.addSlopes(slopesIn(header["slopes"]));
    }
    return values;
}

/// That format does not say how cells were stored, nor whether any value was missing.
Origin originInFormat1(const Json& header, const ValueOptions& options) {
    bool isOfFeatures = false;
    readValue(header.value("features", Json(options.field.has_value())), isOfFeatures);
    Origin origin = Origin::of(isOfFeatures ? ValueKind::Features : ValueKind::Cells, options);
    origin.signs = {Sign::MetNoData};
    if (!options.divideBy) {
        origin.formats = {
            CellFormat{.packing = {.isApplied = true}, .times = options.times.value_or(1)}};
    }
    return origin;
}

Summary readBody(const Json& header, std::string_view bytes, std::size_t start) {
    if (bytes.size() < start + kChecksumBytes) {
        throw BadData("It ends too early.");
    }
    const std::size_t end = bytes.size() - kChecksumBytes;
    if (ByteReader(bytes.substr(end)).leadingBytes(kChecksumBytes) !=
        checksumOf(bytes.substr(0, end))) {
        throw BadData("It was cut short or changed.");
    }
    const Options readWith = optionsFromJson(header.value("options", Json()));
    const std::string_view body = bytes.substr(start, end - start);
    Variables values = header.contains("channels")
                           ? channelsIn(header["channels"], body, readWith.recipe)
                           : valuesIn(header, body, readWith.recipe.weight.has_value());
    values.setOrigin(formatVersionOf(header) > 1 ? originFromJson(header.at("values"))
                                                 : originInFormat1(header, readWith.values));
    return summaryOf(std::move(values), readWith);
}

Summary readSummary(std::string_view bytes, bool mayHaveChannels) {
    const std::size_t headerEnd = bytes.find('\n', kFirstLine.size());
    if (!bytes.starts_with(kFirstLine) || headerEnd == std::string_view::npos) {
        throw BadData("This is not a whole Midtone summary. Make one with `midtone summarize`.");
    }
    const Json header = parseJson(bytes.substr(kFirstLine.size(), headerEnd - kFirstLine.size()));
    formatVersionOf(header);
    if (!mayHaveChannels && header.contains("channels")) {
        throw BadData("A band in it has bands of its own.");
    }
    try {
        return readBody(header, bytes, headerEnd + 1);
    } catch (const std::exception& error) {
        throw BadData("The summary is damaged. {} Summarize its data again.", error.what());
    }
}

/// Leaves out the values that `nodata` names now, where the summary can still tell them apart.
void takeNoData(Summary& summary, const ValueOptions& options) {
    const Distribution& values = summary.values.all();
    Origin origin = values.origin();
    const auto listed = options.nodata.value_or(std::vector<double>());
    std::vector<double> gone;
    for (const CellFormat& format : origin.formats) {
        for (const double given : listed) {
            gone.push_back(given * format.times);
            origin.addSignIf(values.countOf(gone.back()) > 0, Sign::MetNoData);
        }
    }
    if ((listed.empty() && !options.hasNoFills) || origin.formats.empty() ||
        !summary.values.leaveOut(gone)) {
        return;
    }
    origin.addSignIf(origin.has(Sign::MetNoData), Sign::Missing);
    Origin named = origin;
    named.options.nodata = Origin::of(origin.kind, options).options.nodata;
    named.options.hasNoFills = options.hasNoFills;
    origin.merge(named);
    summary.values.setOrigin(std::move(origin));
    summary.readWith.values.nodata = options.nodata;
    summary.readWith.values.hasNoFills = options.hasNoFills;
}

}  // namespace

Summary summaryOf(Variables values, const Options& options) {
    Recipe recipe = onlyWith({Trait::ChoosesInputs}, options.recipe);
    recipe.weight = weightToRead(options.recipe);
    return {{recipe, options.values}, std::move(values)};
}

Summary merged(const Summary& a, const Summary& b) {
    Options agreed = a.readWith;
    for (const OptionInfo& info : knownOptions()) {
        if (optionText(a.readWith, info.name) != optionText(b.readWith, info.name)) {
            resetOption(agreed, info.name);
        }
    }
    return {agreed, a.values.mergedWith(b.values)};
}

Summary servingOptions(Summary summary, const Options& options) {
    takeNoData(summary, options.values);
    const Options asked = summaryOf({}, options).readWith;
    for (const OptionInfo& info : knownOptions()) {
        const auto wanted = optionText(asked, info.name);
        if (const auto held = optionText(summary.readWith, info.name); wanted && wanted != held) {
            throw BadOption(
                "{0} is {1}, but the summary was made {2}. Leave {0} out, or summarize "
                "the data again with it.",
                info.name, *wanted, held ? "with " + *held : "without it");
        }
    }
    if (const Distribution& values = summary.values.all();
        options.recipe.isShaded() && !values.slopes() && !values.isOfFeatures() &&
        !values.isEmpty()) {
        throw BadOption(
            "The summary has no slopes to shade by. Summarize the data again with shade.");
    }
    return summary;
}

std::string summaryBytes(const Options& readWith, const Variables& values) {
    const Distribution& distribution = values.all();
    std::string bytes(kFirstLine);
    Json header{{"midtone", kFormatVersion},
                {"options", toJson(readWith)},
                {"values", toJson(distribution.origin())},
                {"min", jsonValue(distribution.min())},
                {"max", jsonValue(distribution.max())},
                {"dropped-bits", distribution.droppedBits()}};
    if (!distribution.isExact()) {
        header["ends"] = jsonValue(distribution.ends());
    }
    if (const auto& slopes = distribution.slopes()) {
        header["slopes"] = slopesJson(*slopes);
    }
    std::string channels;
    for (const Distribution& channel : values.each()) {
        const std::string own = summaryBytes({{.weight = readWith.recipe.weight}}, channel);
        header["channels"].push_back(own.size());
        channels += own;
    }
    bytes += jsonText(header) + "\n";
    if (!channels.empty()) {
        return withChecksum(bytes + channels);
    }
    auto before = static_cast<std::uint64_t>(std::numeric_limits<std::int64_t>::max());
    for (const auto& [signedKey, count, weight] : distribution.bins()) {
        const auto key = static_cast<std::uint64_t>(signedKey);
        putVarint(bytes, (key - std::exchange(before, key)) >> distribution.droppedBits());
        putVarint(bytes, count);
        if (readWith.recipe.weight) {
            putWeight(bytes, weight);
        }
    }
    return withChecksum(std::move(bytes));
}

std::string withChecksum(std::string bytes) {
    putLeadingBytes(bytes, checksumOf(bytes), kChecksumBytes);
    return bytes;
}

Summary summaryFromBytes(std::string_view bytes) {
    return readSummary(bytes, true);
}

bool isSummaryFile(const std::filesystem::path& path) {
    // Reading a pipe would take its first bytes from GDAL.
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
        return false;
    }
    // Without the line's end, so that one whose line ends were converted is told to be damaged.
    std::string start(kFirstLine.size() - 1, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return kFirstLine.starts_with(start);
}

Summary readSummaryFile(const std::filesystem::path& path) {
    const std::string bytes = readFile(path, limits::kSummaryMebibytes, "summary");
    return namingFile(utf8Of(path), [&bytes] { return summaryFromBytes(bytes); });
}

}  // namespace midtone
