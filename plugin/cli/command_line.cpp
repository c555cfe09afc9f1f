#include "plugin/cli/command_line.h"

#include "engine/base/file_names.h"
#include "engine/compare/comparison.h"
#include "plugin/cli/commands.h"
#include "plugin/cli/messages.h"

namespace midtone {
namespace {

constexpr int kMostColorsToPrint = 1 << 16;

constexpr const char* kManyInputs =
    "Rasters, vector files, summaries, or @FILE with one of those a line";

std::vector<OptionInfo> fittingOptions() {
    return optionsWith(
        {Trait::ShapesScale, Trait::Combines, Trait::ReadsCells, Trait::ReadsFeatures});
}

std::vector<OptionInfo> allBut(std::string_view name, std::vector<OptionInfo> options) {
    std::erase_if(options, [name](const OptionInfo& info) { return info.name == name; });
    return options;
}

void addVocabulary(CLI::App& command, Call& call, const std::vector<OptionInfo>& options) {
    for (const OptionInfo& info : options) {
        const std::string flag = "--" + std::string(info.name);
        if (command.get_option_no_throw(flag) != nullptr) {
            continue;
        }
        const std::string help(info.help);
        const auto set = [&call, name = info.name](const std::string& text) {
            setOption(call.options, name, text);
        };
        CLI::Option* const option =
            info.form.empty()
                ? command.add_flag_callback(
                      flag, [set] { set("true"); }, help)
                : command.add_option_function<std::string>(flag, set, help)->type_name(info.form);
        option->group(std::string(nameOf(info.group)));
    }
}

// From 2.5, CLI11 wraps the footer, which would break an example in two when it is pasted.
void keepFooterOnOneLine(auto& formatter) {
    if constexpr (requires { formatter.footer_paragraph_width(0); }) {
        formatter.footer_paragraph_width(1000);
    }
}

void checkOptionsOf(const Call& call) {
    checkOptions(call.options);
}

CLI::App& addCommand(CLI::App& app, Call& call, const char* name, const char* help,
                     const char* example, const std::function<void(const Call&)>& run,
                     void (*check)(const Call&) = checkOptionsOf) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.footer(std::string("Example:\n  midtone ") + name + " " + example);
    keepFooterOnOneLine(*command.get_formatter());
    command.callback([&call, run, check] {
        check(call);
        const ResultsOnly resultsOnly;
        try {
            run(call);
        } catch (const std::bad_alloc&) {
            throw BadData("There is not enough memory for {}. Free some, or take a part at a time.",
                          call.inputs.empty() ? call.scaleFile : call.inputs.front());
        }
    });
    return command;
}

CLI::Option& addOutput(CLI::App& command, Call& call, const char* help) {
    const auto setOutput = [&call](const std::string& name) { call.output = pathOf(name); };
    CLI::Option& output = *command.add_option_function<std::string>("-o,--output", setOutput, help)
                               ->type_name("FILE");
    command.add_flag("--overwrite", call.overwrite, "Replace the output if it exists");
    return output;
}

void addInput(CLI::App& command, Call& call, const char* help) {
    command.add_option("INPUT", call.inputs, help)
        ->required()
        ->expected(1)
        ->allow_extra_args(false);
}

template <typename Enum>
void addWord(CLI::App& command, const char* flag, auto& value, const char* help) {
    command
        .add_option_function<std::string>(
            flag, [&value, flag](const std::string& word) { value = enumFor<Enum>(flag, word); },
            help)
        ->type_name(choices(kEnumNames<Enum>));
}

void addThreads(CLI::App& command, Call& call) {
    constexpr int kMostThreads = 1024;
    command.add_option("--threads", call.threads, "For a large raster (default: one a core)")
        ->check(CLI::Range(1, kMostThreads));
}

void addJoin(CLI::App& command, Call& call) {
    CLI::Option* const table =
        command.add_option("--join", call.join.table, "Take the fields of this table too")
            ->type_name("FILE")
            ->group("Values");
    command
        .add_option("--on", call.join.on,
                    "The layer's field and the table's column that hold the same keys")
        ->type_name("A=B")
        ->needs(table)
        ->group("Values");
}

void addCreationOptions(CLI::App& command, Call& call) {
    command
        .add_option("--co", call.creationOptions,
                    "A GDAL creation option of the output; may be repeated")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
}

void addScaleAndRgba(CLI::App& command, Call& call) {
    command.add_option("--scale", call.scaleFile, "Use this scale from `midtone fit`")
        ->type_name("FILE");
    command.add_flag("--rgba", call.rgba, "Four bands in place of one with a palette");
    addThreads(command, call);
}

void addMapFlags(CLI::App& paint, Call& call) {
    MapFlags& map = call.map;
    const auto addText = [&](const char* flag, auto& value, const char* form, const char* help) {
        return paint.add_option(flag, value, help)->type_name(form)->allow_extra_args(false);
    };
    const auto takeLegend = [&call](const CLI::results_t& words) {
        call.map.wantsLegend = true;
        if (words.back() != "true") {
            setOption(call.options, "legend", words.back());
        }
        return true;
    };
    paint
        .add_option("--legend", takeLegend,
                    "Make a raster's PNG a map with a legend. bar or swatches may follow")
        ->expected(0);
    addText("--heading", map.words.heading, "TEXT", "The map's title, above it");
    addText("--caption", map.words.caption, "TEXT", "Its source, below it");
    addText("--overlay", map.overlays, "FILE", "Lines or outlines on top; may be repeated");
    addText("--crs", call.crs, "CRS",
            "The map's projection, such as EPSG:8857, or that of coordinates without one")
        ->group("Maps");
    paint
        .add_option_function<int>(
            "--size", [&map](int side) { map.side = side; },
            "The map's longer side, in pixels (default: about 1200)")
        ->check([](const std::string& text) -> std::string {
            return CLI::Range(100, 10'000)(text).empty()
                       ? ""
                       : "give the map's longer side as one number, from 100 to 10000";
        })
        ->group("Maps");
    paint.add_flag("--no-insets", map.refusesInsets, "Leave remote islands where they lie")
        ->group("Maps");
    addText("--also", map.also, "FIELD", "On a page, a further field to choose; may be repeated")
        ->group("Maps");
    addText("--name", map.name, "FIELD|none", "On a page, what each feature is called")
        ->group("Maps");
    addText("--basemap", map.basemap, "URL", "On a page, tiles underneath, with {z}, {x} and {y}")
        ->group("Maps");
}

/// Puts some whole calls before the flags.
class PaintFormatter : public CLI::Formatter {
  public:
    std::string make_description(const CLI::App* command) const override {
        return command->get_description() + R"(:

  midtone paint rain.tif --legend -o map.png
  midtone paint towns.gpkg --field change --center 0 --heading "Growth" -o map.pdf
  midtone paint counties.zip --join votes.csv --on GEOID=fips --field margin -o map.html

The first flags are all that most maps need.

)";
    }
};

void addPaintCommand(CLI::App& app, Call& call) {
    CLI::App& paint =
        addCommand(app, call, "paint",
                   "Write a map, a web page, a colored image, or features with their colors",
                   "relief.tif --center 0 --sides full -o relief.png", runPaint);
    paint.formatter(std::make_shared<PaintFormatter>());
    keepFooterOnOneLine(*paint.get_formatter());
    addInput(paint, call, "A raster, a vector file or a table");
    addOutput(paint, call,
              "A map (.png, .svg, .pdf), a web page (.html), an image (.tif), or features (.gpkg "
              "and others)")
        .required();
    for (const char* const name :
         {"field", "band", "center", "method", "classes", "palette", "reverse", "title"}) {
        addVocabulary(paint, call, {*findOption(name)});
    }
    addJoin(paint, call);
    for (CLI::Option* const option : paint.get_options()) {
        option->group(paint.get_help_ptr()->get_group());
    }
    addMapFlags(paint, call);
    addVocabulary(paint, call, fittingOptions());
    addVocabulary(paint, call, optionsWith({Trait::PlacesPoints, Trait::ShapesLegend}));
    addScaleAndRgba(paint, call);
    paint.add_option("--format", call.format, "In place of the output's ending")
        ->type_name("gtiff|cog|png|svg|pdf|html|DRIVER");
    addCreationOptions(paint, call);
    for (const char* const flag : {"--scale", "--rgba", "--threads", "--format", "--co"}) {
        paint.get_option(flag)->group("Files");
    }
}

void addCompareCommand(CLI::App& app, Call& call) {
    const auto check = [](const Call& own) {
        checkOptionsToCompare(own.options, own.methodsToCompare);
    };
    CLI::App& compare =
        addCommand(app, call, "compare", "Try every method on the same data",
                   "counties.gpkg --field density --classes 5 -o methods.html", runCompare, check);
    addInput(compare, call, "A raster or a vector file");
    addOutput(compare, call, "A page with a map and a plot for each method");
    const auto takeMethods = [&call](const std::string& list) {
        for (const std::string_view name : split(list, ',')) {
            Options one;
            setOption(one, "method", name);
            call.methodsToCompare.push_back(one.recipe.method.value());
        }
    };
    compare
        .add_option_function<std::string>("--method,--methods", takeMethods,
                                          "Try only these (default: all)")
        ->type_name("NAME,NAME...");
    addThreads(compare, call);
    addJoin(compare, call);
    addVocabulary(
        compare, call,
        allBut("palette-values", optionsWith({Trait::ShapesScale, Trait::ReadsCells,
                                              Trait::ReadsFeatures, Trait::PlacesPoints})));
}

void addScaleCommands(CLI::App& app, Call& call) {
    CLI::App& fit = addCommand(app, call, "fit", "Fit one scale over all the inputs",
                               "counties.gpkg --field change --center 0 --method round", runFit);
    fit.add_option("INPUT", call.inputs, kManyInputs)->required();
    addOutput(fit, call, "The scale file (default: standard output)");
    addThreads(fit, call);
    addJoin(fit, call);
    addVocabulary(fit, call, fittingOptions());

    CLI::App& summarize = addCommand(app, call, "summarize",
                                     "Store the inputs' distribution, to merge and fit it later",
                                     "tile1.tif tile2.tif -o part1.summary", runSummarize);
    summarize.add_option("INPUT", call.inputs, kManyInputs)->required();
    addOutput(summarize, call, "The summary").required();
    addThreads(summarize, call);
    addJoin(summarize, call);
    addVocabulary(summarize, call,
                  optionsWith({Trait::ReadsCells, Trait::ReadsFeatures, Trait::DecidesReading}));

    addPaintCommand(app, call);

    CLI::App& vrt = addCommand(app, call, "vrt", "Write a VRT that colors a raster as it is read",
                               "rain.tif --method equalize -o rain.vrt", runVrt);
    addInput(vrt, call, "A raster");
    addOutput(vrt, call, "The VRT").required();
    addScaleAndRgba(vrt, call);
    addVocabulary(vrt, call, fittingOptions());

    CLI::App& palette = addCommand(app, call, "palette", "Print a ramp as one hex color a line",
                                   "--colors red,white,blue --space oklab -n 5", runPalette);
    palette.add_option("-n", call.colorCount, "How many colors (default: 9 with a center, else 7)")
        ->check(CLI::Range(1, kMostColorsToPrint));
    palette.add_flag("--list", call.listsPalettes, "Name the built-in palettes");
    addVocabulary(palette, call, optionsWith({Trait::ShapesRamp}));

    CLI::App& legend = addCommand(app, call, "legend", "Draw a scale's legend",
                                  "scale.json --orientation horizontal -o legend.svg", runLegend);
    legend.add_option("SCALE", call.scaleFile, "A scale from `midtone fit`")->required();
    addOutput(legend, call, "An .svg, .png or .pdf (default: SVG on standard output)");
    addVocabulary(legend, call, optionsWith({Trait::ShapesLegend, Trait::WordsLegend}));

    addCompareCommand(app, call);
}

void addExportCommand(CLI::App& app, Call& call) {
    CLI::App& command =
        addCommand(app, call, "export", "Write a scale in another program's format",
                   "scale.json --format gdaldem --for relief.tif -o colors.txt", runExport);
    command.add_option("SCALE", call.scaleFile, "A scale from `midtone fit`")->required();
    addOutput(command, call, "The file (default: standard output)");
    command.add_option("--format", call.format, "In place of the output's ending")
        ->type_name(choices(namesOf(allExportFormats())));
    command
        .add_option(
            "--for", call.inputs,
            "The raster to color, if it stores its cells otherwise than the one that was fitted")
        ->type_name("RASTER")
        ->expected(1)
        ->allow_extra_args(false);
    addWord<Geometry>(command, "--geometry", call.geometry,
                      "For features in qml and sld (default: the fitted ones', else polygon)");
    addVocabulary(command, call, optionsWith({Trait::Remembered}));
}

void addHexagonCommands(CLI::App& app, Call& call) {
    const auto addFiles = [&call](CLI::App& command, const char* inputHelp) {
        addInput(command, call, inputHelp);
        addOutput(command, call, "A vector file, such as .gpkg").required();
        command.add_option("--format", call.format, "In place of the output's ending")
            ->type_name("DRIVER");
        addCreationOptions(command, call);
    };
    CLI::App& bin = addCommand(
        app, call, "hexbin", "Gather points into hexagons",
        "quakes.csv --crs EPSG:8857 --radius 200000 --field mag --aggregate max -o hexagons.gpkg",
        runHexbin);
    addFiles(bin, "Points, or a table with coordinates");
    bin.add_option("--crs", call.crs,
                   "The CRS of the hexagons and the radius (default: the points', or for degrees "
                   "one of equal areas)");
    addVocabulary(bin, call, optionsWith({Trait::ReadsFeatures, Trait::PlacesPoints, Trait::Bins}));
    bin.get_option("--radius")->required();

    CLI::App& grid = addCommand(
        app, call, "hexgrid", "Make hexagons of a table's rows and columns",
        "som.csv --row row --column col --segment cluster --fit 850x350 -o som.gpkg", runHexgrid);
    addFiles(grid, "A table");
    grid.add_option("--row", call.gridFields.row, "The field of row numbers, from 0 or 1")
        ->required();
    grid.add_option("--column", call.gridFields.column, "The field of column numbers")->required();
    grid.add_option("--segment", call.gridFields.segment,
                    "Add the boundaries between this field's values");
    grid.add_option("--fit", call.gridLayout.fit,
                    "Take the largest radius that fits (default radius: 1)")
        ->type_name("WxH");
    addWord<Shift>(grid, "--shift", call.gridLayout.shift,
                   "The rows that are shifted (default: odd; the top row counts as 0)");
    addVocabulary(grid, call, optionsWith({Trait::OpensFile, Trait::ChoosesRows}));
    addVocabulary(grid, call, {*findOption("radius")});
}

}  // namespace

void addCommands(CLI::App& app, Call& call) {
    app.require_subcommand(0, 1);
    addScaleCommands(app, call);
    addExportCommand(app, call);
    addHexagonCommands(app, call);
}

std::vector<std::string> wordsToParse(std::span<char*> arguments) {
    std::vector<std::string> words;
    for (const std::string word : arguments.subspan(1)) {
        const auto& kinds = kEnumNames<LegendKind>;
        if (!words.empty() && words.back() == "--legend" &&
            std::ranges::count(kinds, lowerCase(word)) > 0) {
            words.back() += "=" + word;
        } else {
            words.push_back(word);
        }
    }
    std::ranges::reverse(words);
    return words;
}

}  // namespace midtone
