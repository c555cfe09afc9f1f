#pragma once

// The engine for other programs. docs/library.md names what stays the same in later versions.

#include "engine/cells/painter.h"
#include "engine/cells/tally.h"
#include "engine/errors.h"
#include "engine/fit.h"
#include "engine/options.h"
#include "engine/scale_json.h"
