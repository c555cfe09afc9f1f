#pragma once

#include <string_view>

namespace midtone {

/// Hands the bytes to the parser of that name, and uses what it makes of them. A refusal is a
/// normal result. Any other exception, and any wrong result, is thrown on.
void runFuzzTarget(std::string_view name, std::string_view bytes);

}  // namespace midtone
