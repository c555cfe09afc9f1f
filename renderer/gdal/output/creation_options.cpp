#include "renderer/gdal/output/creation_options.h"

#include <cpl_minixml.h>

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

std::string nameOfOption(const std::string& option) {
    return option.substr(0, option.find('='));
}

std::string valueOfOption(const std::string& option) {
    return option.substr(option.find('=') + 1);
}

/// GDAL has no public check for the options of a layer.
bool suitsEntry(const std::string& value, const CPLXMLNode& entry) {
    const std::string type = lowerCase(CPLGetXMLValue(&entry, "type", ""));
    for (const CPLXMLNode* node = entry.psChild; node != nullptr; node = node->psNext) {
        if (EQUAL(node->pszValue, "Value") && EQUAL(CPLGetXMLValue(node, "", ""), value.c_str())) {
            return true;
        }
    }
    const CPLValueType found = CPLGetValueType(value.c_str());
    if (type.starts_with("int")) {
        return found == CPL_VALUE_INTEGER;
    }
    if (type == "float") {
        return found != CPL_VALUE_STRING;
    }
    return type != "string-select";
}

enum class Listing { None, OtherValues, Fitting };

Listing listingOf(const std::string& option, GDALDriver& driver, std::string_view list) {
    const char* const xml = driver.GetMetadataItem(std::string(list).c_str());
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLXMLTreeCloser tree(xml != nullptr ? CPLParseXMLString(xml) : nullptr);
    for (const CPLXMLNode* node = tree ? tree->psChild : nullptr; node != nullptr;
         node = node->psNext) {
        if (EQUAL(CPLGetXMLValue(node, "name", ""), nameOfOption(option).c_str())) {
            const std::array<const char*, 2> alone{option.c_str(), nullptr};
            const bool suits = list == GDAL_DMD_CREATIONOPTIONLIST
                                   ? GDALValidateCreationOptions(&driver, alone.data()) != 0
                                   : suitsEntry(valueOfOption(option), *node);
            return suits ? Listing::Fitting : Listing::OtherValues;
        }
    }
    return Listing::None;
}

}  // namespace

void checkCreationOptions(GDALDriver& driver, const CreationOptions& given) {
    for (const std::string& option : given) {
        if (option.find('=') == std::string::npos || option.starts_with('=') ||
            option.ends_with('=')) {
            throw BadOption("--co takes NAME=VALUE, as in COMPRESS=NONE, and not \"{}\".",
                            excerpt(option));
        }
        const Listing best = std::max(listingOf(option, driver, GDAL_DMD_CREATIONOPTIONLIST),
                                      listingOf(option, driver, GDAL_DS_LAYER_CREATIONOPTIONLIST));
        if (best != Listing::Fitting) {
            throw BadOption(
                "--co: {0} files have no {1} \"{2}\". `{3} --format \"{0}\"` lists their options.",
                driver.GetDescription(), best == Listing::None ? "option" : "such value as",
                excerpt(option),
                driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr ? "ogrinfo" : "gdalinfo");
        }
    }
}

CPLStringList withGivenOptions(CPLStringList own, const CreationOptions& given, GDALDriver& driver,
                               const char* list) {
    for (const std::string& option : given) {
        if (listingOf(option, driver, list) == Listing::Fitting) {
            own.SetNameValue(nameOfOption(option).c_str(), valueOfOption(option).c_str());
        }
    }
    return own;
}

}  // namespace midtone
