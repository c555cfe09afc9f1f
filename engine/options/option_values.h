#pragma once

#include "engine/options/json_values.h"
#include "engine/recipe/recipe.h"
#include "engine/values/value_options.h"

#include <nlohmann/json.hpp>

// The values that only options have, to and from JSON. Readers throw BadOption.
namespace midtone {

template <typename Enum>
requires std::is_enum_v<Enum>
void readValue(const Json& json, Enum& value) {
    std::string word;
    readValue(json, word);
    value = enumFor<Enum>(word);
}

template <typename Enum>
requires std::is_enum_v<Enum> Json jsonValue(Enum value) {
    return nameOf(value);
}

void readValue(const Json& json, Method& method);
void readValue(const Json& json, Center& center);
void readValue(const Json& json, BandChoice& band);

[[nodiscard]] Json jsonValue(const Method& method);
[[nodiscard]] Json jsonValue(const Center& center);
[[nodiscard]] Json jsonValue(const BandChoice& band);

}  // namespace midtone
