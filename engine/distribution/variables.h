#pragma once

#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// The values that a map is fitted to: those of all its inputs together and, where the map has
/// several variables, those of each.
class Variables {
  public:
    Variables() = default;
    // NOLINTNEXTLINE(*-explicit-*): most maps have just one variable
    Variables(Distribution values) : mAll(std::move(values)) {}
    [[nodiscard]] static Variables ofEach(std::vector<Distribution> each);

    [[nodiscard]] const Distribution& all() const noexcept { return mAll; }
    /// Lists nothing for a map of one variable, or unless all that was merged had several.
    [[nodiscard]] const std::vector<Distribution>& each() const noexcept { return mEach; }

    // These do to every variable what a Distribution's do.
    void merge(Variables other);
    [[nodiscard]] Variables mergedWith(const Variables& other) const;
    [[nodiscard]] Variables pooledTo(std::size_t mostValues) const;
    bool leaveOut(const std::vector<double>& values);

    /// Says what all the values were read from.
    void setOrigin(Origin origin) { mAll.setOrigin(std::move(origin)); }

    friend bool operator==(const Variables&, const Variables&) = default;

  private:
    [[nodiscard]] std::vector<Distribution> eachMergedWith(const Variables& other) const;

    Distribution mAll;
    std::vector<Distribution> mEach;
};

}  // namespace midtone
