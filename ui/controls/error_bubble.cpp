#include "ui/controls/error_bubble.h"

#include <QEvent>
#include <QRegularExpression>
#include <QTimer>

#include "renderer/qgis/qt_values.h"

namespace midtone {

QString inWordsOf(const QWidget& page, const QString& message) {
    // What stands in quotes is the user's own text.
    static const QRegularExpression kWord(R"("[^"]*"|(?<![\w./\\-])[a-z]+(-[a-z]+)*(?![\w/\\-]))");
    // Within a sentence, the other names are also its ordinary words.
    static const QStringList kJargon{"min", "max", "clip", "nodata", "period", "ticks"};
    QString text = message;
    auto words = kWord.globalMatch(message);
    while (words.hasNext()) {
        const QRegularExpressionMatch word = words.next();
        const QString name = word.captured();
        const OptionInfo* const option = findOption(name.toStdString());
        if (option != nullptr &&
            (word.capturedStart() == 0 || name.contains('-') || kJargon.contains(name))) {
            const auto* const control = page.findChild<QWidget*>(name);
            const QString caption = control != nullptr ? control->accessibleName() : QString();
            text.replace(word.capturedStart() + text.size() - message.size(), name.size(),
                         qtText("“%1”").arg(caption.isEmpty() ? qtText(option->title) : caption));
        }
    }
    return text;
}

ErrorBubble::ErrorBubble(StyleDraft& draft, QWidget& page) : QLabel(&page), mDraft(&draft) {
    setObjectName("error");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setStyleSheet(
        "QLabel { color: black; background: #ffe3de; border: 1px solid #c0392b; padding: 0.4em }");
    hide();
    page.installEventFilter(this);
    draft.onChange.add(this, [this] { refresh(); });
}

void ErrorBubble::refresh() {
    const QString name = qtText(mDraft->faultyOption());
    mControl = nullptr;
    for (QWidget* const control : parentWidget()->findChildren<QWidget*>(name)) {
        if (!name.isEmpty() && control->isVisibleTo(parentWidget())) {
            mControl = control;
        }
    }
    if (mControl) {
        setText(inWordsOf(*parentWidget(), qtText(mDraft->notes().front().text)));
        place();
    }
    setVisible(hasError());
}

void ErrorBubble::place() {
    const QWidget& page = *parentWidget();
    if (!mControl || !mControl->isVisibleTo(&page)) {
        hide();
        return;
    }
    const int height = heightForWidth(page.width());
    const int top = mControl->mapTo(&page, QPoint()).y();
    const int below = top + mControl->height();
    const int lastSeen = page.visibleRegion().boundingRect().bottom();
    setGeometry(0, below + height > lastSeen && top >= height ? top - height : below, page.width(),
                height);
    raise();
}

bool ErrorBubble::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (isVisible() &&
        (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)) {
        // Later, once the controls have their new places.
        QTimer::singleShot(0, this, &ErrorBubble::place);
    }
    return false;
}

void ErrorBubble::mousePressEvent(QMouseEvent* /*event*/) {
    hide();
}

}  // namespace midtone
