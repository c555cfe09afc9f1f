#pragma once

// qgsdatadefinedsizelegendwidget.h includes this generated header, which Debian's libqgis-dev 3.22
// lacks. The class has the wrong size here, so only QGIS may create that widget.
#include <QLineEdit>

namespace Ui {
class QgsDataDefinedSizeLegendWidget {};
}  // namespace Ui
