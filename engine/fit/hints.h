#pragma once

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

// Hints at a better map, each with the option that makes it.

/// Points to `auto` if most values share one color, and are not simply equal. For a continuous
/// scale, one color is a sixteenth of the ramp.
[[nodiscard]] Notes crowdingNotes(const Scale& scale, const Distribution& values);

/// Names the number that gives more round classes, if there are far fewer than were asked for.
[[nodiscard]] Notes fewClassesNotes(const Scale& scale, const Distribution& fitted);

}  // namespace midtone
