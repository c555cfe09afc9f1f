// The vocabulary, for programs that build their own controls from it.

#include "engine/base/text.h"
#include "engine/color/palettes.h"
#include "plugin/c/boundary.h"

namespace midtone {
namespace {

Json choicesOf(const OptionInfo& info) {
    Json list = Json::array();
    if (info.name == "method") {
        for (const Method& method : allMethods()) {
            list.push_back(
                {{"name", method.name}, {"title", method.title}, {"help", method.purpose}});
        }
    } else if (info.name == "palette") {
        for (const Palette& palette : builtInPalettes()) {
            list.push_back({{"name", palette.name},
                            {"kind", nameOf(palette.kind)},
                            {"colors", jsonValue(palette.colors())}});
        }
    } else if (!info.form.empty() && info.form == lowerCase(info.form)) {
        for (const std::string_view word : split(info.form, '|')) {
            list.push_back({{"name", word}});
        }
    }
    return list;
}

}  // namespace
}  // namespace midtone

char* midtoneListOptions(const char* options, char** table) {
    using namespace midtone;
    return errorOf([=] {
        needed(table, "table");
        const Options present = optionsFromJson(objectIn(options));
        const Json values = toJson(present);
        Json rows = Json::array();
        for (const OptionInfo& info : knownOptions()) {
            rows.push_back({{"name", info.name},
                            {"title", info.title},
                            {"group", lowerCase(nameOf(info.group))},
                            {"form", info.form},
                            {"common", info.has(Trait::Common)},
                            {"help", info.help},
                            {"choices", choicesOf(info)},
                            {"value", values.value(std::string(info.name), Json())},
                            {"applies", optionApplies(info.name, present.recipe)}});
        }
        *table = ownedText(jsonText(rows)).release();
    });
}
