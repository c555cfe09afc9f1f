#include "ui/canvas/sharing_notice.h"

#include <qgsmaplayer.h>
#include <qgsmessagebar.h>
#include <qgsmessagebaritem.h>

#include <QPushButton>

#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/live/live_layer.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

constexpr int kNoticeSeconds = 20;

void leaveSharedScale(QgsMapLayer& layer) {
    if (auto present = styleOf(layer)) {
        present->style.options.refit.shared.reset();
        kindOf(layer, present->style.options).replaceStyle(layer, *present);
        layer.emitStyleChanged();
    }
}

void showNotice(QgsMessageBar& bar, QgsMapLayer& layer) {
    const Style style = styleOrNone(layer);
    QStringList partners;
    for (const QgsMapLayer* const partner : partnersOf(layer, style.options.refit.shared)) {
        partners << partner->name();
    }
    const QString text = QObject::tr("%1 now shares the scale “%2” with %3.")
                             .arg(layer.name(), qtText(style.options.refit.shared.value_or("")),
                                  partners.join(", ")) +
                         " " +
                         (style.isLocked() ? QObject::tr("They change together.")
                                           : QObject::tr("Their colors may change."));
    auto* const leave = new QPushButton(QObject::tr("Don't Share"));
    leave->setObjectName("leaveSharedScale");
    auto* const item = new QgsMessageBarItem("Midtone", text.toHtmlEscaped(), leave,
                                             Qgis::MessageLevel::Info, kNoticeSeconds);
    QObject::connect(leave, &QPushButton::clicked, &layer, [&layer, item] {
        leaveSharedScale(layer);
        item->dismiss();
    });
    bar.pushItem(item);
}

}  // namespace

void tellOfJoining(QgsMessageBar& bar) {
    LiveLayer::watchJoining([held = QPointer(&bar)](QgsMapLayer& layer) {
        if (held) {
            showNotice(*held, layer);
        }
    });
}

}  // namespace midtone
