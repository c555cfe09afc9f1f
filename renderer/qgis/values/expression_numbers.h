#pragma once

#include <qgsexpression.h>
#include <qgsfeature.h>

#include <utility>
#include <vector>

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

    /// Gives the decimal mark of the texts, if QGIS's own renderer would misread them.
    [[nodiscard]] std::optional<DecimalMark> textMark() const;

    /// Throws BadData if QGIS has misread numbers, or the texts mix units.
    void checkMarks() const;

  private:
    /// A field of text that the expression reads by readingAsNumber.
    struct Source {
        int index;
        TextColumn texts;
    };

    std::string mTerm;
    /// The results that are text.
    TextColumn mTexts;
    std::vector<Source> mSources;
    MissingCount mMissing;

    bool mHasNumbers = false;
    bool mHasTexts = false;
    bool mHasWords = false;
};

}  // namespace midtone
