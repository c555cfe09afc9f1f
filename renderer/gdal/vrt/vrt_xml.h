#pragma once

#include <cpl_minixml.h>
#include <gdal_priv.h>

#include <filesystem>
#include <string>

#include "engine/cells/cell_window.h"
#include "renderer/gdal/arguments.h"

// The elements that any VRT is made of.
namespace midtone {

struct SourceName {
    std::string text;
    bool isRelative = false;
};

/// Names a dataset relative to the folder if it lies in or below that, and otherwise by its full
/// path.
[[nodiscard]] SourceName sourceName(GDALDataset& dataset, const std::filesystem::path& folder);

/// Makes a VRT without bands or georeferencing.
[[nodiscard]] CPLXMLTreeCloser rootOfSize(const CellWindow& size);

CPLXMLNode* addElement(CPLXMLNode* parent, const char* name, const Arguments& attributes = {},
                       const std::string& text = {});

/// Adds a band of bytes.
CPLXMLNode* addBand(CPLXMLNode* root, int number, const char* interpretation, bool isDerived);

/// Adds a source to a band. One that must not mix is read by its nearest cells, without its
/// overviews.
void addSource(CPLXMLNode* element, const SourceName& name, CSLConstList openOptions,
               const std::string& sourceBand, const CellWindow& from, const CellWindow& to,
               bool mustNotMix = false);

[[nodiscard]] std::string xmlTextOf(const CPLXMLNode* root);

}  // namespace midtone
