#include "renderer/gdal/vrt/vrt_xml.h"

#include <memory>

#include "engine/base/file_names.h"
#include "renderer/gdal/dataset_names.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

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
    // A Zarr store lists a file within it.
    const bool isNamed = !files.empty() && name.find(localPart(files[0])) != std::string::npos;
    return localPart(isNamed ? files[0] : quotedPart(name));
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

}  // namespace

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

CPLXMLTreeCloser rootOfSize(const CellWindow& size) {
    return CPLXMLTreeCloser(addElement(nullptr, "VRTDataset",
                                       {{"rasterXSize", std::to_string(size.width)},
                                        {"rasterYSize", std::to_string(size.height)}}));
}

CPLXMLNode* addElement(CPLXMLNode* parent, const char* name, const Arguments& attributes,
                       const std::string& text) {
    CPLXMLNode* const element = CPLCreateXMLNode(parent, CXT_Element, name);
    for (const auto& [key, value] : attributes) {
        CPLAddXMLAttributeAndValue(element, key.c_str(), value.c_str());
    }
    if (!text.empty()) {
        CPLCreateXMLNode(element, CXT_Text, text.c_str());
    }
    return element;
}

void addSource(CPLXMLNode* element, const SourceName& name, CSLConstList openOptions,
               const std::string& sourceBand, const CellWindow& from, const CellWindow& to,
               bool mustNotMix) {
    CPLXMLNode* const source = addElement(
        element, "SimpleSource", mustNotMix ? Arguments{{"resampling", "nearest"}} : Arguments());
    addElement(source, "SourceFilename", {{"relativeToVRT", name.isRelative ? "1" : "0"}},
               name.text);
    addOpenOptions(source, openOptions, mustNotMix);
    addElement(source, "SourceBand", {}, sourceBand);
    for (const auto& [rectangle, place] : {std::pair("SrcRect", from), {"DstRect", to}}) {
        addElement(source, rectangle,
                   {{"xOff", std::to_string(place.x)},
                    {"yOff", std::to_string(place.y)},
                    {"xSize", std::to_string(place.width)},
                    {"ySize", std::to_string(place.height)}});
    }
}

std::string xmlTextOf(const CPLXMLNode* root) {
    const std::unique_ptr<char, decltype(&VSIFree)> text(CPLSerializeXMLTree(root), VSIFree);
    return text.get();
}

CPLXMLNode* addBand(CPLXMLNode* root, int number, const char* interpretation, bool isDerived) {
    Arguments attributes{{"dataType", "Byte"}, {"band", std::to_string(number)}};
    if (isDerived) {
        attributes.emplace_back("subClass", "VRTDerivedRasterBand");
    }
    CPLXMLNode* const element = addElement(root, "VRTRasterBand", attributes);
    addElement(element, "ColorInterp", {}, interpretation);
    return element;
}

}  // namespace midtone
