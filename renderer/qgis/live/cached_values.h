#pragma once

#include <QString>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// What was read of a layer that shares its scale, or of several of them together, packed as a
/// summary. A change in one layer then needs only that one to be read, and few merges.
///
/// A layer owns its own, and each owns the one that it is a half of. They are found on the main
/// thread, and may be filled and read on any.
class CachedValues {
  public:
    /// Gives the layer's, which are empty unless there is a trace, and it is the same as before.
    [[nodiscard]] static std::shared_ptr<CachedValues> of(const QgsMapLayer& layer,
                                                          const std::optional<QString>& trace);
    /// Gives those of two halves together.
    [[nodiscard]] static std::shared_ptr<CachedValues> of(CachedValues& one, CachedValues& other);
    static void forget(const QgsMapLayer& layer);

    [[nodiscard]] bool isFilled() const;
    void fill(const Variables& values, bool hasWeights, Notes notes);

    /// These need it to be filled.
    [[nodiscard]] Variables values() const;
    [[nodiscard]] const Notes& notes() const { return mNotes; }

  private:
    std::optional<QString> mTrace;
    std::shared_ptr<CachedValues> mWhole;

    mutable std::mutex mFilling;
    /// Neither changes once there is a summary.
    std::string mSummary;
    Notes mNotes;
};

}  // namespace midtone
