// caudal fluid: the properties of a fluid at one state.

#include <caudal/io/fluid_text.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/plot/rheology_plot.hpp>
#include <vector>
#include "commands.hpp"
#include "fluid_options.hpp"
#include "output_files.hpp"

namespace caudal::cli {
namespace fluid_properties {

int run(const Arguments& arguments, Console& console) {
    const NamedValues description = fluid_values("NAME", arguments, console);
    const Fluid fluid = parse_fluid(description);
    const auto freezes_at = parse_freezing_point(description);
    if (const auto fit = arguments.has("--plot") ? parse_rheology_fit(description) : std::nullopt) {
        console.write_file(arguments.text("--plot"), rheology_plot(*fit));
    } else {
        arguments.refuse({"--plot"}, "needs --readings");
    }
    console.write(arguments.format() == "json" ? to_json(fluid, freezes_at)
                                               : to_table(fluid, console.shown(), freezes_at));
    console.warn(fluid.warnings);
    return exit_solved;
}

}  // namespace fluid_properties

Command fluid_command() {
    std::vector<Option> options = fluid_options();
    options.insert(options.begin(),
                   {.name = "NAME",
                    .help = "Such as water, steam, air or toluene; see caudal list",
                    .required = true});
    options.push_back(output_option("--plot", "An SVG of the --readings and their flow curve"));
    return {
        .name = "fluid",
        .summary = "Density, viscosity and other properties of a fluid",
        .examples = {R"(caudal fluid water --temperature "15 C")",
                     R"(caudal fluid propylene-glycol --temperature "5 C" --mass-fraction 0.3)",
                     R"(caudal fluid air --temperature "70 F" --pressure "100 psig" --units us)",
                     R"(caudal fluid saturated-steam --pressure "7 barg" --format json)",
                     (R"(caudal fluid bingham --density "1300 kg/m3" --yield-stress "6 Pa" )"
                      R"(--plastic-viscosity "20 mPa s")"),
                     (R"(caudal fluid fuel --temperature "20 C" --density "35 API" )"
                      R"(--viscosity-at "3 cSt at 40 C" --viscosity-at "1.3 cSt at 100 C")")},
        .options = options,
        .run = fluid_properties::run};
}

}  // namespace caudal::cli
