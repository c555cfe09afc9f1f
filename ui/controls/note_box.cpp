#include "ui/controls/note_box.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "renderer/qgis/qt_values.h"
#include "ui/controls/option_rows.h"

namespace midtone {

NoteBox::NoteBox(StyleDraft& draft, const ErrorBubble& bubble)
    : mDraft(&draft), mBubble(&bubble), mMessage(wrappingLabel()) {
    mMessage->setObjectName("message");
    mMessage->setTextInteractionFlags(Qt::TextSelectableByMouse);
    mMessage->setStyleSheet("QLabel { background: rgba(255, 170, 0, 60); padding: 0.4em }");
    auto* const column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addWidget(mMessage);
    draft.onChange.add(this, [this] { refresh(); });
}

void NoteBox::refresh() {
    // A message that came or went would move the handle under the mouse.
    if (mDraft->isDragging() || mBubble->hasError()) {
        return;
    }
    QStringList messages;
    std::vector<Remedy> remedies;
    for (const Note& note : mDraft->notes()) {
        messages << inWordsOf(*parentWidget(), qtText(note.text));
        remedies.insert(remedies.end(), note.remedies.begin(), note.remedies.end());
    }
    if (mDraft->style().isLocked()) {
        messages << tr("The scale is locked. Unlock it under What Is Fitted.");
    } else if (mDraft->style().isEstimate && !mDraft->isBusy()) {
        messages << tr("This scale is an estimate. Apply it, or change it, to finish the fit.");
    }
    mMessage->setText(messages.join("\n"));
    setVisible(!messages.isEmpty());
    if (remedies != mRemedies) {
        showRemedies(remedies);
    }
}

void NoteBox::showRemedies(const std::vector<Remedy>& remedies) {
    mRemedies = remedies;
    // The buttons are deleted later, since one of them may be handling its click.
    for (QWidget* const button : std::exchange(mButtons, {})) {
        button->hide();
        button->deleteLater();
    }
    for (const Remedy& remedy : remedies) {
        auto* const button = new QPushButton(qtText(remedy.title));
        button->setObjectName("remedy");
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(button, &QPushButton::clicked, mDraft,
                [draft = mDraft, remedy] { draft->applyRemedy(remedy); });
        layout()->addWidget(button);
        mButtons.push_back(button);
    }
}

}  // namespace midtone
