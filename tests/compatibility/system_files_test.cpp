#include <caudal/caudal.hpp>
#include <caudal/system.hpp>
#include <concepts>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace system_file_names {

using namespace caudal;

static_assert(std::same_as<System, decltype(read_system("plant.toml", "trip"))>);
static_assert(std::derived_from<SystemFileError, InvalidInput>);
static_assert(SystemFileError::max_problems >= 50);

constexpr std::string_view text = R"(format = 1
title = "Street"
units = "bar"
time = "peak"
fluid = { name = "water", temperature = "15 C" }
reservoirs.R.head = "60 m"
junctions.A.demand = "3 L/s"
pipes.P1 = { from = "R", to = "A", length = "400 m", diameter = "100 mm", hazen_williams = 120 }
cases.busy.demand_multiplier = 2
)";

TEST_CASE("a program that reads a system file") {
    const SystemFileOptions options{
        .changes = {{"pipes.P1.diameter", "80 mm"}}, .load_file = {}, .exact_friction = false};
    const SystemFile file{text, "street.toml", options};
    const System system = file.system(file.cases().at(0));
    CHECK(system.case_name == "busy");
    CHECK(system.units == "bar");
    CHECK(system.time == "peak");
    CHECK_FALSE(system.line);
    CHECK_THAT(solve(snapshot(system.model)).flow("P1").si(), close_to(0.006, 1e-9));
    try {
        static_cast<void>(SystemFile{"fluid = 3", "bad.toml"}.system());
        FAIL("it was read");
    } catch (const SystemFileError& error) {
        const SystemFileProblem& problem = error.problems().front();
        CHECK(problem.file == "bad.toml");
        CHECK(problem.line == 1);
        CHECK(problem.key == "fluid");
        CHECK_THAT(problem.message, mentions("table"));
    }
}

TEST_CASE("a program that lists the keys of system files") {
    const std::vector<SystemKey> keys = system_key_catalog();
    const SystemKey& key = keys.back();
    CHECK_THAT(to_table(keys), mentions(key.table) && mentions(key.name) && mentions(key.help) &&
                                   mentions(key.example));
    CHECK_THAT(to_json(keys), mentions(R"("table":"pipes","name":"length")"));
    CHECK_THAT(system_file_schema(), mentions("json-schema.org"));
}

}  // namespace system_file_names
