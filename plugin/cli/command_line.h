#pragma once

#include <CLI/CLI.hpp>

#include "plugin/cli/call.h"

namespace midtone {

/// Parsing then fills in the call and runs the command that was named.
void addCommands(CLI::App& app, Call& call);

}  // namespace midtone
