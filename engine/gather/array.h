#pragma once

#include <optional>

#include "engine/cells/tally.h"
#include "engine/recipe/recipe.h"

// Counts cells that lie in the caller's memory. Weights throw as in a Tally.
namespace midtone {

struct CellArray {
    CellFormat format;
    const void* cells;
    std::size_t count;
    /// These may be null. The mask is 0 for each cell that is hidden.
    const std::uint8_t* mask = nullptr;
    const double* weights = nullptr;
};

/// Counts one array after another, whose formats may differ.
class ArrayTally {
  public:
    void add(const CellArray& array, const Origin& origin);

    /// Gives the values so far. Throws BadData if a count has failed.
    [[nodiscard]] const Distribution& values() &;
    [[nodiscard]] Distribution values() &&;

  private:
    void addInParts(const CellArray& array, std::size_t parts);
    void absorbRecent();

    /// The cells that are not yet among mCounted.
    std::optional<Tally> mRecent;
    CellFormat mRecentFormat;
    Distribution mCounted;
    std::optional<Origin> mOrigin;
    std::uint64_t mAdded = 0;
    bool mHasMetNoData = false;
    /// A count that fails halfway leaves an unknown part of its cells behind.
    bool mIsSpoiled = false;
};

/// Gives values to which this recipe fits the same scale as to those of an ArrayTally. Having all
/// the cells at once, it is quicker.
[[nodiscard]] Distribution gatherArray(const CellArray& array, const Origin& origin,
                                       const Recipe& recipe);

}  // namespace midtone
