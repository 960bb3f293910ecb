// A file gives the very objects that C++ would.

#include <caudal/caudal.hpp>
#include <string>
#include <string_view>
#include <variant>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace elements_from_files {

using namespace caudal;
using namespace caudal::literals;

const Model& everything() {
    static const Model model = read_system(CAUDAL_SOURCE_DIR "/tests/system/everything.toml").model;
    return model;
}

const Link& link(std::string_view name) {
    return everything().network.link(everything().network.link_id(name));
}

const Node& node(std::string_view name) {
    return everything().network.node(everything().network.node_id(name));
}

template <FlowElement E>
bool holds(std::string_view name, const E& expected) {
    const E* element = link(name).element()->get_if<E>();
    return element != nullptr && *element == expected;
}

// Typed, so that both sides round alike.
const auto size = parse<Length>;
const auto flow = parse<Flow>;
const auto angle = parse<Angle>;

TEST_CASE("a file describes natural gas") {
    const std::string text =
        system_text::replaced(system_text::one_pipe, R"("water")", R"("natural-gas"
pressure = "5 bara"
composition = ["ethane 0.05", "N2 0.02"]
hydrogen_blend = 0.2)");
    const auto file = system_text::file_of(text, {{"reservoirs.R.pressure", "5 bara"}});
    CHECK(file.system().model.network.fluid() ==
          natural_gas({.ethane = 0.05, .nitrogen = 0.02, .hydrogen_blend = 0.2}, 15_degC, 5_bara));
}

TEST_CASE("a file describes nodes") {
    const Model& model = everything();
    const Network& network = model.network;
    CHECK(model.file.warnings.empty());
    CHECK(network.fluid().density == water(20_degC).density);
    CHECK(model.demand_multiplier == 1.5);
    CHECK(network.pressure_dependence() == PressureDependence{0.1_barg, 2_barg, 0.6});
    CHECK(*node("A").junction() == Junction{4_m, flow("2 L/s"), {}, 3_barg});
    CHECK(model.map.position(network.node_id("A")) == MapPoint{400, 300});
    CHECK(node("B").junction()->emitter == Emitter{flow("2 L/s"), 1_bar, 0.46, true});
    CHECK(node("C").junction()->emitter == Emitter{flow("80 L/min"), 1_bar});
    CHECK(*node("open").reservoir() == Reservoir{12_m});
    CHECK(*node("closed").reservoir() == Reservoir{network.head_at(2_m, 1.5_barg), 2_m});
    CHECK(*node("round").tank() == Tank{30_m, 3_m, 1_m, 5_m, true});
    CHECK(model.tank_shapes ==
          std::vector<TankShape>{
              {network.node_id("cone"), 0_m, {{0_m, Volume::zero()}, {5_m, Volume::from_si(250)}}},
              {network.node_id("round"), 8_m, {}, Volume::from_si(20)}});
    CHECK(network.tees()[0] == TeeJunction{network.node_id("wye"), network.link_id("leg-3"),
                                           angle("45 deg"), network.link_id("leg-1"),
                                           size("110 mm"), size("90 mm")});
    CHECK(node("street").elevation() == 1_m);
    CHECK(holds("street", FlowTest{parse<GaugePressure>("65 psig"), parse<GaugePressure>("48 psig"),
                                   flow("1000 gpm")}));
}

TEST_CASE("a file describes pipes and ducts") {
    const Length bore = size("100 mm");
    CHECK(holds("leg-3", Pipe{circular(bore), 20_m, roughness(Material::commercial_steel)}));
    CHECK(holds("annulus", Pipe{annulus(bore, size("60 mm")), 10_m, FixedFactor{0.02}}));
    CHECK(holds("box", Pipe{rectangle(size("400 mm"), size("250 mm")), 10_m, Manning{0.012}}));
    CHECK(holds("duct", Pipe{duct(Area::from_si(0.1), 1.3_m, 57), 10_m, HazenWilliams{130}}));

    const Section section = named_pipe_series("steel-80").at(nps(4));
    const Length wide = size("150 mm");
    const std::vector<Fitting> fittings{4 * elbow_90(),
                                        2 * butterfly_valve(nps(4)),
                                        {"strainer", ConstantK{0.9, size("50 mm")}, "maker"},
                                        {"fitting", CraneK{30, 0.2}, "given"},
                                        {"fitting", EquivalentLength{2.1_m}, "given"},
                                        {"fitting", EquivalentDiameters{30}, "given"},
                                        {"fitting", TwoK{800, 0.4}, "given"},
                                        {"fitting", ThreeK{800, 0.14, 4}, "given"},
                                        contraction(wide, section.diameter, angle("30 deg")),
                                        enlargement(section.diameter, wide),
                                        bend(3, angle("180 deg")),
                                        mitre(angle("60 deg")),
                                        rounded_entrance(0.06),
                                        ball_valve({0.8, angle("30 deg")}),
                                        tilting_disc_check_valve(nps(4), angle("15 deg")),
                                        tee_branch({wide, bore, TeeFlow::combining, 0.3})};
    CHECK(holds("fitted", Pipe{section,
                               10_m,
                               size("0.1 mm"),
                               fittings,
                               2.5,
                               Correlation::swamee_jain,
                               {2300, 4500},
                               Constants::epanet}));
    CHECK(link("fitted").status == LinkStatus::closed);
    CHECK(link("fitted").check_valve);
    CHECK(link("fitted").leakage == Leakage{parse<Area>("20 mm2"), size("0.001 mm")});
    CHECK(everything().map.vertices.at(1).point == MapPoint{450, 350});
}

TEST_CASE("a file describes pumps and turbines") {
    CHECK(holds("fixed", FixedHeadPump{45_m, parse_fraction("70 %")}));
    CHECK(holds("wheel", Turbine{40_m, 0.85}));
    CHECK(holds("duty", Pump{.curve = curve_through(flow("20 L/s"), 30_m),
                             .efficiency = {{Flow::zero(), 0.7}},
                             .npsh_required = {{Flow::zero(), 3_m}}}));
    CHECK(holds("parabola", Pump{QuadraticCurve{50_m, 12, 1500}}));
    CHECK(holds("law", Pump{PowerLawCurve{50_m, 1500, 1.8}}));
    CHECK(holds("steps", Pump{SegmentedCurve{{{Flow::zero(), 30_m}, {flow("20 L/s"), 20_m}}}}));
    CHECK(holds("motor", Pump{.curve = ConstantPower{15_kW},
                              .rated_viscosity = parse<KinematicViscosity>("100 cSt")}));
    CHECK(holds("gear",
                DisplacementPump{flow("12 m3/h"), 10_bar, parse_fraction("6 %"), 0.8,
                                 parse<Viscosity>("100 cP"), 2_m, "", parse_fraction("80 %")}));
    const Flow low = flow("100 m3/h");
    const Flow middle = flow("250 m3/h");
    const Flow high = flow("400 m3/h");
    Pump pump = fit_pump({.head = {{Flow::zero(), 50_m}, {middle, 44_m}, {high, 32_m}},
                          .shaft_power = {{low, 26_kW}, {middle, 39_kW}, {high, 48_kW}},
                          .npsh_required = {{low, 2_m}, {high, 5_m}},
                          .test_density = Density::from_si(1000),
                          .motor_efficiency = parse_fraction("94 %"),
                          .rated_speed = parse<RotationalSpeed>("1500 rpm")},
                         PumpFit::least_squares);
    pump.speed = link("datasheet").pump()->speed;
    pump.trim = 0.95;
    CHECK_THAT(pump.speed, close_to(0.75, 1e-15));
    CHECK(holds("datasheet", pump));
}

TEST_CASE("a file describes valves") {
    const Network& network = everything().network;
    const Length bore = size("100 mm");
    CHECK(*link("prv").valve() == ControlValve{Prv{3_barg}, bore, 4, Constants::epanet});
    CHECK(link("prv").status == LinkStatus::active);
    CHECK(*link("psv").valve() == ControlValve{.function = Psv{3_barg}, .capacity = cv(460)});
    CHECK(link("psv").status == LinkStatus::open);
    CHECK(*link("fcv").valve() == ControlValve{.function = Fcv{flow("260 m3/h")},
                                               .capacity = kv(400),
                                               .trim = ValveTrim::equal_percentage,
                                               .rangeability = 30});
    CHECK(std::get<Pbv>(link("dp").valve()->function) ==
          Pbv{0.5_bar, Tappings{network.node_id("A"), network.node_id("C"), true}});
    CHECK(*link("tcv").valve() == ControlValve{Tcv{25}, bore, 1});
    CHECK(*link("gpv").valve() ==
          ControlValve{Gpv{{{Flow::zero(), 0_m}, {flow("40 L/s"), 6_m}}}, bore});
    CHECK(*link("pcv").valve() == ControlValve{Pcv{0.5, {{0.25, 0.1}, {0.5, 0.4}}}, bore, 2});
    CHECK(holds("relief", ReliefValve{10_bar, parse<Area>("200 mm2"), 0.7, 0.25}));
    CHECK(holds("hand", KvValve{.capacity = kv(25),
                                .opening = 0.75,
                                .trim = ValveTrim::quick_opening,
                                .body = {0.7, 0.57, size("80 mm"), bore, 0.3, 42_bara, 0.35}}));
}

TEST_CASE("a file describes equipment, orifices, meters and coils") {
    const Length bore = size("100 mm");
    CHECK(holds("cooler", Equipment{flow("260 m3/h"), parse<PressureDifference>("0.7 bar"), 1.8,
                                    Density::from_si(990)}));
    CHECK(holds("circuit", LossCurve{.a = 9500, .b = 12, .fitted_to = flow("30 L/s")}));
    CHECK(holds(
        "measured",
        fit_loss_curve({{flow("10 L/s"), 1.1_m}, {flow("20 L/s"), 4_m}, {flow("30 L/s"), 8.8_m}})));
    CHECK(holds("plate", RestrictionOrifice{bore, size("40 mm"), size("6 mm")}));
    CHECK(holds("venturi", FlowMeter{MeterType::venturi_machined, bore, size("50 mm"), 0.125}));
    CHECK(holds("helix", HelicalCoil{size("20 mm"), size("400 mm"), 25_m, size("0.0015 mm")}));
}

}  // namespace elements_from_files
