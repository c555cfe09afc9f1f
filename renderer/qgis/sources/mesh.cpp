#include "renderer/qgis/sources/mesh.h"

#include <qgsmesh3daveraging.h>
#include <qgsmeshlayer.h>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "engine/export/steps.h"
#include "engine/survey/raster_survey.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/qt_values.h"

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
    return layer.datasetValues(step, 0,
                               type == Metadata::DataOnVertices ? mesh.vertexCount()
                               : type == Metadata::DataOnEdges  ? mesh.edgeCount()
                                                                : mesh.faceCount());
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

class MeshSource : public LayerSource {
  public:
    MeshSource(const QgsMeshLayer& layer, int group, const Options& options) {
        if (weightToRead(options.recipe)) {
            throw BadOption("A mesh's values count once each. Leave weight out, or use distinct.");
        }
        QgsMesh mesh;
        layer.dataProvider()->populateMesh(&mesh);
        Tally tally(CellFormat().with(options.values));
        for (int i = 0; i < layer.datasetCount({group, 0}); ++i) {
            const QgsMeshDataBlock block = valuesOf(layer, {group, i}, mesh);
            if (!block.isValid()) {
                throw BadData("Time step {} of the mesh cannot be read. Check its data source.",
                              i + 1);
            }
            std::vector<double> values(static_cast<std::size_t>(block.count()));
            for (std::size_t place = 0; place < values.size(); ++place) {
                values[place] = block.value(static_cast<int>(place)).scalar();
            }
            const auto mask = maskOf(layer, {group, i}, mesh);
            tally.add(values.data(), values.size(),
                      mask.size() == values.size() ? mask.data() : nullptr);
        }
        mValues.distribution = tally.distribution();
        mValues.notes =
            rasterNotes(mValues.distribution, {.format = CellFormat().with(options.values),
                                               .bands = {BandMeaning()},
                                               .hasMetNoData = tally.hasMetExtraNoData()});
    }

    Gathered gather(const Progress& /*progress*/, const Estimate& /*estimate*/) override {
        return mValues;
    }

    Thumbnail thumbnail(PictureSize /*largest*/, const Progress& /*progress*/) override {
        throw BadOption("A mesh has no thumbnail.");
    }

  private:
    Gathered mValues;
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

void shadeMesh(QgsMeshLayer& layer, int group, const Scale& scale,
               const ValueOptions& valueOptions) {
    const CellFormat format = CellFormat().with(valueOptions);
    const auto shader = rampShaderOf(stockShaderFor(scale, stepsForCells(scale, format), format));

    QgsMeshRendererSettings settings = layer.rendererSettings();
    QgsMeshRendererScalarSettings scalar = settings.scalarSettings(group);
    scalar.setClassificationMinimumMaximum(shader->minimumValue(), shader->maximumValue());
    scalar.setColorRampShader(*shader);
    settings.setScalarSettings(group, scalar);
    settings.setActiveScalarDatasetGroup(group);
    layer.setRendererSettings(settings);
    layer.emitStyleChanged();
}

std::unique_ptr<LayerSource> meshSource(const QgsMeshLayer& layer, int group,
                                        const Options& options) {
    return std::make_unique<MeshSource>(layer, group, options);
}

}  // namespace midtone
