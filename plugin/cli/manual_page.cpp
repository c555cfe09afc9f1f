#include "plugin/cli/manual_page.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr const char* kEnd = R"(.SH EXIT STATUS
0, 1 for bad data, or 2 for a bad call.
.SH SEE ALSO
.BR gdal_translate (1),
.BR gdaldem (1),
and the manual in /usr/share/doc/midtone.
)";

std::string roff(const std::string& text) {
    return "\\&" + replaced(replaced(text, "\\", "\\e"), "-", "\\-");
}

std::string entryFor(const CLI::Option& option) {
    return fmt::format(
        ".TP\n\\fB{}\\fR {}\n{}\n", roff(option.get_name(false, true)),
        option.get_positional() ? "" : roff(replaced(option.get_type_name(), "|", " | ")),
        roff(option.get_description()));
}

}  // namespace

std::string manualPage(const CLI::App& app) {
    std::string page = fmt::format(
        ".TH MIDTONE 1 \"\" \"{}\"\n.ds AD l\n.ad l\n.nh\n.SH NAME\nmidtone \\- {}\n.SH SYNOPSIS\n"
        ".B midtone\n.I COMMAND\n[\\fIOPTION\\fR]... [\\fIINPUT\\fR]...\n.SH COMMANDS\n",
        app.version(), app.get_description());
    std::string vocabulary;
    std::set<std::string> seen;
    for (const CLI::App* const command : app.get_subcommands({})) {
        page += fmt::format(".SS {}\n{}.\n", command->get_name(), roff(command->get_description()));
        std::vector<std::string> shared;
        for (const CLI::Option* const option : command->get_options()) {
            if (option == command->get_help_ptr()) {
                continue;
            }
            if (option->get_group() == command->get_help_ptr()->get_group()) {
                page += entryFor(*option);
            } else {
                shared.push_back(option->get_name());
                vocabulary += seen.insert(shared.back()).second ? entryFor(*option) : "";
            }
        }
        if (!shared.empty()) {
            page += ".PP\n" + roff(fmt::format("From OPTIONS: {}.\n", fmt::join(shared, ", ")));
        }
        page += ".PP\n" + replaced(roff(command->get_footer()), "\n  ", "\n.br\n") + "\n";
    }
    return page + ".SH OPTIONS\n" + vocabulary + kEnd;
}

}  // namespace midtone
