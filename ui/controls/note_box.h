#pragma once

#include <QWidget>

#include "ui/draft/style_draft.h"

class QLabel;

namespace midtone {

/// Shows why the last fit failed, or else its notes, with a button for each remedy.
class NoteBox : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(NoteBox)

  public:
    explicit NoteBox(StyleDraft& draft);

  private:
    void refresh();
    void showRemedies(const std::vector<Remedy>& remedies);

    StyleDraft* mDraft;
    QLabel* mMessage;
    std::vector<Remedy> mRemedies;
    std::vector<QWidget*> mButtons;
};

}  // namespace midtone
