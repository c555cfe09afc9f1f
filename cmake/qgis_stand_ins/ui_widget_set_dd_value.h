#pragma once

// qgsrendererwidget.h includes this generated header, which Debian's libqgis-dev 3.22 lacks.
// The class has the wrong size here, so never create a dialog that derives from it.
#include <qgsexpressioncontextgenerator.h>
#include <qgsproperty.h>

#include <QDialog>

namespace Ui {
class QgsDataDefinedValueBaseDialog {};
}  // namespace Ui
