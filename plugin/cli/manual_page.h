#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace midtone {

/// The help of the program and of each command, in roff.
[[nodiscard]] std::string manualPage(const CLI::App& app);

}  // namespace midtone
