#include <gdal.h>

#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "plugin/cli/command_line.h"
#include "plugin/cli/interruption.h"
#include "plugin/cli/manual_page.h"
#include "plugin/cli/mistakes.h"
#include "renderer/gdal/driver/driver.h"
#include "renderer/gdal/vrt/pixel_function.h"

namespace midtone {
namespace {

constexpr int kBadData = 1;
constexpr int kBadCall = 2;

constexpr int kCacheBytes = 48 << 20;

int complain(const std::string& message, int status) {
    std::cerr << "midtone: " << withoutTokens(message) << '\n';
    return status;
}

int run(int argc, char** argv) {
    CLI::App app("Colors maps about a meaningful center, or evenly over skewed data.", "midtone");
    app.set_version_flag("--version", "midtone " MIDTONE_VERSION);
    Call call;
    addCommands(app, call);
    // Only the build calls this, so no help lists it.
    const CLI::Option* const wantsManual = app.add_flag("--manual-page")->group("");
    const InterruptionWatch watch;
    GDALAllRegister();
    // Blocks are read once, so GDAL's share of all the memory would only fill up.
    if (CPLGetConfigOption("GDAL_CACHEMAX", nullptr) == nullptr) {
        GDALSetCacheMax64(kCacheBytes);
    }
    registerPixelFunction();
    registerDriver();
#ifdef _WIN32
    argv = app.ensure_utf8(argv);
#endif
    try {
        app.parse(wordsToParse({argv, static_cast<std::size_t>(argc)}));
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        return complain(messageFor(error, app), kBadCall);
    }
    if (*wantsManual) {
        std::cout << manualPage(app);
        return 0;
    }
    return app.get_subcommands().empty() ? complain("Name a command.\n" + app.help(), kBadCall) : 0;
}

}  // namespace
}  // namespace midtone

int main(int argc, char** argv) {
    try {
        return midtone::run(argc, argv);
    } catch (const midtone::BadOption& error) {
        return midtone::complain(error.what(), midtone::kBadCall);
    } catch (const std::exception& error) {
        return midtone::complain(error.what(), midtone::kBadData);
    }
}
