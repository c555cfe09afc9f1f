#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <optional>

#include "ui/draft/style_draft.h"
#include "ui/plot/plot_axis.h"

namespace midtone {

/// Plots a histogram or the sorted values in the scale's colors, or a color image's three
/// histograms. The user can drag the center and the breaks.
class DistributionPlot : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(DistributionPlot)

  public:
    explicit DistributionPlot(StyleDraft& draft);

    /// Sets the axis to plot along, which is absent while there are no values.
    void setAxis(std::optional<PlotAxis> axis);

    QSize sizeHint() const override;

  protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

  private:
    struct Marker {
        enum class Kind { Middle, NeutralEdge, Break };

        Kind kind;
        double value;
    };

    [[nodiscard]] QRect frame() const;
    [[nodiscard]] const QPalette& themed() const;
    [[nodiscard]] double placeAt(double x) const;
    [[nodiscard]] std::vector<Marker> markers() const;
    [[nodiscard]] std::optional<Marker> markerAt(int x) const;
    /// Gives the height of the axis's values, or of one band's, in each column of pixels, from 0
    /// to 1.
    [[nodiscard]] std::vector<double> heights(const PlotAxis& axis, const Cumulative& values) const;
    [[nodiscard]] int barCount(const PlotAxis& axis) const;
    [[nodiscard]] QString readingAt(const PlotAxis& axis, int x) const;
    void paintValues(QPainter& painter, const PlotAxis& axis) const;
    void paintChannels(QPainter& painter, const PlotAxis& axis,
                       const DistributionLoader& loader) const;
    void paintAxes(QPainter& painter, const PlotAxis& axis) const;
    void paintMarkers(QPainter& painter, const PlotAxis& axis) const;

    StyleDraft* mDraft;
    std::optional<PlotAxis> mAxis;
    std::optional<Marker> mHeld;
    std::optional<int> mHover;
};

}  // namespace midtone
