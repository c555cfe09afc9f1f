#pragma once

#include <functional>

#include "engine/base/progress.h"
#include "engine/compare/thumbnail.h"
#include "ui/draft/style_draft.h"

namespace midtone {

/// Draws a picture of values, on any one thread. Throws BadData.
using ThumbnailJob = std::function<Thumbnail(const Progress&)>;

/// Prepares a picture of the draft's values as its canvas shows them now, in the canvas's CRS and
/// without blank margins. If the canvas shows none of the layer, it is of the whole layer.
/// Throws BadOption or BadData.
[[nodiscard]] ThumbnailJob thumbnailOfView(const StyleDraft& draft, PictureSize largest);

}  // namespace midtone
