#pragma once

#include <QCoreApplication>
#include <QGridLayout>
#include <QWidget>
#include <functional>
#include <vector>

#include "ui/draft/style_draft.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace midtone {

/// A grid of captioned controls, each tied to an option and shown only while that applies.
/// A control's object name is its option's name.
class OptionRows : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(OptionRows)

  public:
    struct Row {
        const char* name;
        QString caption;
        QString toolTip;
        /// A further condition for showing the row.
        std::function<bool(const Options&)> applies{};
        /// Whether it shows even where its option does not apply, since its edit sees to that.
        bool leads = false;
    };

    struct Choice {
        /// The option's value, or empty for leaving the option out.
        QString word;
        QString text;
        QString toolTip{};
    };

    using Conversion = std::function<QString(const QString&)>;
    using Refresh = std::function<void(const Options&)>;

    explicit OptionRows(StyleDraft& draft);

    /// Adds a row for a control that makes its own edits. The name need not be an option's.
    void add(const Row& row, QWidget* control, Refresh refresh = nullptr);

    /// Adds a row with a combo box. The first choice stands for the default.
    void addChoices(const Row& row, const std::vector<Choice>& choices);
    void addFlag(const Row& row);
    void addColor(const Row& row, const QString& nullText);

    /// Adds a row for typing a text, which `reading` may turn into the option's value.
    void addText(const Row& row, const QString& placeholder, const Conversion& reading = nullptr);

    /// Adds a row for typing a text, with a menu of usual ones.
    void addTextOrChoice(const Row& row, const QString& placeholder,
                         const std::vector<Choice>& choices);

    /// Adds a row for typing one number or a list of them, in the user's locale.
    void addNumbers(const Row& row, const QString& placeholder);

    void refresh();

  private:
    struct Entry {
        Row row;
        QWidget* caption;
        QWidget* control;
        Refresh refresh;
    };

    QLineEdit* addLine(const Row& row, const QString& placeholder, const Conversion& reading,
                       const Conversion& showing);
    /// Sets an option of the draft. An empty text leaves the option out.
    void set(const char* name, const QString& text);

    StyleDraft* mDraft;
    QGridLayout* mGrid;
    std::vector<Entry> mEntries;
};

/// Translates the texts of the free functions that add rows.
[[nodiscard]] inline QString tr(const char* text) {
    return OptionRows::tr(text);
}

/// Makes a combo box that can be narrower than its longest text.
[[nodiscard]] QComboBox* narrowComboBox(const std::vector<OptionRows::Choice>& choices);
/// Makes the combo box that says whether a center is a value, the mean or the median.
[[nodiscard]] QComboBox* centerKindBox();
/// Makes a label for plain text that wraps, however narrow the panel is.
[[nodiscard]] QLabel* wrappingLabel();
/// Puts two controls in one row. The first takes the focus, and stretches by 1.
[[nodiscard]] QWidget* sideBySide(QWidget* first, QWidget* second, int stretchOfSecond);

}  // namespace midtone
