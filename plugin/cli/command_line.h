#pragma once

#include <CLI/CLI.hpp>
#include <span>
#include <string>
#include <vector>

#include "plugin/cli/call.h"

namespace midtone {

/// Adds the commands to the parser. Parsing then fills in the call and runs the named command.
void addCommands(CLI::App& app, Call& call);

/// Gives a program's arguments as CLI11 takes them. It joins --legend to a kind of legend that
/// follows, since for `paint` that is a flag, and must not swallow the input's name.
[[nodiscard]] std::vector<std::string> wordsToParse(std::span<char*> arguments);

}  // namespace midtone
