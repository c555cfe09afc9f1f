#pragma once

#include <CLI/CLI.hpp>

#include "plugin/cli/call.h"

namespace midtone {

/// Adds the commands to the parser. Parsing then fills in the call and runs the named command.
void addCommands(CLI::App& app, Call& call);

}  // namespace midtone
