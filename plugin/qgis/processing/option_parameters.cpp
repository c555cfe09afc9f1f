// The options' vocabulary as Processing parameters.

#include <qgsprocessingparameters.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/tables/field_names.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/option_pickers.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

bool isGiven(const QVariant& value) {
    return !value.isNull() && value != QVariant("") &&
           !(value.userType() == QMetaType::Bool && !value.toBool());
}

/// An option's name may have `_` for `-`, but Processing tells capitals from small letters.
QString parameterNameOf(const QString& key) {
    return key == key.toLower() ? qtText(optionSpelling(key.toStdString())) : key;
}

QVariantMap withHyphens(const QVariantMap& parameters) {
    QVariantMap spelled = parameters;
    for (auto given = parameters.begin(); given != parameters.end(); ++given) {
        const QString name = parameterNameOf(given.key());
        if (name == given.key() || !isGiven(given.value())) {
            continue;
        }
        if (isGiven(spelled.value(name)) && spelled[name] != given.value()) {
            throw BadOption("{} and {} are one option. Give it once.", name.toStdString(),
                            given.key().toStdString());
        }
        spelled[name] = given.value();
    }
    return spelled;
}

// QGIS's own parameters for numbers keep six decimals, and data come in any units.
std::unique_ptr<QgsProcessingParameterDefinition> parameterFor(const OptionInfo& info) {
    const QString name = qtText(info.name);
    const QString form = qtText(info.form);
    const QString caption = qtText(info.title);
    if (form.isEmpty()) {
        return std::make_unique<QgsProcessingParameterBoolean>(name, caption, false, true);
    }
    if (form == form.toLower()) {
        return std::make_unique<QgsProcessingParameterEnum>(name, caption, form.split('|'), false,
                                                            QVariant(), true, true);
    }
    return std::make_unique<OptionParameter>(info);
}

}  // namespace

void Algorithm::addChoice(const QString& name, const QString& description,
                          std::span<const std::string_view> words, bool isOptional) {
    const QStringList list = qtText(choices(words)).split('|');
    addParameter(new QgsProcessingParameterEnum(
        name, description, list, false, isOptional ? QVariant() : list.front(), isOptional, true));
}

void Algorithm::addOptions(const std::vector<OptionInfo>& options) {
    for (const OptionInfo& info : options) {
        if (parameterDefinition(qtText(info.name)) != nullptr) {
            continue;
        }
        auto parameter = parameterFor(info);
        parameter->setHelp(qtText(info.help));
        if (!info.has(Trait::Common)) {
            parameter->setFlags(parameter->flags() | compat::kAdvanced);
        }
        addParameter(parameter.release());
    }
}

void Algorithm::checkAreKnown(const QVariantMap& parameters) const {
    std::vector<std::string> names;
    for (const QgsProcessingParameterDefinition* const known : parameterDefinitions()) {
        names.push_back(known->name().toStdString());
    }
    for (auto given = parameters.begin(); given != parameters.end(); ++given) {
        // In another letter case, QGIS finds the definition but not the value.
        const std::string key = given.key().toStdString();
        if (isGiven(given.value()) &&
            std::ranges::count(names, parameterNameOf(given.key()).toStdString()) == 0) {
            throw BadOption("{} is no option of midtone:{}. Its options include {}.", key,
                            name().toStdString(), namesNear(names, key));
        }
    }
}

Options Algorithm::optionsIn(const QVariantMap& asSpelled, QgsProcessingContext& context) const {
    const QVariantMap parameters = withHyphens(asSpelled);
    Options options;
    for (const OptionInfo& info : knownOptions()) {
        const QString name = qtText(info.name);
        if (parameterDefinition(name) == nullptr) {
            continue;
        }
        const QString text =
            info.form.empty()
                ? QString(parameterAsBoolean(parameters, name, context) ? "true" : "")
                : optionTextOf(*parameterDefinition(name), parameters.value(name), context);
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

std::optional<Coloring> Algorithm::scaleIn(const QVariantMap& parameters,
                                           QgsProcessingContext& context) const {
    const QString file = parameterAsFile(parameters, "SCALE", context);
    return file.isEmpty() ? std::nullopt
                          : std::optional(parseTextFile(pathOf(file), coloringFromText));
}

}  // namespace midtone
