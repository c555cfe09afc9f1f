#pragma once

#include <functional>

#include "plugin/c/boundary.h"

namespace midtone {

/// The options of a fit, with what the caller says of its values.
class FitRequest {
  public:
    /// Reads the JSON. Throws BadOption or BadData.
    FitRequest(const char* text, bool hasWeights);

    [[nodiscard]] const Recipe& recipe() const noexcept { return mOptions.recipe; }

    /// Gives the values' origin with what the caller says of them.
    [[nodiscard]] Origin described(const Origin& seen) const;

    [[nodiscard]] Styled fit(const std::function<Gathered()>& gather) const;

  private:
    Options mOptions;
    Separators mSeparators;
    /// Keys of a scale file's `values`, and the name of a `file`. Only the Python package gives
    /// these two.
    Json mValues;
    AtDoubt mAtDoubt = AtDoubt::Stop;
};

/// Sets the results of a function that gives a scale.
void handOverScale(const Styled& styled, MidtoneScale** scale, char** warnings);

}  // namespace midtone
