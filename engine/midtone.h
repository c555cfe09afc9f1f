#pragma once

// The engine for other programs. docs/library.md names what stays the same in later versions.

#include "engine/base/errors.h"
#include "engine/cells/painter.h"
#include "engine/cells/tally.h"
#include "engine/fit/fit.h"
#include "engine/formats/scale_json.h"
#include "engine/options/options.h"
