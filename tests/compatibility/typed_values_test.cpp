// Typed values, the readers of fluids and pipes, and their tables.

#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "names.hpp"
#include "support/test.hpp"

namespace names::typed_values {

using std::same_as;
using Text = std::string_view;

static_assert(same_as<double, decltype(parse<double>(some<Text>()))>);
static_assert(same_as<int, decltype(parse<int>(some<Text>()))>);
static_assert(same_as<std::optional<std::size_t>, decltype(try_parse<std::size_t>(some<Text>()))>);
static_assert(same_as<double, decltype(parse_fraction(some<Text>()))>);
static_assert(same_as<AbsolutePressure, decltype(parse_pressure(some<Text>(), some<Warnings&>()))>);
static_assert(
    same_as<std::size_t,
            decltype(parse_choice(some<Text>(), some<std::span<const Text>>(), some<Text>()))>);
static_assert(same_as<std::string, decltype(for_terminal(some<Text>()))>);

static_assert(same_as<std::string, decltype(NamedValue::key)>);
static_assert(same_as<std::string, decltype(NamedValue::text)>);
static_assert(same_as<std::string, decltype(NamedValue::place)>);
static_assert(same_as<std::vector<NamedValue>, decltype(NamedValues::values)>);
static_assert(same_as<std::vector<NamedValue>, decltype(NamedValues::defaults)>);
static_assert(same_as<std::function<std::string(Text)>, decltype(NamedValues::key_name)>);
static_assert(
    same_as<std::function<std::string(const std::string&)>, decltype(NamedValues::load_file)>);
static_assert(same_as<Fluid, decltype(parse_fluid(some<NamedValues>()))>);
static_assert(
    same_as<std::optional<Temperature>, decltype(parse_freezing_point(some<NamedValues>()))>);
static_assert(same_as<Pipe, decltype(parse_pipe(some<NamedValues>()))>);
static_assert(same_as<Pipe, decltype(parse_pipe(some<NamedValues>(), some<Section>()))>);

static_assert(same_as<Fluid, decltype(PipeResult::fluid)>);
static_assert(same_as<Pipe, decltype(PipeResult::pipe)>);
static_assert(same_as<Analysis, decltype(PipeResult::analysis)>);
static_assert(same_as<SolvedFor, decltype(PipeResult::solved_for)>);
static_assert(SolvedFor::diameter != SolvedFor::pressure_drop);
static_assert(same_as<std::optional<SizeSelection>, decltype(PipeResult::selection)>);
static_assert(same_as<std::optional<GasFlow>, decltype(PipeResult::gas)>);
static_assert(same_as<GasModel, decltype(PipeResult::gas_model)>);
static_assert(to_string(GasModel::panhandle_a) == "panhandle-a");
static_assert(
    same_as<Sheet, decltype(calculation_sheet(some<PipeResult>(), some<SheetOptions>()))>);

template <class Shown>
concept Listed = requires(const Shown& shown) {
    { to_json(shown) } -> same_as<std::string>;
    { to_table(shown) } -> same_as<std::string>;
    { to_table(shown, DisplayUnits{}) } -> same_as<std::string>;
};
static_assert(Listed<PipeResult> && Listed<Fluid> && Listed<PipeSeries>);
static_assert(Listed<decltype(fluid_catalog())> && Listed<decltype(material_catalog())>);
static_assert(Listed<decltype(pipe_series_catalog())> && Listed<decltype(fitting_catalog())>);
static_assert(Listed<decltype(correlation_catalog())>);
static_assert(same_as<std::string, decltype(to_table(some<SizeSelection>(), DisplayUnits{}))>);
static_assert(same_as<std::string, decltype(to_json(some<Fluid>(), some<Temperature>()))>);
static_assert(
    same_as<std::string, decltype(to_table(some<Fluid>(), DisplayUnits{}, some<Temperature>()))>);

static_assert(same_as<std::string, decltype(to_table(some<SimulationSummary>(), some<Network>(),
                                                     DisplayUnits{}))>);
static_assert(std::constructible_from<RunTable, Network, Selection>);
static_assert(std::constructible_from<RunTable, Network, Selection, DisplayUnits>);
static_assert(same_as<void, decltype(some<RunTable&>().add(some<const SimulationState&>()))>);
static_assert(same_as<std::string, decltype(some<const RunTable&>().text())>);

TEST_CASE("A program turns text into a pipe and prints its result") {
    const Fluid oil = parse_fluid({{{"density", "0.9 SG"}, {"viscosity", "100 cP"}}});
    const Pipe pipe = parse_pipe({.values = {{"diameter", "50 mm", "line 1"}, {"length", "10 m"}},
                                  .defaults = {{"roughness", "0"}},
                                  .key_name = {},
                                  .load_file = {}});
    const PipeResult result{oil, pipe, analyse(pipe, oil, 1_L_s)};
    CHECK_THAT(to_table(result), mentions("6.519  kPa"));  // Poiseuille: 128 mu L Q / (pi D^4)
    CHECK_THAT(to_json(result), mentions(R"("pressure_drop":6518.98)"));
    CHECK(for_terminal("a\x1b[2J") == "a\\x1b[2J");
}

}  // namespace names::typed_values
