#pragma once

#include <vector>

#include "engine/scale/scale.h"

namespace midtone {

/// The frozen colors of a map of one variable or several: their scales, and the recipe by which a
/// Combination makes one color of their indexes. A scale file holds one. Immutable.
class Coloring {
  public:
    /// Throws BadData unless there are no own scales, or one for each band that the recipe names.
    explicit Coloring(Scale scale, std::vector<Scale> ownScales = {});

    /// Gives the scale of the only variable, or that of all the inputs' values together. It has the
    /// recipe, the origin and the color for missing values.
    [[nodiscard]] const Scale& scale() const noexcept { return mScale; }
    [[nodiscard]] const Recipe& recipe() const noexcept { return mScale.table().recipe; }

    /// Lists a scale for each input, or none if they share the one.
    [[nodiscard]] const std::vector<Scale>& ownScales() const noexcept { return mOwnScales; }
    /// Gives the scale by which an input's values become indexes.
    [[nodiscard]] const Scale& scaleOfInput(std::size_t input) const {
        return mOwnScales.empty() ? mScale : mOwnScales.at(input);
    }

    /// Gives a copy with this in place of scale().
    [[nodiscard]] Coloring with(Scale scale) const {
        return Coloring(std::move(scale), mOwnScales);
    }

    friend bool operator==(const Coloring&, const Coloring&) = default;

  private:
    Scale mScale;
    std::vector<Scale> mOwnScales;
};

}  // namespace midtone
