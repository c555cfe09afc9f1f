#include "renderer/gdal/row_condition.h"

#include <ogr_swq.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include "engine/base/errors.h"

namespace midtone {
namespace {

/// What an operation does with an operand. `Order` is a comparison such as <, which may be of
/// numbers or of texts.
enum class Use { Any, Order, Number, Text };

std::span<swq_expr_node* const> operandsOf(const swq_expr_node& node) {
    return {node.papoSubExpr, static_cast<std::size_t>(node.nSubExprCount)};
}

/// Finds what a parsed condition does with each field that is text so far.
class FieldUses {
  public:
    FieldUses(const swq_expr_node& condition, const OGRFeatureDefn& fields) : mFields(&fields) {
        add(condition, Use::Any);
    }

    [[nodiscard]] const std::map<int, std::set<Use>>& byField() const { return mUses; }

  private:
    /// A name that is no field's, such as FID, stands for a number.
    [[nodiscard]] bool holdsNumbers(int field) const {
        const OGRFieldType type = field >= 0 ? mFields->GetFieldDefn(field)->GetType() : OFTInteger;
        return type == OFTInteger || type == OFTInteger64 || type == OFTReal;
    }

    [[nodiscard]] bool hasNumberAmongOperands(const swq_expr_node& node) const {
        return std::ranges::any_of(
            operandsOf(node), [this](const swq_expr_node* operand) { return isNumber(*operand); });
    }

    [[nodiscard]] bool isNumber(const swq_expr_node& node) const {
        if (node.eNodeType == SNT_CONSTANT) {
            return node.is_null == 0 &&
                   (SWQ_IS_INTEGER(node.field_type) || node.field_type == SWQ_FLOAT);
        }
        if (node.eNodeType == SNT_COLUMN) {
            return holdsNumbers(mFields->GetFieldIndex(node.string_value));
        }
        switch (node.nOperation) {
            case SWQ_SUBTRACT:
            case SWQ_MULTIPLY:
            case SWQ_DIVIDE:
            case SWQ_MODULUS:
                return true;
            case SWQ_ADD:
                return hasNumberAmongOperands(node);
            case SWQ_CAST:
                return !EQUAL(operandsOf(node)[1]->string_value, "character");
            default:
                return false;
        }
    }

    [[nodiscard]] Use useOfOperands(const swq_expr_node& node, Use ofResult) const {
        switch (node.nOperation) {
            case SWQ_EQ:
            case SWQ_NE:
            case SWQ_IN:
                return hasNumberAmongOperands(node) ? Use::Number : Use::Any;
            case SWQ_LT:
            case SWQ_LE:
            case SWQ_GT:
            case SWQ_GE:
            case SWQ_BETWEEN:
                return hasNumberAmongOperands(node) ? Use::Number : Use::Order;
            case SWQ_ADD:
                // It also joins texts.
                return isNumber(node) ? Use::Number : ofResult;
            case SWQ_LIKE:
            case SWQ_ILIKE:
            case SWQ_SUBSTR:
            case SWQ_CONCAT:
                return Use::Text;
            case SWQ_CAST:
                return Use::Any;
            default:
                return isNumber(node) ? Use::Number : Use::Any;
        }
    }

    void add(const swq_expr_node& node, Use use) {
        if (node.eNodeType == SNT_OPERATION) {
            const Use ofOperands = useOfOperands(node, use);
            for (const swq_expr_node* const operand : operandsOf(node)) {
                add(*operand, ofOperands);
            }
        } else if (node.eNodeType == SNT_COLUMN) {
            if (const int field = mFields->GetFieldIndex(node.string_value);
                field >= 0 && !holdsNumbers(field)) {
                mUses[field].insert(use);
            }
        }
    }

    const OGRFeatureDefn* mFields;
    std::map<int, std::set<Use>> mUses;
};

}  // namespace

std::unique_ptr<RowCondition> RowCondition::of(const ValueOptions& options, Table& table,
                                               OGRLayer& layer, bool isUntyped) {
    const std::string text = options.where.value_or("");
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    // Only as a part of a statement can it be parsed before its columns have their types.
    swq_select parsed;
    if (parsed.preparse(("SELECT * FROM rows WHERE " + text).c_str()) != CE_None) {
        return nullptr;
    }
    std::string problem;
    // Where columns with numbers are put in order with others, all are taken as text.
    for (const bool ordersNumbers : {isUntyped, false}) {
        auto condition = std::make_unique<RowCondition>();
        condition->mFields.reset(layer.GetLayerDefn()->Clone());
        condition->mFields->Reference();
        // A column that becomes numbers makes numbers of those that it is compared with.
        while (condition->takeNumbers(*parsed.where_expr, table, options, ordersNumbers, problem)) {
        }
        if (condition->mQuery.Compile(condition->mFields.get(), text.c_str()) == OGRERR_NONE) {
            // A format with types may have an SQL of its own, and indexes.
            return isUntyped || !condition->mNumbers.empty() ? std::move(condition) : nullptr;
        }
    }
    if (isUntyped && !problem.empty()) {
        throw BadData("where: " + problem);
    }
    return nullptr;
}

bool RowCondition::takeNumbers(const swq_expr_node& parsed, Table& table,
                               const ValueOptions& options, bool ordersNumbers,
                               std::string& problem) {
    const std::size_t before = mNumbers.size();
    const FieldUses uses(parsed, *mFields);
    for (const auto& [field, own] : uses.byField()) {
        const bool needsNumbers = own.contains(Use::Number);
        const bool mayMeanNumbers =
            ordersNumbers && own.contains(Use::Order) && !own.contains(Use::Text);
        if (!needsNumbers && !mayMeanNumbers) {
            continue;
        }
        try {
            if (const NumberField numbers(table, field, options);
                needsNumbers || !numbers.hasCodes()) {
                mFields->GetFieldDefn(field)->SetType(OFTReal);
                mNumbers.emplace_back(field, numbers);
            }
        } catch (const BadData& error) {
            problem = error.what();
        }
    }
    return mNumbers.size() > before;
}

bool RowCondition::holds(const OGRFeature& feature) {
    std::vector<int> places(static_cast<std::size_t>(mFields->GetFieldCount()));
    std::iota(places.begin(), places.end(), 0);
    for (const auto& [place, numbers] : mNumbers) {
        places[static_cast<std::size_t>(place)] = -1;
    }
    OGRFeature row(mFields.get());
    row.SetFrom(&feature, places.data());
    row.SetFID(feature.GetFID());
    for (const auto& [place, numbers] : mNumbers) {
        if (const double number = numbers.value(); !std::isnan(number)) {
            row.SetField(place, number);
        }
    }
    return mQuery.Evaluate(&row) != 0;
}

}  // namespace midtone
