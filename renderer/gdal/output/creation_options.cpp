#include "renderer/gdal/output/creation_options.h"

#include <cpl_minixml.h>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

std::string nameOfOption(const std::string& option) {
    return option.substr(0, option.find('='));
}

bool isListed(const std::string& option, GDALDriver& driver, const char* list) {
    const char* const xml = driver.GetMetadataItem(list);
    const CPLXMLTreeCloser tree(xml != nullptr ? CPLParseXMLString(xml) : nullptr);
    for (const CPLXMLNode* node = tree ? tree->psChild : nullptr; node != nullptr;
         node = node->psNext) {
        if (EQUAL(CPLGetXMLValue(node, "name", ""), nameOfOption(option).c_str())) {
            return true;
        }
    }
    return false;
}

}  // namespace

void checkCreationOptions(GDALDriver& driver, const CreationOptions& given) {
    for (const std::string& option : given) {
        if (option.find('=') == std::string::npos || option.starts_with('=') ||
            option.ends_with('=')) {
            throw BadOption("--co takes NAME=VALUE, as in COMPRESS=NONE, and not \"{}\".",
                            excerpt(option));
        }
        const bool isOfFile = isListed(option, driver, GDAL_DMD_CREATIONOPTIONLIST);
        const std::array<const char*, 2> alone{option.c_str(), nullptr};
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        if (isOfFile ? GDALValidateCreationOptions(&driver, alone.data()) == 0
                     : !isListed(option, driver, GDAL_DS_LAYER_CREATIONOPTIONLIST)) {
            throw BadOption(
                "--co: {0} files have no {1} \"{2}\". `{3} --format \"{0}\"` lists their options.",
                driver.GetDescription(), isOfFile ? "such value as" : "option", excerpt(option),
                driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr ? "ogrinfo" : "gdalinfo");
        }
    }
}

CPLStringList withGivenOptions(CPLStringList own, const CreationOptions& given, GDALDriver& driver,
                               const char* list) {
    for (const std::string& option : given) {
        if (isListed(option, driver, list)) {
            own.SetNameValue(nameOfOption(option).c_str(),
                             option.substr(option.find('=') + 1).c_str());
        }
    }
    return own;
}

}  // namespace midtone
