#pragma once

#include <qgscolorrampshader.h>
#include <qgsconfig.h>
#include <qgslayertreemodellegendnode.h>
#include <qgslegendsettings.h>
#include <qgsprocessingalgorithm.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsrasterlayerrenderer.h>
#include <qgsrastertransparency.h>
#include <qgsrendercontext.h>
#include <qgsscalecalculator.h>
#include <qgssinglebandpseudocolorrenderer.h>

#include <memory>
#include <optional>

#if _QGIS_VERSION_INT >= 33800
#include <qgsrasterlayerelevationproperties.h>
#include <qgsrasterlayertemporalproperties.h>
#endif

#if __has_include(<qgscolorrampimpl.h>)
#include <qgscolorrampimpl.h>
#else
#include <qgscolorramp.h>
#endif

// All that differs between the versions of QGIS.

#if _QGIS_VERSION_INT >= 32600
#define MIDTONE_OVERRIDE_SINCE_3_26 override
#else
#define MIDTONE_OVERRIDE_SINCE_3_26
#endif

namespace midtone::compat {

#if _QGIS_VERSION_INT >= 34400
using SldContext = QgsSldExportContext&;
using SldResult = bool;
inline void followProject(QgsScaleCalculator& calculator) {
    calculator.setMethod(QgsProject::instance()->scaleMethod());
}
#else
using SldContext = const QVariantMap&;
using SldResult = void;
inline void followProject(QgsScaleCalculator& /*calculator*/) {}
#endif

#if _QGIS_VERSION_INT >= 34200
inline constexpr auto kSubgroup = Qgis::LegendComponent::Subgroup;
inline constexpr auto kSymbol = Qgis::LegendComponent::Symbol;
inline constexpr auto kSymbolLabel = Qgis::LegendComponent::SymbolLabel;
#else
inline constexpr auto kSubgroup = QgsLegendStyle::Subgroup;
inline constexpr auto kSymbol = QgsLegendStyle::Symbol;
inline constexpr auto kSymbolLabel = QgsLegendStyle::SymbolLabel;
#endif

/// Gives the context of the drawing that asks for a block, or an empty one.
#if _QGIS_VERSION_INT >= 32400
inline QgsRenderContext drawingOf(const QgsRasterBlockFeedback& feedback) {
    return feedback.renderContext();
}
#else
// Only a private member leads there, and only an explicit instantiation may name that.
using DrawerMember = QgsRasterLayerRenderer* QgsRasterLayerRendererFeedback::*;
DrawerMember drawerMember();
template <DrawerMember kMember>
struct NamesDrawer {
    friend DrawerMember drawerMember() { return kMember; }
};
template struct NamesDrawer<&QgsRasterLayerRendererFeedback::mR>;
inline QgsRenderContext drawingOf(const QgsRasterBlockFeedback& feedback) {
    const auto* const own = qobject_cast<const QgsRasterLayerRendererFeedback*>(&feedback);
    return own != nullptr ? *(own->*drawerMember())->renderContext() : QgsRenderContext();
}
#endif

#if _QGIS_VERSION_INT >= 33000
inline constexpr auto kPoints = Qgis::GeometryType::Point;
inline constexpr auto kLines = Qgis::GeometryType::Line;
inline constexpr auto kPolygons = Qgis::GeometryType::Polygon;
inline constexpr auto kWkbNone = Qgis::WkbType::NoGeometry;
inline constexpr auto kWkbLine = Qgis::WkbType::LineString;
inline constexpr auto kWkbPolygon = Qgis::WkbType::Polygon;
using WkbType = Qgis::WkbType;
inline constexpr auto kMillimeters = Qgis::RenderUnit::Millimeters;
inline constexpr auto kKilometers = Qgis::DistanceUnit::Kilometers;
inline constexpr auto kAlphaBand = Qgis::RasterColorInterpretation::AlphaBand;
inline constexpr std::optional kInt8 = Qgis::DataType::Int8;
inline QFont labelFont(const QgsLegendSettings& legend) {
    return legend.style(kSymbolLabel).textFormat().toQFont();
}
inline QColor labelColor(const QgsLegendSettings& legend) {
    return legend.style(kSymbolLabel).textFormat().color();
}
#else
inline constexpr auto kPoints = QgsWkbTypes::PointGeometry;
inline constexpr auto kLines = QgsWkbTypes::LineGeometry;
inline constexpr auto kPolygons = QgsWkbTypes::PolygonGeometry;
inline constexpr auto kWkbNone = QgsWkbTypes::NoGeometry;
inline constexpr auto kWkbLine = QgsWkbTypes::LineString;
inline constexpr auto kWkbPolygon = QgsWkbTypes::Polygon;
using WkbType = QgsWkbTypes::Type;
inline constexpr auto kMillimeters = QgsUnitTypes::RenderMillimeters;
inline constexpr auto kKilometers = QgsUnitTypes::DistanceKilometers;
inline constexpr auto kAlphaBand = QgsRaster::AlphaBand;
inline constexpr std::optional<Qgis::DataType> kInt8;
inline QFont labelFont(const QgsLegendSettings& legend) {
    return legend.style(kSymbolLabel).font();
}
inline QColor labelColor(const QgsLegendSettings& legend) {
    return legend.fontColor();
}
#endif

#if _QGIS_VERSION_INT >= 33600
inline constexpr auto kWktForGdal = Qgis::CrsWktVariant::PreferredGdal;
inline constexpr auto kExactIntersect = Qgis::FeatureRequestFlag::ExactIntersect;
inline constexpr auto kNoGeometry = Qgis::FeatureRequestFlag::NoGeometry;
inline constexpr auto kAnyLayer = Qgis::ProcessingSourceType::MapLayer;
inline constexpr auto kAnyFeatures = Qgis::ProcessingSourceType::VectorAnyGeometry;
inline constexpr auto kLineLayer = Qgis::ProcessingSourceType::VectorLine;
inline constexpr auto kPolygonLayer = Qgis::ProcessingSourceType::VectorPolygon;
inline constexpr auto kAnyTable = static_cast<int>(Qgis::ProcessingSourceType::Vector);
inline constexpr auto kAnyField = Qgis::ProcessingFieldParameterDataType::Any;
inline constexpr auto kRealNumber = Qgis::ProcessingNumberParameterType::Double;
inline constexpr auto kFile = Qgis::ProcessingFileParameterBehavior::File;
inline constexpr auto kAdvanced = Qgis::ProcessingParameterFlag::Advanced;
inline constexpr auto kMainThread = Qgis::ProcessingAlgorithmFlag::NoThreading;
inline constexpr auto kUnchecked = Qgis::ProcessingFeatureSourceFlag::SkipGeometryValidityChecks;
using AlgorithmFlags = Qgis::ProcessingAlgorithmFlags;
inline constexpr int kRuleKeyRole =
    static_cast<int>(QgsLayerTreeModelLegendNode::CustomRole::RuleKey);
inline constexpr int kNodeTypeRole =
    static_cast<int>(QgsLayerTreeModelLegendNode::CustomRole::NodeType);
#else
inline constexpr auto kWktForGdal = QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL;
inline constexpr auto kExactIntersect = QgsFeatureRequest::ExactIntersect;
inline constexpr auto kNoGeometry = QgsFeatureRequest::NoGeometry;
inline constexpr auto kAnyLayer = QgsProcessing::TypeMapLayer;
inline constexpr auto kAnyFeatures = QgsProcessing::TypeVectorAnyGeometry;
inline constexpr auto kLineLayer = QgsProcessing::TypeVectorLine;
inline constexpr auto kPolygonLayer = QgsProcessing::TypeVectorPolygon;
inline constexpr auto kAnyTable = QgsProcessing::TypeVector;
inline constexpr auto kAnyField = QgsProcessingParameterField::Any;
inline constexpr auto kRealNumber = QgsProcessingParameterNumber::Double;
inline constexpr auto kFile = QgsProcessingParameterFile::File;
inline constexpr auto kAdvanced = QgsProcessingParameterDefinition::FlagAdvanced;
inline constexpr auto kMainThread = QgsProcessingAlgorithm::FlagNoThreading;
inline constexpr auto kUnchecked = QgsProcessingFeatureSource::FlagSkipGeometryValidityChecks;
using AlgorithmFlags = QgsProcessingAlgorithm::Flags;
inline constexpr int kRuleKeyRole = QgsLayerTreeModelLegendNode::RuleKeyRole;
inline constexpr int kNodeTypeRole = QgsLayerTreeModelLegendNode::NodeTypeRole;
#endif

#if _QGIS_VERSION_INT >= 33800
inline constexpr auto kDiscrete = Qgis::ShaderInterpolationMethod::Discrete;
inline constexpr auto kInterpolated = Qgis::ShaderInterpolationMethod::Linear;
using FieldType = QMetaType::Type;
inline int bandOf(const QgsSingleBandPseudoColorRenderer& renderer) {
    return renderer.inputBand();
}
inline double opacityOf(const QgsRasterTransparency& rules, double value, double ofLayer) {
    return rules.opacityForValue(value) * ofLayer;
}
inline double opacityOf(const QgsRasterTransparency& rules, double red, double green, double blue,
                        double ofLayer) {
    return rules.opacityForRgbValues(red, green, blue) * ofLayer;
}
/// Tells whether the temporal or elevation controller may show this band instead of the renderer's.
inline bool mayStepTo(const QgsRasterLayer& layer, int band) {
    // These two methods of QGIS change nothing, but are not declared const.
    auto& open = const_cast<QgsRasterLayer&>(layer);
    const auto& time = *static_cast<QgsRasterLayerTemporalProperties*>(open.temporalProperties());
    const auto& height =
        *static_cast<QgsRasterLayerElevationProperties*>(open.elevationProperties());
    using Height = Qgis::RasterElevationMode;
    return (time.isActive() && time.mode() == Qgis::RasterTemporalMode::FixedRangePerBand &&
            time.fixedRangePerBand().contains(band)) ||
           (height.isEnabled() && (height.mode() == Height::DynamicRangePerBand ||
                                   (height.mode() == Height::FixedRangePerBand &&
                                    height.fixedRangePerBand().contains(band))));
}
#else
inline constexpr auto kDiscrete = QgsColorRampShader::Discrete;
inline constexpr auto kInterpolated = QgsColorRampShader::Interpolated;
using FieldType = QVariant::Type;
inline int bandOf(const QgsSingleBandPseudoColorRenderer& renderer) {
    return renderer.band();
}
inline double opacityOf(const QgsRasterTransparency& rules, double value, double ofLayer) {
    return rules.alphaValue(value, static_cast<int>(ofLayer * 255)) / 255.0;
}
inline double opacityOf(const QgsRasterTransparency& rules, double red, double green, double blue,
                        double ofLayer) {
    return rules.alphaValue(red, green, blue, static_cast<int>(ofLayer * 255)) / 255.0;
}
inline bool mayStepTo(const QgsRasterLayer& /*layer*/, int /*band*/) {
    return false;
}
#endif

/// Deduces how a legend node's draw() takes its context: by pointer, or later by reference.
template <typename Result, typename Context>
Context contextOf(Result (QgsLayerTreeModelLegendNode::*)(const QgsLegendSettings&, Context));
using LegendContext = decltype(contextOf(&QgsLayerTreeModelLegendNode::draw));
template <typename Context>
Context* pointerTo(Context& context) {
    return &context;
}
template <typename Context>
Context* pointerTo(Context* context) {
    return context;
}

/// Makes a simple symbol that the caller owns, whether QGIS hands over a plain or a unique pointer.
template <typename Symbol>
Symbol* simpleSymbol(const QVariantMap& properties) {
    return std::unique_ptr<Symbol>(Symbol::createSimple(properties)).release();
}

/// Gives a point cloud's index as something to point through, and a node's children. Later versions
/// hand the index over by value.
#if _QGIS_VERSION_INT >= 34200
auto indexOf(const auto& provider) {
    auto index = provider.index();
    return index ? std::optional(index) : std::nullopt;
}
auto childrenOf(const auto& index, const auto& node) {
    return index.getNode(node).children();
}
#else
auto indexOf(const auto& provider) {
    return provider.index();
}
auto childrenOf(const auto& index, const auto& node) {
    return index.nodeChildren(node);
}
#endif

/// These read and set a point cloud's filter, which the first versions do not have.
#if _QGIS_VERSION_INT >= 32600
QString filterOf(const auto& cloud) {
    return cloud.subsetString();
}
void setFilter(auto& provider, const QString& filter) {
    provider.setSubsetString(filter);
}
#else
QString filterOf(const auto& /*cloud*/) {
    return {};
}
void setFilter(auto& /*provider*/, const QString& /*filter*/) {}
#endif

/// Whether this QGIS reads two Float16 cells' bits as one Float32, unless the band is packed.
inline constexpr bool kMisreadsFloat16 = _QGIS_VERSION_INT < 34409;

inline QgsField fieldOf(const QString& name, QMetaType::Type type) {
    return {name, static_cast<FieldType>(type)};
}

inline bool holdsText(const QgsField& field) {
    return field.type() == static_cast<FieldType>(QMetaType::QString);
}

/// Reads a parameter that lists fields.
inline QStringList namesIn(const QgsProcessingParameterDefinition& parameter,
                           const QVariantMap& values, QgsProcessingContext& context) {
#if _QGIS_VERSION_INT >= 33200
    return QgsProcessingParameters::parameterAsStrings(&parameter, values, context);
#else
    return QgsProcessingParameters::parameterAsFields(&parameter, values, context);
#endif
}

}  // namespace midtone::compat
