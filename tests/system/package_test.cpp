// The calculation package, read as a checker would: from what it prints, and nothing else.

#include <caudal/caudal.hpp>
#include <caudal/core/detail/sha256.hpp>
#include <caudal/plot/detail/svg.hpp>
#include <caudal/system.hpp>
#include <cmath>
#include <cstddef>
#include <map>
#include <numbers>
#include <sstream>
#include <string>
#include <utility>
#include <vector>
#include "package_reading.hpp"
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace package_test {

using namespace caudal;
using system_text::file_of;
using system_text::one_pipe;

/// That which follows `label` in a cell.
double number_after(const std::string& text, const std::string& label) {
    return std::stod(text.substr(text.find(label) + label.size()));
}

double colebrook(double relative_roughness, double reynolds) {
    double root = 7;
    for (int i = 0; i < 50; ++i) {
        root = -2 * std::log10(relative_roughness / 3.7 + 2.51 * root / reynolds);
    }
    return 1 / (root * root);
}

TEST_CASE("a line's loss follows from the numbers that its package prints") {
    const std::string page = example("cooling-water", {"summer"}).markdown();
    const Row fluid = rows_of(page, "Properties that were used").at(0);
    const double gravity = number_after(page, "with g = ");
    const std::vector<Row> lines = rows_of(page, "Line list");
    REQUIRE(lines.size() == 3);
    for (const Row& line : lines) {
        const Row shown = rows_of(page, "Flow and loss in each line", line.at("Line")).at(0);
        const double bore = number(line, "Bore (mm)") / 1000;
        const double velocity =
            number(shown, "Flow (m³/h)") / 3600 / (std::numbers::pi * bore * bore / 4);
        const double density = number(fluid, "Density (kg/m³)");
        const double reynolds =
            density * velocity * bore / (number(fluid, "Viscosity (mPa s)") / 1000);
        const double f = colebrook(number(line, "Roughness (mm)") / 1000 / bore, reynolds);
        double sum_of_k = 0;
        for (const Row& fitting : rows_of(page, "Fittings", line.at("Line"))) {
            const std::string& name = fitting.at("Fitting");
            const std::string& constants = fitting.at("Constants of one");
            const double count = name.find(" x ") != std::string::npos ? std::stod(name) : 1;
            sum_of_k += count * (constants.empty() ? number(fitting, "K of one")
                                                   : number_after(constants, "fT = ") *
                                                         number_after(constants, "L/D = "));
        }
        const double velocity_head = velocity * velocity / (2 * gravity);
        const double loss = (f * number(line, "Length (m)") / bore + sum_of_k) * velocity_head;

        constexpr double four_figures = 6e-4;
        CHECK_THAT(number(shown, "Velocity (m/s)"), close_to(velocity, four_figures));
        CHECK_THAT(number(shown, "Re"), close_to(reynolds, four_figures));
        CHECK_THAT(number(shown, "f"), close_to(f, four_figures));
        CHECK_THAT(number(shown, "ΣK"), close_to(sum_of_k, four_figures));
        CHECK_THAT(number(shown, "v²/2g (m)"), close_to(velocity_head, four_figures));
        CHECK_THAT(number(shown, "Loss (m)"), close_to(loss, four_figures));
        CHECK_THAT(number(shown, "Drop (bar)"),
                   close_to(density * gravity * loss / 1e5, four_figures));
    }
}

TEST_CASE("a gas line's drop follows from the numbers that its package prints") {
    const std::string page = example("gas-line", {"capacity"}).markdown();
    const Row line = rows_of(page, "Line list").at(0);
    const Row shown = rows_of(page, "Flow and loss in each line").at(0);
    const double bore = number(line, "Bore (mm)") / 1000;
    const double flux = number(shown, "Mass flow (kg/s)") / (std::numbers::pi * bore * bore / 4);
    const double inlet = 1000 * number(shown, "p₁ (kPa(a))");
    const double outlet = 1000 * number(shown, "p₂ (kPa(a))");
    const double density = number(rows_of(page, "The gas in each line").at(0), "ρ₁ (kg/m³)");
    const double f = colebrook(number(line, "Roughness (mm)") / 1000 / bore, number(shown, "Re"));
    const double resistance = f * number(line, "Length (m)") / bore + number(shown, "ΣK");
    CHECK_THAT(inlet * inlet - outlet * outlet,
               close_to(flux * flux * inlet / density * (resistance + 2 * std::log(inlet / outlet)),
                        1e-3));
}

TEST_CASE("a Mach number and a relief valve's flow follow from what a package prints") {
    const Sheet package = example("nitrogen-header", {"failed-open"});
    const std::string page = package.markdown();
    const Row tail = rows_of(page, "The gas in each line", "tail").at(0);
    const double sound = std::sqrt(1.4 * 8314.46 / 28.013 * (273.15 + number(tail, "T₂ (°C)")));
    CHECK_THAT(number(tail, "Mach at 2"), close_to(number(tail, "v₂ (m/s)") / sound, 5e-3));
    CHECK_THAT(number(rows_of(page, "Summary", "Highest Mach").at(0), "Value"),
               close_to(number(tail, "Mach at 2"), 5e-3));

    // Critical flow of API 520, for k = 1.4: G = 0.6847 sqrt(p1 rho1).
    CHECK_THAT(page, mentions("m = lift K") && mentions("API 520"));
    const Row valve = rows_of(page, "Relief valves").at(0);
    const double set = number(valve, "Set at (bar)");
    const double lift = (number(valve, "Drop (bar)") - set) / (0.1 * set);
    const double inlet = 1e5 * number(valve, "Inlet (bar(g))") + 101325;
    const double density =
        number(rows_of(page, "The gas in each line", "stub").at(0), "ρ₂ (kg/m³)");
    const double flux = 0.6847 * std::sqrt(inlet * density);
    CHECK_THAT(number(valve, "Mass flow (kg/s)"),
               close_to(lift * 0.975 * 1e-6 * number(valve, "Area (mm²)") * flux, 0.01));
    CHECK_THAT(package.html(), mentions(" Nm³/h</text>") && !mentions(" kg/s</text>"));
}

TEST_CASE("a gas at rest has its first pressure at the start of its line") {
    const std::string page = example("nitrogen-header").markdown();
    for (const Row& tail : rows_of(page, "Flow and loss in each line", "tail")) {
        CHECK(number(tail, "p₁ (bar(a))") > 1.013);  // its top is at 1.0125
    }
}

TEST_CASE("a package marks the case that governs, and says a shared warning once") {
    const std::string page = example("cooling-water", {"trip", "fouled", "summer"}).markdown();
    // The margins are those of tests/jobs/answers.py: 5.07, 7.36 and 5.49 m.
    const Row margin = rows_of(page, "The cases side by side", "Least NPSH margin").at(0);
    CHECK(margin.at("trip").starts_with("**5.07"));
    CHECK(margin.at("summer").starts_with("5.49"));
    CHECK(margin.at("Governs") == "trip; at P-1A");
    CHECK(page.find("'FV-1' cavitates") == page.rfind("'FV-1' cavitates"));
    CHECK_THAT(page,
               mentions("In summer: valve 'FV-1' cavitates") && mentions("less so, in fouled"));
    CHECK(page.find("Colebrook (1939)") == page.rfind("Colebrook (1939)"));
}

TEST_CASE("a package tells what was assumed from what was given") {
    const auto assumed = [](const std::string& more) {
        const std::string text = system_text::replaced(one_pipe, "hazen_williams = 120", more);
        return rows_of(calculation_package(file_of(text)).markdown(), "Assumed",
                       "Turbulent friction");
    };
    CHECK(assumed("roughness = '0.1 mm'").at(0).at("For") == "P1");
    CHECK(assumed("roughness = '0.1 mm'\nfriction = 'colebrook'").empty());
    CHECK_THAT(calculation_package(file_of(one_pipe, {{"pipes.P1.length", "90 m"}})).text(),
               mentions("Changed from the file") && mentions("pipes.P1.length = 90 m"));
}

TEST_CASE("a package reports a case without a solution, and needs one with") {
    const std::string cut_off = "pipes.P1.status = 'closed'\n";
    CHECK_THAT(calculation_package(file_of(one_pipe + "[cases.shut]\n" + cut_off)).text(),
               mentions("In shut: there is no solution"));
    CHECK_THROWS_AS(calculation_package(file_of(one_pipe + "status = 'closed'\n")), NoSolution);
}

TEST_CASE("a user's text stays text in a package's Markdown and text") {
    const Sheet sheet =
        calculation_package(file_of(one_pipe), {.title_block = {.author = "<b>*A*|\x1b[2J"}});
    CHECK_THAT(sheet.markdown(), mentions(R"(\<b\>\*A\*\|)"));
    CHECK(sheet.text().find('\x1b') == std::string::npos);
}

TEST_CASE("the checksum of a package is SHA-256") {
    // The examples of FIPS 180-2, appendix B: one block, and a padding that needs a second.
    CHECK(detail::Sha256{}.of("abc") ==
          "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    CHECK(detail::Sha256{}.of("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq") ==
          "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
}

/// Where the schematic writes a name.
detail::plot::Xy place_of(const std::string& page, const std::string& name) {
    const std::size_t end = page.find(">" + name + "</text>", page.find("<figure>"));
    const std::string tag = page.substr(page.rfind("<text", end), 60);
    return {number_after(tag, " x=\""), number_after(tag, " y=\"")};
}

TEST_CASE("a schematic has a plant along its flow, and a grid as a grid") {
    const std::string plant = example("cooling-water", {"fouled"}).html();
    double last = 0;
    for (const char* name :
         {"basin", "suction", "P-1A", "supply", "E-1", "FV-1", "riser", "tower"}) {
        CHECK(place_of(plant, name).x > std::exchange(last, place_of(plant, name).x));
    }
    CHECK(place_of(plant, "E-2").x == place_of(plant, "E-1").x);

    const std::string grid = example("sprinkler-grid").html();
    for (const std::string row : {"1", "2", "3"}) {
        for (const std::string column : {"1", "2", "3"}) {
            const std::string name = detail::message("S", row, column);
            CHECK(place_of(grid, name).x == place_of(grid, "S1" + column).x);
            CHECK(place_of(grid, name).y == place_of(grid, detail::message("S", row, 1)).y);
        }
    }
    CHECK(place_of(grid, "S11").x < place_of(grid, "S12").x);
    CHECK(place_of(grid, "S11").y < place_of(grid, "S21").y);
    CHECK_THAT(grid, mentions("Sprinkler, flowing"));
}

}  // namespace package_test
