#pragma once

#include <QLabel>
#include <QPointer>

#include "ui/draft/style_draft.h"

namespace midtone {

/// Shows why an edit has failed, by the control that made it. It lies over the page, so that
/// nothing moves, and a click puts it away.
class ErrorBubble : public QLabel {
  public:
    ErrorBubble(StyleDraft& draft, QWidget& page);

    /// Tells whether the present error is one that belongs by a control.
    [[nodiscard]] bool hasError() const { return !mControl.isNull(); }

  protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

  private:
    void refresh();
    void place();

    StyleDraft* mDraft;
    QPointer<QWidget> mControl;
};

/// Gives a message with the page's captions in place of the names of options.
[[nodiscard]] QString inWordsOf(const QWidget& page, const QString& message);

}  // namespace midtone
