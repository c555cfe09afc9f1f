#include "plugin/cli/mistakes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {
namespace {

/// What matplotlib, GeoPandas and QGIS call some of the options.
constexpr auto kOthersWords =
    std::to_array<std::pair<std::string_view, const char*>>({{"--cmap", "--palette"},
                                                             {"--colormap", "--palette"},
                                                             {"--ramp", "--palette"},
                                                             {"--column", "--field"},
                                                             {"--scheme", "--method"},
                                                             {"--mode", "--method"},
                                                             {"-k", "--classes"}});

std::string wayOutOfFlag(const std::string& flag, const CLI::App& command, const CLI::App& app) {
    for (const auto& [theirs, ours] : kOthersWords) {
        if (flag == theirs && command.get_option_no_throw(ours) != nullptr) {
            return fmt::format("Did you mean {}?", ours);
        }
    }
    std::vector<std::string> others;
    for (const CLI::App* const other : app.get_subcommands({})) {
        if (other->get_option_no_throw(flag) != nullptr) {
            others.push_back(other->get_name());
        }
    }
    if (!others.empty()) {
        return fmt::format("It is for {}.", fmt::join(others, ", "));
    }
    std::vector<std::string> names;
    for (const CLI::Option* const option : command.get_options()) {
        names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
    }
    const auto meant =
        likelyName(names, flag.substr(std::min(flag.size(), flag.find_first_not_of('-'))));
    return meant ? fmt::format("Did you mean --{}?", *meant) : "See --help.";
}

}  // namespace

std::string messageFor(const CLI::ParseError& error, const CLI::App& app) {
    const std::vector<std::string> extras = app.remaining(true);
    const auto chosen = app.get_subcommands();
    if (chosen.empty() && !extras.empty()) {
        std::vector<std::string> names;
        for (const CLI::App* const command : app.get_subcommands({})) {
            names.push_back(command->get_name());
        }
        const auto meant = likelyName(names, extras[0]);
        return fmt::format("There is no command \"{}\". {}", excerpt(extras[0]),
                           meant ? fmt::format("Did you mean {}?", *meant) : "See --help.");
    }
    for (const std::string& word : extras) {
        if (const std::string flag = word.substr(0, word.find('=')); flag.starts_with('-')) {
            return fmt::format("{} has no flag {}. {}", chosen[0]->get_name(), excerpt(flag),
                               wayOutOfFlag(flag, *chosen[0], app));
        }
    }
    return std::string(error.what()) + ". See --help.";
}

}  // namespace midtone
