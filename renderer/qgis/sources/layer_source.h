#pragma once

#include <QString>
#include <functional>
#include <memory>
#include <vector>

#include "engine/base/progress.h"
#include "engine/compare/thumbnail.h"
#include "engine/options/options.h"
#include "engine/survey/gathered.h"
#include "renderer/qgis/values/shown_value.h"

class QgsMapLayer;
class QgsRasterLayer;
class QgsRectangle;
class QgsVectorLayer;

namespace midtone {

/// Receives rough values early, while data that take long are still being read.
using Estimate = std::function<void(Variables)>;

/// The part of a layer that some options fit. It is made on the main thread, and can then be read
/// on any one thread, even after the layer is gone. Both steps throw BadOption or BadData.
class LayerSource {
  public:
    virtual ~LayerSource() = default;

    /// Reads all the values, with any weights that the recipe asks for. `estimate` may be empty.
    [[nodiscard]] virtual Gathered gather(const Progress& progress, const Estimate& estimate) = 0;

    [[nodiscard]] virtual Thumbnail thumbnail(PictureSize largest, const Progress& progress) = 0;
};

/// A choice of values from one layer, with the options to read them by.
struct LayerValues {
    const QgsMapLayer* layer;
    ShownValue value;
    Options options;
    /// What is to be said of the choice itself.
    Notes notes{};
};

[[nodiscard]] std::unique_ptr<LayerSource> rasterSource(const QgsRasterLayer& layer,
                                                        const std::vector<int>& bands,
                                                        const Options& options);
[[nodiscard]] std::unique_ptr<LayerSource> vectorSource(const QgsVectorLayer& layer,
                                                        const QString& value,
                                                        const Options& options);

/// Makes the largest blank picture of this part of a map.
[[nodiscard]] Thumbnail blankThumbnail(const QgsRectangle& box, PictureSize largest);

/// Gives the view to fit, or a null rectangle if the options have none.
[[nodiscard]] QgsRectangle extentOf(const RefitOptions& refit);

}  // namespace midtone
