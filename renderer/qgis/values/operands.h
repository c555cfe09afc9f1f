#pragma once

#include <qgsexpression.h>
#include <qgsfeature.h>

#include <span>

#include "engine/tables/qgis_expression.h"

namespace midtone {

/// The fields whose numbers an expression works with, as opposed to those that it only tests.
class Operands {
  public:
    Operands() = default;
    Operands(const QgsExpression& expression, const QgsFields& fields, const ValueOptions& options);

    [[nodiscard]] const std::vector<std::string>& names() const noexcept { return mNames; }
    [[nodiscard]] const std::vector<int>& indexes() const noexcept { return mIndexes; }

    /// Gives a feature's numbers in them, which last until the next call. A fill value that the
    /// expression names is its own business, and is given as NaN.
    [[nodiscard]] std::span<const double> of(const QgsFeature& feature);

  private:
    std::string mText;
    std::vector<double> mNoData;
    std::vector<std::string> mNames;
    std::vector<int> mIndexes;
    /// For each, the decimal mark with which the expression reads its text, if it does.
    std::vector<std::optional<DecimalMark>> mMarks;
    std::vector<double> mNumbers;
};

/// Describes a field's name or an expression for the engine.
[[nodiscard]] DrawnValue drawnValueOf(const QString& value, const QgsFields& fields,
                                      const ValueOptions& options);

}  // namespace midtone
