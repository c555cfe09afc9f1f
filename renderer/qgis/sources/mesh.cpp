#include "renderer/qgis/sources/mesh.h"

#include <qgsmesh3daveraging.h>
#include <qgsmeshlayer.h>

#include <numeric>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "renderer/gdal/shape_thumbnail.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/layer_file.h"
#include "renderer/qgis/values/provider_grid.h"

namespace midtone {
namespace {

using Metadata = QgsMeshDatasetGroupMetadata;

QgsMeshDataBlock valuesOf(const QgsMeshLayer& layer, QgsMeshDatasetIndex step,
                          const QgsMesh& mesh) {
    const auto type = layer.datasetGroupMetadata(step).dataType();
    if (type == Metadata::DataOnVolumes) {
        const QgsMeshRendererSettings settings = layer.rendererSettings();
        const auto* const averaging = settings.averagingMethod();
        return averaging != nullptr
                   ? averaging->calculate(layer.dataset3dValues(step, 0, mesh.faceCount()))
                   : QgsMeshDataBlock();
    }
    if (type == Metadata::DataOnVertices) {
        return layer.datasetValues(step, 0, mesh.vertexCount());
    }
    return layer.datasetValues(step, 0,
                               type == Metadata::DataOnEdges ? mesh.edgeCount() : mesh.faceCount());
}

/// 0 for the values that only dry faces have. Empty where no face can be dry.
std::vector<std::uint8_t> maskOf(const QgsMeshLayer& layer, QgsMeshDatasetIndex step,
                                 const QgsMesh& mesh) {
    const auto type = layer.datasetGroupMetadata(step).dataType();
    if (type == Metadata::DataOnEdges || mesh.faceCount() == 0) {
        return {};
    }
    const QgsMeshDataBlock faces = layer.areFacesActive(step, 0, mesh.faceCount());
    const bool isOnVertices = type == Metadata::DataOnVertices;
    std::vector<std::uint8_t> mask(
        static_cast<std::size_t>(isOnVertices ? mesh.vertexCount() : mesh.faceCount()));
    for (int face = 0; face < mesh.faceCount(); ++face) {
        if (faces.isValid() && !faces.active(face)) {
            continue;
        }
        for (const int place : isOnVertices ? mesh.face(face) : QgsMeshFace{face}) {
            mask.at(static_cast<std::size_t>(place)) = 1;
        }
    }
    return mask;
}

OGREnvelope boxOf(const QgsMesh& mesh) {
    OGREnvelope box;
    for (const QgsMeshVertex& vertex : mesh.vertices) {
        box.Merge(vertex.x(), vertex.y());
    }
    return box;
}

OGRLinearRing ringOf(const QgsMesh& mesh, const QgsMeshFace& face) {
    OGRLinearRing ring;
    for (const int corner : face) {
        ring.addPoint(mesh.vertex(corner).x(), mesh.vertex(corner).y());
    }
    ring.closeRings();
    return ring;
}

/// The true area of each face, or each vertex's share of the faces around it. To measure millions
/// of faces on the ellipsoid would take minutes, so a grid tells how much the map stretches them.
std::vector<double> areasOf(const QgsMesh& mesh, bool isOnVertices,
                            const OGRSpatialReference& crs) {
    constexpr int kCells = 100;
    const OGREnvelope box = boxOf(mesh);
    const double width = (box.MaxX - box.MinX) / kCells;
    const double height = (box.MaxY - box.MinY) / kCells;
    if (mesh.faceCount() == 0 || !(width * height > 0)) {
        throw BadOption("This dataset group has no faces, and so no area. Leave weight out.");
    }
    const auto cells = CellAreas({kCells, kCells, {box.MinX, width, 0, box.MinY, 0, height}, &crs})
                           .of(0, 0, kCells, kCells);
    const auto cellAt = [](double steps) {
        return static_cast<std::size_t>(std::clamp(steps, 0.0, kCells - 1.0));
    };
    std::vector<double> areas(
        static_cast<std::size_t>(isOnVertices ? mesh.vertexCount() : mesh.faceCount()));
    for (int face = 0; face < mesh.faceCount(); ++face) {
        const OGRLinearRing ring = ringOf(mesh, mesh.face(face));
        OGREnvelope own;
        ring.getEnvelope(&own);
        const double area =
            ring.get_Area() / (width * height) *
            cells[cellAt((std::midpoint(own.MinY, own.MaxY) - box.MinY) / height) * kCells +
                  cellAt((std::midpoint(own.MinX, own.MaxX) - box.MinX) / width)];
        const QgsMeshFace places = isOnVertices ? mesh.face(face) : QgsMeshFace{face};
        for (const int place : places) {
            areas.at(static_cast<std::size_t>(place)) += area / static_cast<double>(places.size());
        }
    }
    return areas;
}

class MeshSource : public LayerSource {
  public:
    MeshSource(const QgsMeshLayer& layer, int group, const Options& options)
        : mCrs(gdalCrs(layer.crs())), mPlaces(layer.datasetGroupMetadata({group, 0}).dataType()) {
        const auto weight = weightToRead(options.recipe);
        if (weight && weight != kAreaWeight) {
            throw BadOption("A mesh has no fields. Set weight to area, distinct or none.");
        }
        layer.dataProvider()->populateMesh(&mMesh);
        const auto areas = !weight ? std::vector<double>()
                                   : areasOf(mPlaces == Metadata::DataOnEdges ? QgsMesh() : mMesh,
                                             mPlaces == Metadata::DataOnVertices, mCrs);
        const CellFormat format = CellFormat().with(options.values);
        Tally tally(format);
        for (int i = 0; i < layer.datasetCount({group, 0}); ++i) {
            const QgsMeshDataBlock block = valuesOf(layer, {group, i}, mMesh);
            if (!block.isValid()) {
                throw BadData("Time step {} of the mesh cannot be read. Check its data source.",
                              i + 1);
            }
            std::vector<double> values(static_cast<std::size_t>(block.count()));
            for (std::size_t place = 0; place < values.size(); ++place) {
                values[place] = block.value(static_cast<int>(place)).scalar();
            }
            const auto mask = maskOf(layer, {group, i}, mMesh);
            const std::uint8_t* const wet = mask.size() == values.size() ? mask.data() : nullptr;
            tally.add(values.data(), values.size(), wet,
                      areas.size() == values.size() ? areas.data() : nullptr);
            if (i + 1 == layer.datasetCount({group, 0})) {
                mLastStep = CellDecoder(format).valuesOf(values.data(), values.size(), wet);
            }
        }
        mGathered.values = tally.distribution();
        Origin origin = Origin::ofBand(options.values, format, fileOf(layer).toStdString());
        origin.options.field = layer.datasetGroupMetadata({group, 0}).name().toStdString();
        origin.addSignIf(tally.hasMetExtraNoData(), Sign::MetNoData);
        mGathered.values.setOrigin(std::move(origin));
    }

    Gathered gather(const Progress& /*progress*/, const Estimate& /*estimate*/) override {
        return mGathered;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        ShapeThumbnail map(boxOf(mMesh), &mCrs, largest);
        for (int face = 0;
             mPlaces != Metadata::DataOnEdges && !mLastStep.empty() && face < mMesh.faceCount();
             ++face) {
            progress(1);
            OGRLinearRing ring = ringOf(mMesh, mMesh.face(face));
            auto shape = std::make_unique<OGRPolygon>();
            shape->addRing(&ring);
            const int place =
                mPlaces == Metadata::DataOnVertices ? mMesh.face(face).value(0) : face;
            map.draw(std::move(shape), mLastStep.at(static_cast<std::size_t>(place)));
        }
        return map.finish();
    }

  private:
    Gathered mGathered;
    /// These are for the thumbnail.
    QgsMesh mMesh;
    OGRSpatialReference mCrs;
    Metadata::DataType mPlaces;
    std::vector<double> mLastStep;
};

}  // namespace

int meshGroupOf(const QgsMeshLayer& layer, const std::optional<std::string>& name) {
    if (const int active = layer.rendererSettings().activeScalarDatasetGroup();
        !name && active >= 0) {
        return active;
    }
    QStringList names;
    for (const int group : layer.datasetGroupsIndexes()) {
        names << layer.datasetGroupMetadata({group, 0}).name();
        if (name && names.back().compare(qtText(*name), Qt::CaseInsensitive) == 0) {
            return group;
        }
    }
    throw BadOption("Set field to one of the mesh's dataset groups: {}.",
                    names.join(", ").toStdString());
}

std::unique_ptr<LayerSource> meshSource(const QgsMeshLayer& layer, int group,
                                        const Options& options) {
    return std::make_unique<MeshSource>(layer, group, options);
}

bool hasAreas(const QgsMeshLayer& layer) {
    const QgsMeshDataProvider* const mesh = layer.dataProvider();
    return mesh != nullptr && mesh->faceCount() > 0 && mesh->edgeCount() == 0;
}

}  // namespace midtone
