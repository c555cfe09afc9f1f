#include "renderer/qgis/draw/damaged_style.h"

#include <qgscolorramp.h>
#include <qgscolorrampshader.h>
#include <qgscontrastenhancement.h>
#include <qgsgraduatedsymbolrenderer.h>
#include <qgsmultibandcolorrenderer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>
#include <qgssinglesymbolrenderer.h>
#include <qgssymbol.h>

#include <memory>
#include <utility>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/draw/style_xml.h"

namespace midtone {
namespace {

// The panel makes a new raster renderer for every change, so this one is always as it was loaded.
class PseudocolorWithStyle : public QgsSingleBandPseudoColorRenderer {
  public:
    PseudocolorWithStyle(QgsRasterInterface* input, const QgsSingleBandPseudoColorRenderer& stock,
                         QString style)
        : QgsSingleBandPseudoColorRenderer(input, compat::bandOf(stock)), mStyle(std::move(style)) {
        const QgsRasterShader* const theirs = stock.shader();
        if (const auto* const function = rampIn(theirs)) {
            auto own =
                std::make_unique<QgsRasterShader>(theirs->minimumValue(), theirs->maximumValue());
            own->setRasterShaderFunction(new QgsColorRampShader(*function));
            setShader(own.release());
        }
        copyCommonProperties(&stock);
        setClassificationMin(stock.classificationMin());
        setClassificationMax(stock.classificationMax());
    }

    PseudocolorWithStyle* clone() const override {
        return new PseudocolorWithStyle(nullptr, *this, mStyle);
    }

    void writeXml(QDomDocument& document, QDomElement& parent) const override {
        QgsSingleBandPseudoColorRenderer::writeXml(document, parent);
        parent.lastChildElement().setAttribute(kStyleAttribute, mStyle);
    }

  private:
    QString mStyle;
};

class MultibandWithStyle : public QgsMultiBandColorRenderer {
  public:
    MultibandWithStyle(QgsRasterInterface* input, const QgsMultiBandColorRenderer& stock,
                       QString style)
        : QgsMultiBandColorRenderer(input, stock.redBand(), stock.greenBand(), stock.blueBand(),
                                    copyOf(stock.redContrastEnhancement()),
                                    copyOf(stock.greenContrastEnhancement()),
                                    copyOf(stock.blueContrastEnhancement())),
          mStyle(std::move(style)) {
        copyCommonProperties(&stock);
    }

    MultibandWithStyle* clone() const override {
        return new MultibandWithStyle(nullptr, *this, mStyle);
    }

    void writeXml(QDomDocument& document, QDomElement& parent) const override {
        QgsMultiBandColorRenderer::writeXml(document, parent);
        parent.lastChildElement().setAttribute(kStyleAttribute, mStyle);
    }

  private:
    static QgsContrastEnhancement* copyOf(const QgsContrastEnhancement* stretch) {
        return stretch != nullptr ? new QgsContrastEnhancement(*stretch) : nullptr;
    }

    QString mStyle;
};

template <typename Stock>
class VectorWithStyle : public Stock {
  public:
    VectorWithStyle(const QgsSingleSymbolRenderer& stock, QString style, QString loaded)
        : Stock(stock.symbol()->clone()), mStyle(std::move(style)), mLoaded(std::move(loaded)) {
        stock.copyRendererData(this);
    }

    VectorWithStyle(const QgsGraduatedSymbolRenderer& stock, QString style, QString loaded)
        : Stock(stock.classAttribute(), stock.ranges()),
          mStyle(std::move(style)),
          mLoaded(std::move(loaded)) {
        this->setSourceSymbol(stock.sourceSymbol() != nullptr ? stock.sourceSymbol()->clone()
                                                              : nullptr);
        this->setSourceColorRamp(
            stock.sourceColorRamp() != nullptr ? stock.sourceColorRamp()->clone() : nullptr);
        stock.copyRendererData(this);
    }

    Stock* clone() const override {
        return this->dump() == mLoaded ? new VectorWithStyle(*this, mStyle, mLoaded)
                                       : Stock::clone();
    }

    QDomElement save(QDomDocument& document, const QgsReadWriteContext& context) override {
        QDomElement element = Stock::save(document, context);
        if (this->dump() == mLoaded) {
            element.setAttribute(kStyleAttribute, mStyle);
        }
        return element;
    }

  private:
    QString mStyle;
    /// The stock copy's classes and colors.
    QString mLoaded;
};

}  // namespace

QgsRasterRenderer* carryingStyleOf(const QDomElement& element, QgsRasterRenderer* stock) {
    if (stock == nullptr || !element.hasAttribute(kStyleAttribute)) {
        return stock;
    }
    const std::unique_ptr<QgsRasterRenderer> owned(stock);
    const QString style = element.attribute(kStyleAttribute);
    if (const auto* const multiband = dynamic_cast<const QgsMultiBandColorRenderer*>(stock)) {
        return new MultibandWithStyle(stock->input(), *multiband, style);
    }
    return new PseudocolorWithStyle(
        stock->input(), dynamic_cast<const QgsSingleBandPseudoColorRenderer&>(*stock), style);
}

QgsFeatureRenderer* carryingStyleOf(const QDomElement& element, QgsFeatureRenderer* stock) {
    if (stock == nullptr || !element.hasAttribute(kStyleAttribute)) {
        return stock;
    }
    const std::unique_ptr<QgsFeatureRenderer> owned(stock);
    const QString style = element.attribute(kStyleAttribute);
    if (const auto* const single = dynamic_cast<const QgsSingleSymbolRenderer*>(stock)) {
        return new VectorWithStyle<QgsSingleSymbolRenderer>(*single, style, stock->dump());
    }
    return new VectorWithStyle<QgsGraduatedSymbolRenderer>(
        dynamic_cast<const QgsGraduatedSymbolRenderer&>(*stock), style, stock->dump());
}

}  // namespace midtone
