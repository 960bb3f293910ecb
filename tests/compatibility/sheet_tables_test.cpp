// The tables of a sheet as CSV, and what a pipe's sheet calls given.

#include <caudal/caudal.hpp>
#include <concepts>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace sheet_tables {

using namespace caudal;
using namespace caudal::literals;

TEST_CASE("a sheet gives its tables") {
    const Fluid liquid{.density = 1000_kg_m3, .viscosity = 1_cP};
    const Pipe pipe{.section = circular(100_mm), .length = 15_m, .roughness = FixedFactor{0.02}};
    const Sheet sheet = calculation_sheet(analyse(pipe, liquid, 10_L_s), liquid);
    const std::vector<SheetTable> tables = sheet.tables();
    CHECK_THAT(sheet.csv(), mentions(tables.at(0).name) && mentions(tables.at(0).csv));
    CHECK(sheet.as(SheetFormat::csv) == sheet.csv());
}

}  // namespace sheet_tables
