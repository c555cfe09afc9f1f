// The formats that are lines of numbers and colors.

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.h"
#include "engine/export/writers.h"

namespace midtone {
namespace {

std::string grassColor(Color color) {
    return color.alpha == 0 ? "255:255:255"
                            : fmt::format("{}:{}:{}", color.red, color.green, color.blue);
}

std::string gmtColor(Color color) {
    const std::string channels = fmt::format("{}/{}/{}", color.red, color.green, color.blue);
    return color.alpha == 255 ? channels
                              : fmt::format("{}@{:.4g}", channels, 100 - color.alpha / 2.55);
}

}  // namespace

std::vector<std::pair<double, const Step*>> endsOf(const std::vector<Step>& steps,
                                                   bool reachesFar) {
    std::vector<std::pair<double, const Step*>> ends;
    const auto add = [&ends](double value, const Step& step) {
        if (std::isfinite(value) && (ends.empty() || value > ends.back().first)) {
            ends.emplace_back(value, &step);
        }
    };
    constexpr double kFarFloat = std::numeric_limits<float>::max();
    if (reachesFar && steps.front().lowest > -kFarFloat) {
        add(-kFarFloat, steps.front());
    }
    for (const Step& step : steps) {
        add(step.lowest, step);
        add(step.highest, step);
    }
    if (reachesFar) {
        add(kFarFloat, steps.back());
    }
    return ends;
}

Exported gdaldemRules(const Scale& scale, const std::vector<Step>& steps,
                      const ExportTarget& target) {
    const Color missing = scale.palette()[kMissingIndex];

    std::string text =
        "# For gdaldem color-relief -alpha. Each class has two lines, so that no colors blend.\n";
    const auto addLine = [&text](const auto& value, Color color) {
        text +=
            fmt::format("{} {} {} {} {}\n", value, color.red, color.green, color.blue, color.alpha);
    };
    // Without this line, NaN gets the last color.
    addLine("nan", missing);
    // The steps for known cells have one for no-data. Otherwise gdaldem looks that value up.
    if (!target.cells) {
        addLine("nv", missing);
    }
    for (const auto& [value, step] : endsOf(steps, false)) {
        addLine(value, step->color);
    }
    return withRoundingWarning({text}, "gdaldem", target);
}

Exported grassRules(const Scale& scale, const std::vector<Step>& steps,
                    const ExportTarget& /*target*/) {
    std::string text =
        "# For r.colors rules=. Each class has two lines, so that no colors blend.\n";
    for (const auto& [value, step] : endsOf(steps, true)) {
        text += fmt::format("{} {}\n", value, grassColor(step->color));
    }
    text += fmt::format("nv {}\n", grassColor(scale.palette()[kMissingIndex]));
    return Exported{text}.warningIf(
        std::ranges::any_of(steps, [](const Step& step) { return step.color.alpha < 255; }),
        "GRASS's rules have no transparency, so translucent colors become opaque, and transparent "
        "ones white.");
}

Exported cptTable(const Scale& scale, const std::vector<Step>& steps,
                  const ExportTarget& /*target*/) {
    std::string text = "# COLOR_MODEL = RGB\n";
    std::vector<Step> slices = steps;
    std::erase_if(slices, [](const Step& step) { return step.isOutside; });
    // A slice includes its start, and only the last one its end.
    for (std::size_t i = 0; i < slices.size(); ++i) {
        const Step& slice = slices[i];
        const double end = i + 1 < slices.size()
                               ? slices[i + 1].lowest
                               : std::max(slice.highest, withoutSubnormal(justAbove(slice.lowest)));
        text += fmt::format("{0}\t{2}\t{1}\t{2}\t;{3}\n", slice.lowest, end, gmtColor(slice.color),
                            replaced(replaced(slice.label, "\n", " "), "\r", " "));
    }
    return {text + fmt::format("B\t{}\nF\t{}\nN\t{}\n", gmtColor(steps.front().color),
                               gmtColor(steps.back().color),
                               gmtColor(scale.palette()[kMissingIndex]))};
}

}  // namespace midtone
