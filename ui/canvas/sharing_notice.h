#pragma once

class QgsMessageBar;

namespace midtone {

/// Has the bar say when a pasted or loaded style joins a shared scale, and offer to leave that.
void tellOfJoining(QgsMessageBar& bar);

}  // namespace midtone
