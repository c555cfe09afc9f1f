#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace midtone {

/// Words a fault in a command line. A mistyped flag or command gets the one that is most like it.
[[nodiscard]] std::string messageFor(const CLI::ParseError& error, const CLI::App& app);

}  // namespace midtone
