#pragma once

#include <optional>
#include <variant>

#include "engine/formats/summary.h"
#include "engine/survey/gathered.h"
#include "plugin/cli/inputs.h"

namespace midtone {

/// The inputs of `fit` and `summarize`: rasters, vector files, summaries, and @FILE lists of them.
/// It throws BadOption or BadData.
class ManyInputs {
  public:
    /// Opens the first, which tells whether they are color images.
    explicit ManyInputs(Call call);

    /// Gives the call, with what it left open filled in.
    [[nodiscard]] const Call& call() const noexcept { return mCall; }

    /// Makes one summary of them all, once, and adds to the notes.
    [[nodiscard]] Summary summarize(Notes& notes);

  private:
    using Input = std::variant<Summary, GDALDatasetUniquePtr>;

    [[nodiscard]] Input open(std::size_t place);
    [[nodiscard]] Summary summaryOf(Input input, std::size_t place, const Progress& progress);

    Call mCall;
    std::vector<std::string> mNames;
    Notes mNotes;
    bool mHasUsedField = false;
    Input mFirst;
};

}  // namespace midtone
