#include "renderer/gdal/vrt/vrt.h"

#include <cpl_minixml.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "engine/base/file_names.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/scale/remembered.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/gdal/variables.h"
#include "renderer/gdal/vrt/pixel_arguments.h"
#include "renderer/gdal/vrt/pixel_function.h"
#include "renderer/gdal/vrt/vrt_xml.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

void addSources(CPLXMLNode* element, const Band& band, const SourceName& file) {
    const auto addOwn = [&](const std::string& sourceBand, const CellWindow& place) {
        addSource(element, file, band.cells->GetDataset()->GetOpenOptions(), sourceBand,
                  {0, 0, place.width, place.height}, place, band.mustNotMix());
    };
    const std::string number = std::to_string(band.cells->GetBand());
    const CellWindow whole{0, 0, band.cells->GetXSize(), band.cells->GetYSize()};
    addOwn(number, whole);
    if (band.mask != nullptr) {
        addOwn(band.alphaNumber ? std::to_string(*band.alphaNumber) : "mask," + number, whole);
        return;
    }
    if (!band.cover.empty()) {
        addSource(element, {coverVrtText(band.cover, whole.width, whole.height)}, nullptr, "1",
                  whole, whole, true);
        return;
    }
    // GDAL gives a band with one source that source's overviews, without the pixel function.
    CPLCreateXMLNode(element, CXT_Comment,
                     " Off the raster. It keeps GDAL from making overviews that are not colored. ");
    addOwn(number, {-2, -2, 1, 1});
}

void addNoData(CPLXMLNode* element, const Scale& scale) {
    // Programs hide no-data cells, whatever their color.
    if (scale.palette()[kMissingIndex].alpha == 0) {
        addElement(element, "NoDataValue", {}, std::to_string(kMissingIndex));
    }
}

void addColorTable(CPLXMLNode* element, const Scale& scale) {
    addNoData(element, scale);
    CPLXMLNode* const table = addElement(element, "ColorTable");
    for (const auto [red, green, blue, alpha] : scale.palette()) {
        addElement(table, "Entry",
                   {{"c1", std::to_string(red)},
                    {"c2", std::to_string(green)},
                    {"c3", std::to_string(blue)},
                    {"c4", std::to_string(alpha)}});
    }
    // GDAL shows these, and QGIS takes them for a paletted layer's legend.
    CPLXMLNode* const names = addElement(element, "CategoryNames");
    for (std::size_t index = 0; index < scale.entries().size(); ++index) {
        addElement(names, "Category", {}, scale.labelOf(static_cast<std::uint8_t>(index)));
    }
}

void addDriverBands(CPLXMLNode* root, const std::vector<Band>& bands, const Coloring& coloring,
                    const fs::path& folder) {
    GDALDataset& source = *bands.front().cells->GetDataset();
    SourceName name = sourceName(source, folder);
    // Another driver might claim what follows the name of a folder, or of a part of a file.
    if (std::error_code ignored;
        name.isRelative && fs::is_regular_file(folder / pathOf(name.text), ignored)) {
        name.text += kConnectionSuffix;
    } else {
        name = {fmt::format("{}{}?", kConnectionPrefix, sourceName(source, {}).text)};
    }
    Arguments arguments = argumentsToRead(bands);
    if (combinationOf(coloring.recipe()).isPaletted) {
        arguments.emplace_back("rgba", "true");
    }
    arguments.emplace_back(kScaleArgument, compactText(coloring));
    CPLStringList options(CSLDuplicate(source.GetOpenOptions()));
    options.SetNameValue(kArgumentsOption, queryText(arguments).c_str());
    const CellWindow whole{0, 0, source.GetRasterXSize(), source.GetRasterYSize()};
    int number = 0;
    for (const char* const interpretation : {"Red", "Green", "Blue", "Alpha"}) {
        ++number;
        addSource(addBand(root, number, interpretation, false), name, options.List(),
                  std::to_string(number), whole, whole);
    }
}

CPLXMLNode* addDerivedBand(CPLXMLNode* root, int number, const char* interpretation,
                           const Band& band, const Arguments& arguments, const SourceName& name) {
    // Signed bytes are Byte before GDAL 3.7 and Int8 from then on. Int16 carries both unharmed.
    const bool isOfSignedBytes =
        band.format.type == CellType::Int8 || holdsSignedBytes(*band.cells);
    const GDALDataType transferType = isOfSignedBytes ? GDT_Int16 : band.readAs;
    CPLXMLNode* const element = addBand(root, number, interpretation, true);
    addElement(element, "PixelFunctionType", {}, kPixelFunctionName);
    addElement(element, "PixelFunctionArguments", arguments);
    addElement(element, "SourceTransferType", {}, GDALGetDataTypeName(transferType));
    addSources(element, band, name);
    return element;
}

struct ColorBand {
    Channel channel;
    const char* interpretation;
};

std::vector<ColorBand> bandsOfLayout(PixelLayout layout) {
    if (layout == PixelLayout::Paletted) {
        return {{Channel::Index, "Palette"}};
    }
    return {{Channel::Red, "Red"},
            {Channel::Green, "Green"},
            {Channel::Blue, "Blue"},
            {Channel::Alpha, "Alpha"}};
}

// A smaller read of a derived band reads the source's overview. But if that band lists overviews
// itself, GDAL 3.6 has them read each other in a circle. So here it lies inside a plain band.
std::string overviewsText(const Band& band, const Scale& scale, PixelLayout layout,
                          const SourceName& name, const std::vector<CellWindow>& sizes) {
    const CellWindow whole{0, 0, band.cells->GetXSize(), band.cells->GetYSize()};
    const CellWindow& first = sizes.front();
    const auto root = rootOfSize(first);
    for (int number = 0; const auto [channel, interpretation] : bandsOfLayout(layout)) {
        const auto inner = rootOfSize(whole);
        CPLXMLNode* const derived = addDerivedBand(inner.get(), 1, "Gray", band,
                                                   pixelArguments(scale, band, channel), name);
        CPLXMLNode* const element = addBand(root.get(), ++number, interpretation, false);
        if (channel == Channel::Index) {
            // If the two differed in their no-data, GDAL would resample the colors.
            addNoData(derived, scale);
            addColorTable(element, scale);
        }
        addSource(element, {xmlTextOf(inner.get())}, nullptr, "1", whole, first);
    }
    std::set<int> factors;
    for (const CellWindow& size : sizes) {
        if (const int factor =
                GDALComputeOvFactor(size.width, first.width, size.height, first.height);
            factor > 1 && factor <= std::min(first.width, first.height)) {
            factors.insert(factor);
        }
    }
    if (!factors.empty()) {
        addElement(root.get(), "OverviewList", {}, fmt::format("{}", fmt::join(factors, " ")));
    }
    return xmlTextOf(root.get());
}

}  // namespace

void writeVrt(const std::vector<Band>& given, const Coloring& whole, PixelLayout layout,
              StagedOutput& output) {
    // The VRT's own arguments say how its cells are read.
    const std::vector<Band> bands = withFillsOf(whole.scale(), given);
    const Scale scale = withoutOrigin(whole.scale());
    const Band& band = bands.front();
    const fs::path folder = output.target().parent_path();
    const auto frame = frameOf(*band.cells->GetDataset(), band.assignedCrs);
    const CPLXMLTreeCloser root(CPLParseXMLString(frame->GetMetadata("xml:VRT")[0]));
    if (!combinationOf(whole.recipe()).isPaletted || isCube(*band.cells->GetDataset())) {
        addDriverBands(root.get(), bands, whole.with(scale), folder);
        output.commitText(xmlTextOf(root.get()));
        return;
    }
    const SourceName name = sourceName(*band.cells->GetDataset(), folder);
    for (int number = 0; const auto [channel, interpretation] : bandsOfLayout(layout)) {
        CPLXMLNode* const element = addDerivedBand(root.get(), ++number, interpretation, band,
                                                   pixelArguments(scale, band, channel), name);
        if (channel == Channel::Index) {
            addColorTable(element, scale);
        }
    }
    if (const auto sizes = overviewSizesOf(*band.cells); !sizes.empty() && !band.mustNotMix()) {
        output.writeText(overviewsText(band, scale, layout, name, sizes), ".ovr");
    }
    output.commitText(xmlTextOf(root.get()));
}

}  // namespace midtone
