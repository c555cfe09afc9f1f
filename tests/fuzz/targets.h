#pragma once

#include <string_view>

namespace midtone {

/// Hands the bytes to the parser of that name, and uses what it makes of them. A refusal is a
/// normal result, and gives false. Any other exception, and any wrong result, is thrown on.
bool runFuzzTarget(std::string_view name, std::string_view bytes);

}  // namespace midtone
