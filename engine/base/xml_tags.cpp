#include "engine/base/xml_tags.h"

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

std::string unescaped(std::string_view text) {
    std::string plain(text);
    for (const auto& [entity, letter] : {std::pair("&lt;", "<"),
                                         {"&gt;", ">"},
                                         {"&quot;", "\""},
                                         {"&apos;", "'"},
                                         {"&#xa;", " "},
                                         {"&#10;", " "},
                                         {"&amp;", "&"}}) {
        plain = replaced(plain, entity, letter);
    }
    return plain;
}

/// Reads from just after the "<", and gives the place of the ">".
std::size_t readTag(std::string_view text, std::size_t place, XmlTag& tag) {
    std::size_t next = text.find_first_of(" \t\n/>", place + 1);
    tag.name = text.substr(place, next - place);
    for (place = next;
         (next = text.find_first_of("=>", place)) != std::string_view::npos && text[next] == '=';) {
        const std::size_t open = text.find_first_of("\"'", next);
        const std::size_t close =
            open == std::string_view::npos ? open : text.find(text[open], open + 1);
        if (close == std::string_view::npos) {
            return close;
        }
        tag.attributes[std::string(trimmed(text.substr(place, next - place)))] =
            unescaped(text.substr(open + 1, close - open - 1));
        place = close + 1;
    }
    return next;
}

}  // namespace

std::string_view XmlTag::operator[](const std::string& attribute) const {
    const auto found = attributes.find(attribute);
    return found != attributes.end() ? found->second : std::string_view();
}

std::vector<XmlTag> xmlTagsOf(std::string_view text) {
    std::vector<XmlTag> tags;
    std::size_t line = 1;
    std::size_t counted = 0;
    for (std::size_t start = text.find('<'); start != std::string_view::npos;) {
        line += static_cast<std::size_t>(
            std::ranges::count(text.substr(counted, start - counted), '\n'));
        counted = start;
        const std::string_view rest = text.substr(start);
        const std::size_t end = rest.starts_with("<!--")        ? text.find("-->", start)
                                : rest.starts_with("<![CDATA[") ? text.find("]]>", start)
                                : rest.starts_with("<!") || rest.starts_with("<?")
                                    ? text.find('>', start)
                                    : readTag(text, start + 1, tags.emplace_back(XmlTag{"", line}));
        if (end == std::string_view::npos) {
            throw BadLine(line, fmt::format("line {}: a tag is never closed.", line));
        }
        if (tags.size() > limits::kListItems) {
            throw BadData("it has over {} tags, so it is no palette.", limits::kListItems);
        }
        start = text.find('<', end);
    }
    return tags;
}

}  // namespace midtone
