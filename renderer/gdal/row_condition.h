#pragma once

#include <ogrsf_frmts.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/tables/table_values.h"

class swq_expr_node;

namespace midtone {

/// A condition in OGR SQL that compares numbers as numbers, though a table has them as text.
class RowCondition {
  public:
    /// Makes the condition, or gives null if the layer is to apply it, or to refuse it. The
    /// table must have the layer's fields, and outlive the result. Where the layer does not declare
    /// its types, `<` and `>` always mean numbers. Throws BadData for a field whose numbers are in
    /// doubt.
    [[nodiscard]] static std::unique_ptr<RowCondition> of(const ValueOptions& options, Table& table,
                                                          OGRLayer& layer, bool isUntyped);

    /// Tests the table's present row, which is this feature.
    [[nodiscard]] bool holds(const OGRFeature& feature);

  private:
    struct Release {
        void operator()(OGRFeatureDefn* fields) const { fields->Release(); }
    };

    /// Makes numbers of the fields that the condition uses as such, and tells whether it found any.
    /// `problem` gets the reason why one has none.
    bool takeNumbers(const swq_expr_node& parsed, Table& table, const ValueOptions& options,
                     bool ordersNumbers, std::string& problem);

    std::unique_ptr<OGRFeatureDefn, Release> mFields;
    /// The fields that are compared as numbers, by their places.
    std::vector<std::pair<int, NumberField>> mNumbers;
    OGRFeatureQuery mQuery;
};

}  // namespace midtone
