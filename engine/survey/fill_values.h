#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "engine/base/interval.h"
#include "engine/base/note.h"

namespace midtone {

/// Looks among stored numbers for those that usually stand for no-data, such as −9999.
class FillWatch {
  public:
    /// Starts a watch. Only among bytes are 127 and the numbers up to 255 suspect.
    explicit FillWatch(bool isOfBytes = false) : mIsOfBytes(isOfBytes) {}

    void add(double stored, std::uint64_t count = 1) {
        if (!mRest.contains(stored)) {
            addOutlying(stored, count);
        }
    }

    /// Lists the usual fill values that lie far from all the other numbers.
    [[nodiscard]] std::vector<double> fills() const;

  private:
    void addOutlying(double stored, std::uint64_t count);

    bool mIsOfBytes;
    /// The range of the numbers that are no usual fill values.
    Interval mRest{Interval().high, Interval().low};
    std::map<double, std::uint64_t> mUsual;
};

/// Warns of these fill values, if there are any. The remedy adds them to the present `nodata`.
[[nodiscard]] Notes fillNotes(std::span<const double> fills, std::span<const double> noData = {});

/// Warns that no value is any of those in `nodata`.
[[nodiscard]] Note unmatchedNote(std::span<const double> noData);

/// Makes the remedy that adds values to the present `nodata`.
[[nodiscard]] Remedy leavingOut(std::span<const double> values, std::span<const double> noData);

}  // namespace midtone
