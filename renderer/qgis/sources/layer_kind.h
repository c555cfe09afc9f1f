#pragma once

#include <QStringList>

#include "engine/coloring/coloring.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/style_xml.h"
#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// Knows how one kind of layer gives its values and takes a style: a raster, features, a mesh, a
/// point cloud, or points in hexagons. The code that fits, shares and edits styles asks this, and
/// not which it has.
class LayerKind {
  public:
    virtual ~LayerKind() = default;

    /// Gives a script's options with what a finished scale remembers, or else with what is chosen
    /// for them, such as a field. Adds to the notes. Throws BadOption, BadData or Doubt.
    [[nodiscard]] virtual Options completed(const QgsMapLayer& /*layer*/, Options options,
                                            const std::optional<Coloring>& /*finished*/,
                                            Notes& /*notes*/) const {
        return options;
    }

    /// Works out the value that the renderer holds, and leaves in the options what the style is to
    /// keep. Adds to the notes. Throws BadOption for options that this kind has no use for, or
    /// BadData.
    [[nodiscard]] virtual ShownValue takeValue(QgsMapLayer& layer, Options& options,
                                               Notes& notes) const = 0;

    /// Tells whether its missing values get a gray by default, which takes reading them.
    [[nodiscard]] virtual bool showsMissing() const { return false; }

    /// Lists what the values depend on, besides the layer's file and the options.
    [[nodiscard]] virtual QStringList dependencies(const LayerValues& /*values*/) const {
        return {};
    }
    /// Tells whether nothing else can change them.
    [[nodiscard]] virtual bool readsOnlyItsFile(const LayerValues& /*values*/) const {
        return false;
    }
    /// Tells whether one choice from a file has all the values of another from that file.
    [[nodiscard]] virtual bool covers(const LayerValues& whole, const LayerValues& part) const {
        return whole.value == part.value && whole.options.values == part.options.values &&
               dependencies(whole) == dependencies(part);
    }
    [[nodiscard]] virtual std::unique_ptr<LayerSource> source(const LayerValues& values) const = 0;

    /// Gives the legend's heading for a style that has no `title`.
    [[nodiscard]] virtual std::string dataTitle(const LayerValues& /*values*/) const { return {}; }
    /// Gives all the lines above the legend's colors.
    [[nodiscard]] virtual std::string heading(const QgsMapLayer& layer,
                                              const LayerStyle& own) const {
        return own.style.titleOr(dataTitle({&layer, own.value, own.style.options}));
    }

    /// Gives the layer a new renderer, with its present symbol and opacity.
    virtual void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const = 0;
    /// Replaces the style of a layer that already has one of this kind, and keeps what the user
    /// made of its classes.
    virtual void replaceStyle(QgsMapLayer& layer, const LayerStyle& chosen) const {
        setStyle(layer, chosen);
    }
    /// Names the entry of the styling panel's list that edits the style.
    [[nodiscard]] virtual QString rendererType(const Style& style) const {
        return rendererTypeOf(style);
    }

    /// Tells whether each drawing makes the values anew, and fits them itself. Such a layer has no
    /// scope and shares no scale, and a new scale is no reason to draw it again.
    [[nodiscard]] virtual bool fitsAsItDraws() const { return false; }
    /// Gives the last drawing's values, which take no time to gather, or null before the first.
    [[nodiscard]] virtual std::unique_ptr<LayerSource> drawnSource(
        const LayerValues& /*values*/) const {
        return nullptr;
    }
};

}  // namespace midtone
