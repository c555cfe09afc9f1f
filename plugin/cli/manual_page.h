#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace midtone {

/// Writes the help of the program and of each command as a man page, in roff.
[[nodiscard]] std::string manualPage(const CLI::App& app);

}  // namespace midtone
