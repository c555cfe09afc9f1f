#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "engine/base/interval.h"
#include "engine/base/note.h"
#include "engine/values/origin.h"

// Numbers that stand for no data, though no file says so.

namespace midtone {

/// A number that is, or may be, a fill value.
struct Fill {
    double value;
    Level level;
};

/// Tells whether programs are known to write this number for no data. Only among bytes are 127 and
/// the numbers just below 255 such.
[[nodiscard]] bool isUsualFill(double value, bool isOfBytes = false);

/// Looks among stored numbers for those that stand for no data, such as −9999.
class FillWatch {
  public:
    explicit FillWatch(bool isOfBytes = false) : mIsOfBytes(isOfBytes) {}

    void add(double stored, std::uint64_t count = 1) {
        if (!mRest.contains(stored)) {
            addOutlying(stored, count);
        }
    }

    /// Lists the usual fill values that stand apart from all the other numbers.
    [[nodiscard]] std::vector<Fill> fills() const;

  private:
    void addOutlying(double stored, std::uint64_t count);

    bool mIsOfBytes;
    /// The range of the numbers that are no usual fill values.
    Interval mRest{Interval().high, Interval().low};
    std::map<double, std::uint64_t> mUsual;
};

/// What is to be left out, by the likelier reading where there is doubt, and the notes that say so.
struct Findings {
    LeftOut leftOut{};
    Notes notes{};
};

/// Decides on fill values. `place` names their field, if the values are made of several.
[[nodiscard]] Findings findingsOf(std::span<const Fill> fills, const ValueOptions& options,
                                  const std::string& place = {});

/// Makes the remedies that add values to `nodata`, or that call all but those in it real.
[[nodiscard]] Remedy leavingOut(std::span<const double> values, const ValueOptions& options);
[[nodiscard]] Remedy keeping(std::string title, const ValueOptions& options);

/// Says so if `nodata` lists values, and none of them was met.
[[nodiscard]] Notes unmatchedNotes(const Origin& origin);

/// Looks for fill values in each of the fields that a value is made of, since a ratio, a factor or
/// a mean would hide them.
class OperandWatch {
  public:
    explicit OperandWatch(std::vector<std::string> names = {})
        : mNames(std::move(names)), mWatches(mNames.size()) {}

    void add(std::span<const double> operands) {
        for (std::size_t i = 0; i < mWatches.size(); ++i) {
            mWatches[i].add(operands[i]);
        }
    }

    [[nodiscard]] Findings findings(const ValueOptions& options) const;

  private:
    std::vector<std::string> mNames;
    std::vector<FillWatch> mWatches;
};

}  // namespace midtone
