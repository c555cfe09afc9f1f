#include "renderer/qgis/draw/legend_picture.h"

#include <QBuffer>
#include <QFontMetricsF>
#include <QGuiApplication>
#include <QPainter>
#include <QtMath>

#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// Text is measured and drawn at this size and then scaled, since Qt rounds small fonts to pixels.
constexpr int kFontPixels = 100;

QFont atWorkingSize(QFont font) {
    font.setPixelSize(kFontPixels);
    return font;
}

QPointF inPixels(Point point) {
    return QPointF(point.x, point.y) * kFontPixels;
}

QPolygonF inPixels(const Corners& corners) {
    QPolygonF shape;
    for (const Point corner : corners) {
        shape << inPixels(corner);
    }
    return shape;
}

}  // namespace

TextWidth textWidthIn(const QFont& font) {
    return [metrics = QFontMetricsF(atWorkingSize(font))](const std::string& text) {
        return metrics.horizontalAdvance(qtText(text)) / kFontPixels;
    };
}

void paintLegend(const LegendDrawing& drawing, QPainter& painter, const LegendLook& look) {
    painter.scale(1.0 / kFontPixels, 1.0 / kFontPixels);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    for (const auto& [corners, color] : drawing.wedges) {
        painter.setBrush(qtColor(color));
        painter.drawPolygon(inPixels(corners));
    }
    // Smoothed edges that only touch would let the ground show through.
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const auto& [box, color] : drawing.fills) {
        painter.fillRect(
            QRectF(inPixels(Point{box.left, box.top}), QSizeF(box.width, box.height) * kFontPixels),
            qtColor(color));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(Qt::NoBrush);
    QPen frame = look.frame;
    frame.setWidthF(frame.widthF() * kFontPixels);
    frame.setJoinStyle(Qt::MiterJoin);
    painter.setPen(frame);
    for (const Corners& corners : drawing.frames) {
        painter.drawPolygon(inPixels(corners));
    }
    painter.setPen(QPen(look.ink, kLegendStrokeWidth * kFontPixels, Qt::SolidLine, Qt::FlatCap));
    for (const auto& [from, to] : drawing.lines) {
        painter.drawLine(inPixels(from), inPixels(to));
    }
    painter.setFont(atWorkingSize(look.font));
    for (const auto& [x, y, text] : drawing.texts) {
        painter.drawText(inPixels(Point{x, y + kBaselineDrop}), qtText(text));
    }
}

QImage imageOfLegend(const LegendDrawing& drawing, const LegendLook& look, double fontPixels) {
    QImage image(qCeil(drawing.width * fontPixels), qCeil(drawing.height * fontPixels),
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.scale(fontPixels, fontPixels);
    paintLegend(drawing, painter, look);
    return image;
}

std::string legendPng(const Legend& legend) {
    constexpr double kDotsAnInch = 300;
    constexpr double kPadding = 0.5;
    const LegendLook look{QGuiApplication::font(), Qt::black};
    const TextWidth widthOf = textWidthIn(look.font);
    const double unit = 10 * kDotsAnInch / 72;
    const QImage bare = imageOfLegend(
        withTitle(layOutLegend(legend, widthOf), legend.scale.table().recipe.title.value_or(""),
                  widthOf, kWidestTitle),
        look, unit);
    const int padding = qRound(kPadding * unit);
    QImage image(bare.size().grownBy({padding, padding, padding, padding}), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter(&image).drawImage(padding, padding, bare);
    image.setDotsPerMeterX(qRound(kDotsAnInch / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    QBuffer png;
    image.save(&png, "PNG");
    return png.data().toStdString();
}

}  // namespace midtone
