#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "engine/tables/digits.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/output/creation_options.h"

namespace midtone {

struct VectorFormat {
    GDALDriver* driver;
    CreationOptions options;
};

/// Finds the driver that `name` names, or without one the file's extension. Throws BadOption.
[[nodiscard]] VectorFormat vectorFormatFor(const std::filesystem::path& file,
                                           const std::string& name, const CreationOptions& options);

/// Throws BadData unless a geometry without a CRS can pass for longitude and latitude, as in
/// GeoJSON.
void checkIsInDegrees(const OGRGeometry& geometry);

/// Adds a layer to a dataset, or throws BadData that starts with `failure`.
[[nodiscard]] OGRLayer& createLayer(GDALDataset& dataset, const std::string& name,
                                    const OGRSpatialReference* crs, OGRwkbGeometryType type,
                                    CPLStringList options, const std::string& failure);

/// Sets a field to a number, or to NULL unless that is finite.
void setNumber(OGRFeature& feature, int field, double number);

/// A vector file that is being written. Every step throws BadData.
class VectorFile {
  public:
    VectorFile(const VectorFormat& format, const std::filesystem::path& file);

    [[nodiscard]] std::string_view format() const { return mDataset->GetDriverName(); }

    [[nodiscard]] bool holdsSeveralLayers() const;

    /// Tells whether the format holds only longitude and latitude, which GDAL then converts to.
    [[nodiscard]] bool isInDegrees() const {
        return format().starts_with("GeoJSON") || format().ends_with("KML");
    }

    /// Tells whether two names that differ only in letter case are two fields.
    [[nodiscard]] bool mindsCase() const { return format() == "GeoJSON" || format() == "CSV"; }

    /// Tells whether a reader will know which fields are numbers.
    [[nodiscard]] bool hasTypes() const;

    /// Tells whether a field of this type keeps all of its values.
    [[nodiscard]] bool holds(OGRFieldType type) const;

    /// Adds a layer, which gets all later fields and features. GeoJSON is in longitude and
    /// latitude. The layer's ids and geometry take no name that a field of `source` has.
    void addLayer(const std::string& name, const OGRSpatialReference* crs, OGRwkbGeometryType type,
                  OGRLayer* source = nullptr, const CreationOptions& needed = {});

    /// Adds a field and returns its index, which its name would not give: formats shorten names.
    int addField(const OGRFieldDefn& field);

    /// Does the same for computed numbers, which are measured only if the format needs that.
    int addNumberField(const std::string& name, const std::function<Digits()>& measure);

    [[nodiscard]] bool hasShapes() const { return mLayer->GetGeomType() != wkbNone; }

    [[nodiscard]] OGRFeatureUniquePtr newFeature() const;
    void write(OGRFeature& feature);

    /// Commits and closes the file, which is not whole until then.
    void finish();

  private:
    void commit();

    CreationOptions mOptions;
    std::string mFailure;
    FailureTrap mTrap;
    GDALDatasetUniquePtr mDataset;
    OGRLayer* mLayer = nullptr;
    std::optional<bool> mIsInTransaction;
    /// These count what the last layer has.
    std::size_t mTextFields = 0;
    std::size_t mRows = 0;
};

}  // namespace midtone
