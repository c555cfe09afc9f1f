// The options' vocabulary as Processing parameters.

#include <qgsprocessingparameters.h>

#include <algorithm>

#include "engine/base/text_file.h"
#include "engine/formats/scale_json.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

bool isCommon(std::string_view name) {
    constexpr std::array<std::string_view, 7> kCommon{"center",  "method", "sides", "classes",
                                                      "palette", "band",   "field"};
    return std::ranges::find(kCommon, name) != kCommon.end();
}

// Numbers are text: QGIS's boxes keep six decimals, and data come in any units.
std::unique_ptr<QgsProcessingParameterDefinition> parameterFor(const OptionInfo& info) {
    const QString name = qtText(info.name);
    const QString form = qtText(info.form);
    QString caption = QString(name).replace('-', ' ');
    caption[0] = caption[0].toUpper();
    if (form.isEmpty()) {
        return std::make_unique<QgsProcessingParameterBoolean>(name, caption, false, true);
    }
    if (form == form.toLower()) {
        return std::make_unique<QgsProcessingParameterEnum>(name, caption, form.split('|'), false,
                                                            QVariant(), true, true);
    }
    return std::make_unique<QgsProcessingParameterString>(
        name,
        form.contains('|') ? caption + " (" + form.toLower().replace("|", ", ") + ")" : caption,
        QVariant(), false, true);
}

}  // namespace

void Algorithm::addChoice(const QString& name, const QString& description,
                          std::span<const std::string_view> words, bool isOptional) {
    const QStringList list = qtText(choices(words)).split('|');
    addParameter(new QgsProcessingParameterEnum(
        name, description, list, false, isOptional ? QVariant() : list.front(), isOptional, true));
}

void Algorithm::addOptions(const std::vector<std::string_view>& names) {
    for (const OptionInfo& info : knownOptions()) {
        if (std::ranges::find(names, info.name) == names.end()) {
            continue;
        }
        auto parameter = parameterFor(info);
        parameter->setHelp(qtText(info.help));
        if (!isCommon(info.name)) {
            parameter->setFlags(parameter->flags() | compat::kAdvanced);
        }
        addParameter(parameter.release());
    }
}

void Algorithm::addRecipeOptions() {
    std::vector<std::string_view> names;
    for (const OptionInfo& info : knownOptions()) {
        if (info.group < OptionGroup::Values) {
            names.push_back(info.name);
        }
    }
    addOptions(names);
}

Options Algorithm::optionsIn(const QVariantMap& parameters, QgsProcessingContext& context) const {
    Options options;
    for (const OptionInfo& info : knownOptions()) {
        const QString name = qtText(info.name);
        if (parameterDefinition(name) == nullptr) {
            continue;
        }
        const QVariant given = parameters.value(name);
        const bool isList = given.userType() == QMetaType::QVariantList ||
                            given.userType() == QMetaType::QStringList;
        const QString text =
            info.form.empty() ? QString(parameterAsBoolean(parameters, name, context) ? "true" : "")
            : isList          ? given.toStringList().join(',')
                              : parameterAsString(parameters, name, context);
        if (!text.isEmpty()) {
            setOption(options, info.name, text.toStdString());
        }
    }
    checkOptions(options);
    return options;
}

void Algorithm::addScaleFile(const QString& description, bool isOptional) {
    addParameter(new QgsProcessingParameterFile("SCALE", description, compat::kFile, {}, {},
                                                isOptional, tr("Midtone scales (*.json)")));
}

std::optional<Scale> Algorithm::scaleIn(const QVariantMap& parameters,
                                        QgsProcessingContext& context) const {
    const QString file = parameterAsFile(parameters, "SCALE", context);
    return file.isEmpty() ? std::nullopt
                          : std::optional(parseTextFile(pathOf(file), scaleFromText));
}

}  // namespace midtone
