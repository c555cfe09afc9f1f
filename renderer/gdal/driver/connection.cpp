#include "renderer/gdal/driver/connection.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr const char* kNoValue = "none";
constexpr std::size_t kMostArguments = 100;

std::size_t prefixLength(std::string_view name) {
    if (name.starts_with(kPrefixAsAFile)) {
        return kPrefixAsAFile.size();
    }
    return lowerCase(name.substr(0, kConnectionPrefix.size())) == kConnectionPrefix
               ? kConnectionPrefix.size()
               : 0;
}

/// A plus stays a plus, and so does a percent sign that no code follows: formats have both.
std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char code = 0;
        const char* const digits = text.data() + i + 1;
        if (text[i] == '%' && i + 2 < text.size() &&
            std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 && code != 0) {
            plain += static_cast<char>(code);
            i += 2;
        } else {
            plain += text[i];
        }
    }
    return plain;
}

std::vector<std::string_view> forEachBand(const std::string& name, const std::string& text) {
    if (const auto count = std::ranges::count(text, ';'); std::cmp_greater(count, kMostArguments)) {
        throw BadOption("{} is given once, or for each band with ; between them.", name);
    }
    return split(text, ';');
}

void take(Connection& connection, const std::string& name, const std::string& text) {
    if (name == kScaleArgument) {
        connection.scale = text;
    } else if (name == "rgba") {
        // GDAL's own flags are as often YES.
        const std::string word = lowerCase(text);
        connection.isRgba =
            word == "yes" || word == "1" || (word != "no" && word != "0" && flagIn(name, word));
    } else if (name == kSourceNoData) {
        for (const std::string_view own : forEachBand(name, text)) {
            if (connection.noData.emplace_back(own) != kNoValue) {
                numberIn(name, connection.noData.back());
            }
        }
    } else if (name == kSourceInvalid) {
        for (const std::string_view own : forEachBand(name, text)) {
            connection.invalid.push_back(own == kNoValue ? std::vector<Interval>()
                                                         : intervalsIn(name, std::string(own)));
        }
    } else {
        setOption(connection.options, name, text);
    }
}

void checkIsFlag(const std::string& name, std::string_view item) {
    const OptionInfo* const info = findOption(name);
    if (info == nullptr && name != "rgba") {
        throw BadOption(
            "\"{}\" is no NAME=VALUE. In a value, write & as %26 and ? as %3F. If it is a part of "
            "the source's name, add a ? at the end.",
            excerpt(item));
    }
    if (info != nullptr && !info->form.empty()) {
        throw BadOption("{0} needs a value. Write {0}={1}.", name, info->form);
    }
}

void checkConnection(const Connection& connection) {
    const Options& options = connection.options;
    checkOptions(options);
    for (const OptionInfo& info : knownOptions()) {
        if (!isForConnections(info) && optionText(options, info.name)) {
            throw BadOption(
                "{0} is not for a colored raster, which has no features and no legend. Leave {0} "
                "out.",
                info.name);
        }
    }
    if (connection.scale) {
        checkUnchanged(options.recipe);
    }
    if (connection.source.empty() || isConnection(connection.source)) {
        throw BadOption("Name a raster of values, as in midtone://rain.tif?method=equalize.");
    }
}

}  // namespace

std::vector<Band> Connection::marked(std::vector<Band> bands) const {
    for (const std::size_t count : {noData.size(), invalid.size()}) {
        if (count > 1 && count != bands.size()) {
            throw BadOption(
                "{} and {} are given once, or for each band with ; between them. They are given "
                "for {} bands, and the map has {}.",
                kSourceNoData, kSourceInvalid, count, bands.size());
        }
    }
    for (std::size_t i = 0; i < bands.size(); ++i) {
        Band& band = bands[i];
        if (!noData.empty()) {
            const std::string& text = noData[i % noData.size()];
            const auto key = text == kNoValue ? std::nullopt : keyOfText(band.format.type, text);
            // The overviews were made without knowing of it.
            band.hasRoundedNoData |= key && key != band.format.noData;
            band.noDataText = text == kNoValue ? std::nullopt : std::optional(text);
            band.format.noData = key;
        }
        if (!invalid.empty()) {
            band.format.invalid = invalid[i % invalid.size()];
        }
    }
    return bands;
}

bool isForConnections(const OptionInfo& info) {
    return info.hasAny(
        {Trait::ShapesScale, Trait::Combines, Trait::ReadsCells, Trait::NamesVariable});
}

bool isConnection(std::string_view name) {
    return prefixLength(name) > 0 || name.ends_with(kConnectionSuffix);
}

Connection readConnection(std::string_view name, std::string_view more) {
    if (name.size() + more.size() > limits::kTextMebibytes << 20) {
        throw BadOption("A connection string has at most {} MiB.", limits::kTextMebibytes);
    }
    std::string query(more);
    if (prefixLength(name) > 0) {
        name.remove_prefix(prefixLength(name));
        // The last one, since the source may have its own, as a URL does.
        const std::size_t mark = std::min(name.rfind('?'), name.size());
        query.append("&").append(name.substr(std::min(mark + 1, name.size())));
        name = name.substr(0, mark);
    } else if (name.ends_with(kConnectionSuffix)) {
        name.remove_suffix(kConnectionSuffix.size());
    }
    if (static_cast<std::size_t>(std::ranges::count(query, '&')) > kMostArguments) {
        throw BadOption("A connection string has at most {} arguments.", kMostArguments);
    }
    Connection connection{std::string(name)};
    std::set<std::string> seen;
    for (std::size_t start = 0; start < query.size();) {
        const std::string_view item =
            std::string_view(query).substr(start, query.find('&', start) - start);
        start += item.size() + 1;
        const std::size_t equals = item.find('=');
        const std::string key = optionSpelling(trimmed(item.substr(0, equals)));
        if (item.empty()) {
            continue;
        }
        if (!seen.insert(key).second) {
            throw BadOption("{} is given twice. Give it once.", excerpt(key));
        }
        if (equals == std::string_view::npos) {
            checkIsFlag(key, item);
        }
        take(connection, key,
             equals == std::string_view::npos ? "true" : unescaped(item.substr(equals + 1)));
    }
    checkConnection(connection);
    return connection;
}

std::string queryText(const Arguments& arguments) {
    std::vector<std::string> items;
    for (const auto& [name, text] : arguments) {
        items.push_back(name + "=" +
                        replaced(replaced(replaced(text, "%", "%25"), "&", "%26"), "?", "%3F"));
    }
    return fmt::format("{}", fmt::join(items, "&"));
}

Arguments argumentsToRead(const std::vector<Band>& bands) {
    std::vector<std::string> noData;
    std::vector<std::string> invalid;
    for (const Band& band : bands) {
        noData.push_back(band.noDataText.value_or(kNoValue));
        invalid.push_back(band.format.invalid.empty() ? kNoValue
                                                      : intervalsText(band.format.invalid));
    }
    Arguments arguments{{kSourceNoData, fmt::format("{}", fmt::join(noData, ";"))},
                        {kSourceInvalid, fmt::format("{}", fmt::join(invalid, ";"))}};
    // The scale of several bands names them itself.
    if (bands.size() == 1) {
        arguments.emplace_back("band", std::to_string(bands.front().cells->GetBand()));
    }
    addValueArguments(arguments, bands.front().format);
    return arguments;
}

}  // namespace midtone
