#pragma once

#include <tuple>

#include "engine/options/option_row.h"
#include "engine/options/option_values.h"

namespace midtone {

/// Makes the row of the option that is a member of one of the parts of Options.
template <typename Part, typename Value>
class Row {
  public:
    Row(std::optional<Value> Part::*member, OptionInfo info) : mMember(member) {
        mRow.condition = byMethod(info.name);
        mRow.info = std::move(info);
        mRow.set = [member](Options& options, const Json& json) {
            std::optional<Value> value;
            if (!json.is_null()) {
                readValue(json, value.emplace());
            }
            partOf<Part>(options).*member = std::move(value);
        };
        mRow.get = [member](const Options& options) {
            const auto& value = partOf<const Part>(options).*member;
            return value ? jsonValue(*value) : Json();
        };
        if constexpr (std::is_same_v<Part, Recipe>) {
            mRow.isIn = [member](const Recipe& recipe) { return (recipe.*member).has_value(); };
        }
    }

    /// Adds a range: a function that takes the option's name and its value, and throws BadOption.
    template <typename Range>
    Row& within(Range range) {
        mRow.checks.emplace_back(
            [range, member = mMember, name = mRow.info.name](const Options& options) {
                if (const auto& value = partOf<const Part>(options).*member) {
                    range(name, *value);
                }
            });
        return *this;
    }

    /// Says when it has an effect. Without this, it has one under the methods that list it, or
    /// under all if none does.
    Row& onlyIf(Condition condition) {
        mRow.condition = std::move(condition);
        return *this;
    }

    Row& leavingOnly(Trait trait) {
        mRow.leavesOnly = trait;
        return *this;
    }

    // NOLINTNEXTLINE(*-explicit-*): rows of all types stand in one list
    operator OptionRow() const { return mRow; }

  private:
    template <typename Wanted, typename AnyOptions>
    static Wanted& partOf(AnyOptions& options) {
        auto& [recipe, values, legend, refit, hexagons, symbols] = options;
        return std::get<Wanted&>(std::tie(recipe, values, legend, refit, hexagons, symbols));
    }

    std::optional<Value> Part::*mMember;
    OptionRow mRow;
};

}  // namespace midtone
