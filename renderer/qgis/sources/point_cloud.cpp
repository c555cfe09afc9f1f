#include "renderer/qgis/sources/point_cloud.h"

#include <qgspointcloudblock.h>
#include <qgspointclouddataprovider.h>
#include <qgspointcloudindex.h>
#include <qgspointcloudlayer.h>
#include <qgspointcloudlayerelevationproperties.h>
#include <qgspointcloudrequest.h>
#include <qgsproviderregistry.h>

#include <cstring>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/cells/tally.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/layer_file.h"

namespace midtone {
namespace {

// Each level of a cloud's index is an even sample of it, so a few levels stand for billions.
constexpr std::int64_t kPointsToFit = 5'000'000;
constexpr std::int64_t kPointsToShow = 300'000;

const QgsPointCloudLayerElevationProperties& elevationOf(const QgsPointCloudLayer& layer) {
    // This method of QGIS changes nothing, but is not declared const.
    return *static_cast<QgsPointCloudLayerElevationProperties*>(
        const_cast<QgsPointCloudLayer&>(layer).elevationProperties());
}

class CloudSource : public LayerSource {
  public:
    CloudSource(const QgsPointCloudLayer& layer, const QString& attribute, const Options& options)
        : mProvider(layer.providerType()),
          mUri(layer.source()),
          mFilter(compat::filterOf(layer)),
          mAttribute(cloudAttributeOf(layer, attribute)),
          mFormat(CellFormat().with(options.values)),
          mOrigin(Origin::ofBand(options.values, mFormat, fileOf(layer).toStdString())),
          mExtent(layer.extent()),
          mZScale(elevationOf(layer).zScale()),
          mZOffset(elevationOf(layer).zOffset()) {
        if (weightToRead(options.recipe)) {
            throw BadOption("A cloud's points count once each. Leave weight out, or use distinct.");
        }
    }

    Gathered gather(const Progress& progress, const Estimate& /*estimate*/) override {
        Tally tally(mFormat);
        const auto sampled =
            forEachBlock(kPointsToFit, progress, [&](const QgsPointCloudBlock& block) {
                const auto values = valuesIn(block, mAttribute);
                tally.add(values.data(), values.size());
            });
        Gathered gathered{tally.distribution()};
        Origin origin = mOrigin;
        origin.options.field = mAttribute.toStdString();
        origin.addSignIf(sampled || tally.hasMetExtraNoData(), Sign::MetNoData);
        gathered.values.setOrigin(std::move(origin));
        if (sampled) {
            gathered.notes.push_back({fmt::format(
                "The scale is fitted to an even sample of {} points. Those beyond its ends get "
                "the end colors.",
                *sampled)});
        }
        return gathered;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        Thumbnail map = blankThumbnail(mExtent, largest);
        const auto pixelAt = [](double share, int count) {
            return static_cast<std::size_t>(std::clamp(share * count, 0.0, count - 1.0));
        };
        std::ignore = forEachBlock(kPointsToShow, progress, [&](const QgsPointCloudBlock& block) {
            const auto x = valuesIn(block, "X");
            const auto y = valuesIn(block, "Y");
            const auto stored = valuesIn(block, mAttribute);
            const auto values =
                CellDecoder(mFormat).valuesOf(stored.data(), stored.size(), nullptr);
            for (std::size_t i = 0; i < values.size(); ++i) {
                const auto row =
                    pixelAt(shareOfWay(mExtent.yMaximum(), mExtent.yMinimum(), y[i]), map.height);
                const auto column =
                    pixelAt(shareOfWay(mExtent.xMinimum(), mExtent.xMaximum(), x[i]), map.width);
                map.values[row * static_cast<std::size_t>(map.width) + column] = values[i];
            }
        });
        return map;
    }

  private:
    [[nodiscard]] std::vector<double> valuesIn(const QgsPointCloudBlock& block,
                                               const QString& name) const {
        const QgsPointCloudAttributeCollection attributes = block.attributes();
        int offset = 0;
        const QgsPointCloudAttribute* const attribute = attributes.find(name, offset);
        if (attribute == nullptr || attribute->type() != QgsPointCloudAttribute::Double) {
            throw BadData("The attribute {} cannot be read. Choose another.", name.toStdString());
        }
        const QgsVector3D step = block.scale();
        const QgsVector3D origin = block.offset();
        const int axis = static_cast<int>(QStringList{"X", "Y", "Z"}.indexOf(name));
        const auto size = static_cast<std::size_t>(attributes.pointRecordSize());
        std::vector<double> values(static_cast<std::size_t>(block.pointCount()));
        for (std::size_t i = 0; i < values.size(); ++i) {
            double stored = 0;
            std::memcpy(&stored, block.data() + i * size + offset, sizeof stored);
            // In the order of QGIS's own arithmetic, so that a point on a break stays there.
            if (axis == 0) {
                values[i] = origin.x() + step.x() * stored;
            } else if (axis == 1) {
                values[i] = origin.y() + step.y() * stored;
            } else if (axis == 2) {
                values[i] = (origin.z() + step.z() * stored) * mZScale + mZOffset;
            } else {
                values[i] = stored;
            }
        }
        return values;
    }

    /// Reads whole levels until it has enough points. Gives their number if that is not all.
    template <typename Visit>
    [[nodiscard]] std::optional<std::int64_t> forEachBlock(std::int64_t enough,
                                                           const Progress& progress,
                                                           Visit visit) const {
        // It opens a provider of its own, since the layer's may be deleted during the reading.
        const std::unique_ptr<QgsDataProvider> opened(
            QgsProviderRegistry::instance()->createProvider(mProvider, mUri));
        auto* const provider = qobject_cast<QgsPointCloudDataProvider*>(opened.get());
        if (provider != nullptr && provider->isValid()) {
            provider->loadIndex();
        }
        if (provider == nullptr || !provider->isValid() || !provider->hasValidIndex()) {
            throw BadData(
                "The point cloud has no index of its own. Wait until QGIS has made one, or open a "
                "COPC or EPT file.");
        }
        compat::setFilter(*provider, mFilter);
        auto index = compat::indexOf(*provider);
        QgsPointCloudAttributeCollection attributes;
        QStringList names{"X", "Y", "Z", mAttribute};
        names.removeDuplicates();
        for (const QString& name : std::as_const(names)) {
            attributes.push_back({name, QgsPointCloudAttribute::Double});
        }
        QgsPointCloudRequest request;
        request.setAttributes(attributes);
        const auto total =
            static_cast<double>(std::clamp<std::int64_t>(provider->pointCount(), 1, enough));
        std::int64_t count = 0;
        for (QList level{index->root()}; !level.isEmpty();) {
            if (count >= enough) {
                return count;
            }
            for (const auto& node : std::exchange(level, {})) {
                progress(std::min(1.0, static_cast<double>(count) / total));
                if (const std::unique_ptr<QgsPointCloudBlock> block{
                        index->nodeData(node, request)}) {
                    visit(*block);
                    count += block->pointCount();
                }
                level += compat::childrenOf(*index, node);
            }
        }
        return std::nullopt;
    }

    QString mProvider;
    QString mUri;
    QString mFilter;
    QString mAttribute;
    CellFormat mFormat;
    Origin mOrigin;
    QgsRectangle mExtent;
    double mZScale;
    double mZOffset;
};

}  // namespace

QString cloudAttributeOf(const QgsPointCloudLayer& layer, const QString& name) {
    QStringList names;
    for (const QgsPointCloudAttribute& attribute : layer.attributes().attributes()) {
        if (attribute.name().compare(name, Qt::CaseInsensitive) == 0) {
            return attribute.name();
        }
        names << attribute.name();
    }
    throw BadOption("Set field to one of the point cloud's attributes: {}.",
                    names.join(", ").toStdString());
}

std::unique_ptr<LayerSource> cloudSource(const QgsPointCloudLayer& layer, const QString& attribute,
                                         const Options& options) {
    return std::make_unique<CloudSource>(layer, attribute, options);
}

QStringList cloudSettingsOf(const QgsPointCloudLayer& layer) {
    return {compat::filterOf(layer), qtText(shortestText(elevationOf(layer).zScale())),
            qtText(shortestText(elevationOf(layer).zOffset()))};
}

}  // namespace midtone
