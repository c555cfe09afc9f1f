#include "renderer/gdal/page/html.h"

#include <cpl_conv.h>
#include <fmt/format.h>

#include <memory>

#include "engine/page/page_data.h"
#include "renderer/gdal/maps/data_address.h"

namespace midtone {
namespace {

// The build makes a text of each of the page's files.
#include <page_files.inc>

/// As text that can end no element.
std::string packed(const std::string& bytes) {
    std::size_t length = 0;
    const std::unique_ptr<void, decltype(&VSIFree)> deflated(
        CPLZLibDeflate(bytes.data(), bytes.size(), -1, nullptr, 0, &length), VSIFree);
    if (!deflated) {
        throw std::bad_alloc();
    }
    return base64Of({static_cast<const char*>(deflated.get()), length});
}

std::string escapedLines(const std::string& text) {
    std::string escaped;
    for (const std::string_view line : split(text, '\n')) {
        escaped += (escaped.empty() ? "" : "\n") + escapedForXml(line);
    }
    return escaped;
}

/// A browser's tools would ask for the file that such a last line names.
std::string_view withoutSourceMap(std::string_view code) {
    const std::size_t mark = code.rfind("# sourceMappingURL=");
    return code.substr(0, mark == std::string_view::npos ? mark : mark - 2);
}

}  // namespace

std::string htmlOf(const WebPage& page) {
    const PageData data = pageDataOf(page);
    const std::string& heading = page.words.heading;
    std::string html = fmt::format(
        fmt::runtime(kPageHtml),
        fmt::arg("title", escapedForXml(heading.empty() ? page.variables[0].title : heading)),
        fmt::arg("heading", escapedLines(heading)),
        fmt::arg("caption", escapedLines(page.words.caption)),
        fmt::arg("images", page.basemap.empty() ? "data:" : "data: file: *"),
        fmt::arg("notice", kLeafletNotice),
        fmt::arg("leaflet_style", withoutSourceMap(kLeafletCss)),
        fmt::arg("leaflet", withoutSourceMap(kLeafletJs)), fmt::arg("style", kPageCss),
        fmt::arg("script", kPageJs), fmt::arg("json", packed(data.json)),
        fmt::arg("numbers", packed(data.numbers)));
    checkBytesFitPage(html.size(), page.cells.has_value());
    return html;
}

}  // namespace midtone
