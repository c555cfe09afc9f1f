#include "renderer/qgis/draw/style_xml.h"

#include <qgsmessagelog.h>

#include <QTextStream>

#include "renderer/qgis/qt_values.h"

namespace midtone {

QString rendererTypeOf(const Style& style) {
    return style.options.recipe.center ? kDivergingType : kEqualizedType;
}

void writeStyle(const Style& style, QDomElement& renderer) {
    renderer.setAttribute(kStyleAttribute, qtText(styleText(style)));
}

std::optional<Style> readStyle(const QDomElement& renderer) {
    if (!renderer.hasAttribute(kStyleAttribute)) {
        return std::nullopt;
    }
    try {
        return styleFromText(renderer.attribute(kStyleAttribute).toStdString());
    } catch (const std::exception& error) {
        logWarning(QObject::tr("A Midtone style cannot be read, so its stock copy is shown. %1")
                       .arg(qtText(error.what())));
        return std::nullopt;
    }
}

QDomDocument detachedCopyOf(const QDomElement& element) {
    // As text, because cloning a node writes to its document.
    QString text;
    QTextStream stream(&text);
    element.save(stream, -1);
    QDomDocument document;
    document.setContent(text);
    return document;
}

void logWarning(const QString& message) {
    QgsMessageLog::logMessage(message, QStringLiteral("Midtone"), Qgis::MessageLevel::Warning);
}

}  // namespace midtone
