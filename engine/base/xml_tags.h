#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

/// A start or end tag. The name of an end tag starts with a slash.
struct XmlTag {
    std::string name;
    std::size_t line = 0;
    std::map<std::string, std::string> attributes{};

    /// Gives an attribute's value, or empty text if it is absent.
    [[nodiscard]] std::string_view operator[](const std::string& attribute) const;
};

/// Lists a document's tags in their order, for formats that keep everything in attributes. It
/// checks no nesting and expands only XML's own entities, and so needs no parser in the engine.
/// Throws BadData for a tag that is not closed.
[[nodiscard]] std::vector<XmlTag> xmlTagsOf(std::string_view text);

}  // namespace midtone
