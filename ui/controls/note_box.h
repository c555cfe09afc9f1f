#pragma once

#include <QWidget>

#include "ui/controls/error_bubble.h"

class QLabel;

namespace midtone {

/// Shows why the last fit failed, or else its notes, with a button for each remedy. It stays as it
/// is while the bubble has the error.
class NoteBox : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(NoteBox)

  public:
    NoteBox(StyleDraft& draft, const ErrorBubble& bubble);

  private:
    void refresh();
    void showRemedies(const std::vector<Remedy>& remedies);

    StyleDraft* mDraft;
    const ErrorBubble* mBubble;
    QLabel* mMessage;
    std::vector<Remedy> mRemedies;
    std::vector<QWidget*> mButtons;
};

}  // namespace midtone
