#include "renderer/gdal/vrt/vrt.h"

#include <cpl_minixml.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "engine/base/file_names.h"
#include "engine/formats/scale_json.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/gdal/vrt/pixel_arguments.h"
#include "renderer/gdal/vrt/pixel_function.h"

namespace midtone {
namespace {

namespace fs = std::filesystem;

struct SourceName {
    std::string text;
    bool isRelative = false;
};

std::string fileInName(GDALDataset& dataset) {
    const std::string name = dataset.GetDescription();
    // GDAL's list for such a name may start with a tile of the mosaic that it names.
    if (constexpr std::string_view kVrt = "vrt://"; name.starts_with(kVrt)) {
        std::string file = name.substr(kVrt.size(), name.find('?') - kVrt.size());
        if (std::error_code ignored; fs::exists(pathOf(file), ignored)) {
            return file;
        }
    }
    const CPLStringList files(dataset.GetFileList());
    return localPart(files.empty() ? name : files[0]);
}

SourceName sourceName(GDALDataset& dataset, const fs::path& folder) {
    std::string name = dataset.GetDescription();
    const std::string file = fileInName(dataset);
    const auto place = name.rfind(file);
    std::error_code ignored;
    if (file.empty() || place == std::string::npos || !fs::exists(*pathOf(file).begin(), ignored)) {
        return {name};
    }
    const fs::path given = fs::absolute(pathOf(file));
    // The file's own name stays, since its sidecars lie beside a link, not beside its target.
    const fs::path full = fs::weakly_canonical(given.parent_path()) / given.filename();
    const fs::path relative =
        folder.empty() ? fs::path() : full.lexically_relative(fs::weakly_canonical(folder));
    // GDAL resolves a relative path inside few other kinds of name.
    const bool isRelative =
        (name == file || name.starts_with("NETCDF:") || name.starts_with("HDF5:")) &&
        !relative.empty() && *relative.begin() != "..";
    name.replace(place, file.size(), utf8Of(isRelative ? relative : full));
    return {name, isRelative};
}

CPLXMLNode* addElement(CPLXMLNode* parent, const char* name, const PixelArguments& attributes = {},
                       const std::string& text = {}) {
    CPLXMLNode* const element = CPLCreateXMLNode(parent, CXT_Element, name);
    for (const auto& [key, value] : attributes) {
        CPLAddXMLAttributeAndValue(element, key.c_str(), value.c_str());
    }
    if (!text.empty()) {
        CPLCreateXMLNode(element, CXT_Text, text.c_str());
    }
    return element;
}

void addOpenOptions(CPLXMLNode* source, CSLConstList own, bool skipsOverviews) {
    CPLStringList options(CSLDuplicate(own));
    if (skipsOverviews && options["OVERVIEW_LEVEL"] == nullptr) {
        options.SetNameValue("OVERVIEW_LEVEL", "NONE");
    }
    CPLXMLNode* const list = options.empty() ? nullptr : addElement(source, "OpenOptions");
    for (int i = 0; i < options.size(); ++i) {
        const std::string option = options[i];
        const std::size_t equals = option.find('=');
        addElement(list, "OOI", {{"key", option.substr(0, equals)}}, option.substr(equals + 1));
    }
}

void addRectangle(CPLXMLNode* source, const char* name, int corner, int columns, int rows) {
    addElement(source, name,
               {{"xOff", std::to_string(corner)},
                {"yOff", std::to_string(corner)},
                {"xSize", std::to_string(columns)},
                {"ySize", std::to_string(rows)}});
}

void addSources(CPLXMLNode* element, const Band& band, const SourceName& file) {
    const bool mustNotMix = band.mustNotMix();
    const auto addSource = [&](const SourceName& name, const std::string& sourceBand, int offset,
                               int columns, int rows) {
        CPLXMLNode* const source =
            addElement(element, "SimpleSource",
                       mustNotMix ? PixelArguments{{"resampling", "nearest"}} : PixelArguments());
        addElement(source, "SourceFilename", {{"relativeToVRT", name.isRelative ? "1" : "0"}},
                   name.text);
        addOpenOptions(source,
                       &name == &file ? band.cells->GetDataset()->GetOpenOptions() : nullptr,
                       mustNotMix);
        addElement(source, "SourceBand", {}, sourceBand);
        addRectangle(source, "SrcRect", 0, columns, rows);
        addRectangle(source, "DstRect", offset, columns, rows);
    };
    const std::string number = std::to_string(band.cells->GetBand());
    const int width = band.cells->GetXSize();
    const int height = band.cells->GetYSize();
    addSource(file, number, 0, width, height);
    if (band.mask != nullptr) {
        addSource(file, band.alphaNumber ? std::to_string(*band.alphaNumber) : "mask," + number, 0,
                  width, height);
        return;
    }
    if (!band.cover.empty()) {
        addSource({coverVrtText(band.cover, width, height)}, "1", 0, width, height);
        return;
    }
    // GDAL gives a band with one source that source's overviews, without the pixel function.
    CPLCreateXMLNode(element, CXT_Comment,
                     " Off the raster. It keeps GDAL from making overviews that are not colored. ");
    addSource(file, number, -2, 1, 1);
}

void addColorTable(CPLXMLNode* element, const Scale& scale) {
    // Programs hide no-data cells, whatever their color.
    if (scale.palette()[kMissingIndex].alpha == 0) {
        addElement(element, "NoDataValue", {}, std::to_string(kMissingIndex));
    }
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

/// Has GDAL make a picture as small as each of the source's overviews, which then reads that one.
void addOverviews(CPLXMLNode* root, const Band& band) {
    std::set<long> factors;
    for (int i = 0; !band.mustNotMix() && i < band.cells->GetOverviewCount(); ++i) {
        if (GDALRasterBand* const smaller = band.cells->GetOverview(i)) {
            factors.insert(GDALComputeOvFactor(smaller->GetXSize(), band.cells->GetXSize(),
                                               smaller->GetYSize(), band.cells->GetYSize()));
        }
    }
    std::erase_if(factors, [&band](long factor) {
        return factor < 2 || factor > std::min(band.cells->GetXSize(), band.cells->GetYSize());
    });
    if (!factors.empty()) {
        addElement(root, "OverviewList", {{"resampling", "nearest"}},
                   fmt::format("{}", fmt::join(factors, " ")));
    }
}

void addDriverBands(CPLXMLNode* root, const std::vector<Band>& bands, const Scale& scale,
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
    arguments.emplace_back(kScaleArgument, compactText(scale));
    CPLStringList options(CSLDuplicate(source.GetOpenOptions()));
    options.SetNameValue(kArgumentsOption, queryText(arguments).c_str());
    int number = 0;
    for (const char* const interpretation : {"Red", "Green", "Blue", "Alpha"}) {
        const std::string band = std::to_string(++number);
        CPLXMLNode* const element =
            addElement(root, "VRTRasterBand", {{"dataType", "Byte"}, {"band", band}});
        addElement(element, "ColorInterp", {}, interpretation);
        CPLXMLNode* const simple = addElement(element, "SimpleSource");
        addElement(simple, "SourceFilename", {{"relativeToVRT", name.isRelative ? "1" : "0"}},
                   name.text);
        addOpenOptions(simple, options.List(), false);
        addElement(simple, "SourceBand", {}, band);
        for (const char* const rectangle : {"SrcRect", "DstRect"}) {
            addRectangle(simple, rectangle, 0, source.GetRasterXSize(), source.GetRasterYSize());
        }
    }
}

void addDerivedBands(CPLXMLNode* root, const Band& band, const Scale& scale, PixelLayout layout,
                     const fs::path& folder) {
    const SourceName name = sourceName(*band.cells->GetDataset(), folder);
    // Signed bytes are Byte before GDAL 3.7 and Int8 from then on. Int16 carries both unharmed.
    const GDALDataType transferType = band.format.type == CellType::Int8 ? GDT_Int16 : band.readAs;
    const auto addBand = [&](int number, Channel channel, const char* interpretation) {
        CPLXMLNode* const element = addElement(root, "VRTRasterBand",
                                               {{"dataType", "Byte"},
                                                {"band", std::to_string(number)},
                                                {"subClass", "VRTDerivedRasterBand"}});
        addElement(element, "ColorInterp", {}, interpretation);
        addElement(element, "PixelFunctionType", {}, kPixelFunctionName);
        addElement(element, "PixelFunctionArguments", pixelArguments(scale, band, channel));
        addElement(element, "SourceTransferType", {}, GDALGetDataTypeName(transferType));
        addSources(element, band, name);
        return element;
    };
    if (layout == PixelLayout::Paletted) {
        addColorTable(addBand(1, Channel::Index, "Palette"), scale);
    } else {
        addBand(1, Channel::Red, "Red");
        addBand(2, Channel::Green, "Green");
        addBand(3, Channel::Blue, "Blue");
        addBand(4, Channel::Alpha, "Alpha");
    }
    addOverviews(root, band);
}

}  // namespace

std::string vrtText(const std::vector<Band>& bands, const Scale& scale, PixelLayout layout,
                    const fs::path& folder) {
    const auto frame = frameOf(*bands.front().cells->GetDataset(), bands.front().assignedCrs);
    const CPLXMLTreeCloser root(CPLParseXMLString(frame->GetMetadata("xml:VRT")[0]));
    if (needsRgba(scale.table().recipe)) {
        addDriverBands(root.get(), bands, scale, folder);
    } else {
        addDerivedBands(root.get(), bands.front(), scale, layout, folder);
    }
    const std::unique_ptr<char, decltype(&VSIFree)> text(CPLSerializeXMLTree(root.get()), VSIFree);
    return text.get();
}

}  // namespace midtone
