#pragma once

#include <qgsexpression.h>
#include <qgsfeature.h>

#include <utility>
#include <vector>

#include "engine/survey/fill_values.h"
#include "engine/tables/text_column.h"

namespace midtone {

/// Takes the numbers that an expression gives, and keeps track of what stood in their place.
class ExpressionNumbers {
  public:
    ExpressionNumbers(const QgsExpression& expression, const QgsFields& fields);

    /// Gives the number in the expression's result for this feature, or NaN.
    double take(const QVariant& result, const QgsFeature& feature);

    /// Says what was read or left out. Throws BadData if QGIS has misread numbers, or read none.
    [[nodiscard]] Notes notes() const;

    /// Tells whether some results were numbers that QGIS does not read, such as "12.3 b".
    [[nodiscard]] bool hasUnreadNumbers() const { return !mTexts.isPlain(); }

    /// Throws BadData if QGIS has misread numbers, or the texts mix units.
    void checkMarks() const;

  private:
    [[nodiscard]] Notes notesOnFills() const;

    struct Source {
        int index;
        QString name;
        /// For a field of text that the expression reads by readingAsNumber.
        std::optional<TextColumn> texts{};
        FillWatch fills{};
    };

    std::string mTerm;
    /// The results that are text.
    TextColumn mTexts;
    std::vector<Source> mSources;
    MissingCount mMissing;
    FillWatch mFills;
    bool mHasNumbers = false;
    bool mHasTexts = false;
};

}  // namespace midtone
