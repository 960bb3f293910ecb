// What the package prints of lines, designs, runs and surges.

#include <caudal/caudal.hpp>
#include <caudal/system.hpp>
#include <numbers>
#include <string>
#include <vector>
#include "package_reading.hpp"
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace package_test {

TEST_CASE("a line's package balances its energy in every case") {
    const std::string page = example("series-line").markdown();
    const auto term = [&](const std::string& label, const std::string& in_case) {
        return number(rows_of(page, "Energy balance", label).at(0), in_case + " (m)");
    };
    CHECK_THAT(term("Sum", "base"), close_to(29.697, 1e-4));  // fluids, by tests/jobs/answers.py
    // The file gives these heads, and a lift of 16 m between open tanks.
    CHECK_THAT(term("Losses", "class-II"), close_to(35 - 16, 1e-4));
    CHECK_THAT(term("Losses", "class-III"), close_to(22 - 16, 1e-4));

    const std::vector<Row> stations = rows_of(page, "Stations", "pump outlet");
    REQUIRE(stations.size() == 3);
    for (const Row& station : stations) {
        const double v = number(station, "Velocity (m/s)");
        const double grade = number(station, "HGL (m)");
        CHECK_THAT(number(station, "EGL (m)") - grade, close_to(v * v / 19.6133, 0, 0.011));
        // Water at 30 C weighs 9.764 kN/m3 (IAPWS).
        const std::string& cell = station.at("Pressure (kPa(g))");
        CHECK_THAT(std::stod(cell.substr(cell.find_first_not_of('*'))),
                   close_to(9.764 * (grade - number(station, "Elevation (m)")), 5e-4));
    }
    CHECK_THAT(page, mentions("![System curve: base]"));
}

TEST_CASE("a design's package gives its sizes and its balancing valves") {
    const std::string page = example("chilled-water").markdown();
    // Expected values are from fluids and SciPy, by tests/jobs/answers.py.
    const Row riser = rows_of(page, "Sizes that were chosen: base", "up-1").at(0);
    CHECK(riser.at("Size") == "NPS 3-1/2 schedule 40");
    const double bore = number(riser, "Bore (mm)") / 1000;
    CHECK_THAT(number(riser, "Velocity (m/s)"),
               close_to(0.011 / (std::numbers::pi * bore * bore / 4), 1e-3));
    const auto kv_of = [&](const std::string& terminal) {
        return number(rows_of(page, "Balancing valves: base", terminal).at(0), "Kv");
    };
    CHECK_THAT(kv_of("floor-1"), close_to(28.8, 0, 0.05));
    CHECK_THAT(kv_of("floor-4"), close_to(83.2, 0, 0.05));
    CHECK_THAT(page, mentions("The index circuit is 'floor-4'") && mentions("must give 16.39 m"));
    CHECK_FALSE(rows_of(page, "Duty of each valve", "BV floor-2").empty());
}

TEST_CASE("a run's package accounts for the water of its tank") {
    const std::string page = example("water-tower").markdown();
    const Row tower = rows_of(page, "Levels over the run", "tower").at(0);
    CHECK_THAT(number(tower, "Lowest (m)"), close_to(1, 1e-3));  // where the controls act
    CHECK_THAT(number(tower, "Highest (m)"), close_to(4.5, 1e-3));
    // The village draws 5 L/s on a pattern whose mean is 1, and the tower is 8 m across.
    const double stored = std::numbers::pi * 16 * (number(tower, "At the end (m)") - 3);
    CHECK_THAT(number(rows_of(page, "Pumps over the run", "pump").at(0), "Volume (m³)"),
               close_to(0.005 * 86400 + stored, 5e-4));
    CHECK_THAT(page, mentions("![Tank levels]"));
}

TEST_CASE("a surge's package gives Joukowsky's rise, and each case its verdict") {
    const std::string page = calculation_package(system_text::file_of(R"([fluid]
density = "1000 kg/m3"
viscosity = "1 cP"
vapour_pressure = "2 kPa"
[reservoirs]
R = { head = "100 m", elevation = "0 m" }
[junctions]
A = { demand = "3.1416 L/s" }
[pipes]
P = { from = "R", to = "A", length = "100 m", diameter = "100 mm", friction_factor = 1e-6 }
[surge]
duration = "0.5 s"
wave_speed = "1000 m/s"
rating = "12 barg"
demand_changes.A = { demand = [["0 s", "3.1416 L/s"], ["0.05 s", "0 L/s"]] }
[cases.strong]
surge.rating = "16 barg"
)"))
                                 .markdown();
    const double highest = 980.665 + 1000 * 0.4;  // kPa: at rest, and rho a v
    const Row weak = rows_of(page, "Surge pipes: base", "P").at(0);
    CHECK_THAT(number(weak, "Highest (kPa(g))"), close_to(highest, 1e-3));
    CHECK_THAT(number(weak, "Margin (kPa)"), close_to(1200 - highest, 0, 1));
    CHECK_THAT(page, mentions("**base**: Fails") && mentions("**strong**: Passes"));
    CHECK_THAT(page, mentions("![Envelope of the surge: strong]"));
}

TEST_CASE("a package gives a meter's differential beside its loss") {
    const std::string page = calculation_package(system_text::file_of(system_text::one_pipe + R"(
[junctions.B]
demand = "10 L/s"
[meters.FE-1]
from = "R"
to = "B"
type = "venturi-machined"
pipe_diameter = "100 mm"
throat = "50 mm"
loss_share = "12 %"
)"))
                                 .markdown();
    // ISO 5167-4, with C = 0.995 and water at 15 C.
    const double throat = 0.01 / (0.995 * std::numbers::pi * 0.025 * 0.025);
    CHECK_THAT(number(rows_of(page, "Orifices and meters", "FE-1").at(0), "Differential (kPa)"),
               close_to(999.1 * throat * throat * (1 - 0.0625) / 2 / 1000, 1e-3));
}

TEST_CASE("a package gives back the standard flow that a user of gas was given") {
    const std::string page = example("air-ring-main").markdown();
    const std::string cell =
        rows_of(page, "Standard outflow at each node", "presses").at(0).at("base (Nm³/h)");
    CHECK_THAT(std::stod(cell.substr(cell.find_first_not_of('*'))), close_to(420, 1e-4));
}

TEST_CASE("a line's temperatures are shown on the scale of their unit") {
    const SystemFile file{CAUDAL_SOURCE_DIR "/examples/systems/hot-oil.toml"};
    const std::vector<LineResult> lines{solve_line(file.system()),
                                        solve_line(file.system("lagged"))};
    const std::string table = to_table(lines);
    const std::size_t row = table.find("Inlet temperature");
    CHECK_THAT(std::stod(table.substr(table.find_first_of("0123456789", row))), close_to(95, 1e-4));
}

}  // namespace package_test
