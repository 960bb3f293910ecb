// The economic thickness of insulation on a hot-water main: the one for which the price of the
// lagging and the present value of the heat lost are least together. Its surface must also be safe
// to touch.

#include <fmt/core.h>
#include <caudal/caudal.hpp>
#include <optional>

using namespace caudal;
using namespace caudal::literals;

namespace {

struct Offer {
    Length thickness;
    double price_per_metre;  // fitted, with its cladding
};

}  // namespace

int main() {
    const FluidModel hot_water{water(150_degC, 10_barg)};
    const Flow flow = 12_kg_s / hot_water.fluid().density;
    const Time yearly_running = 6000_h;
    const Tariff fuel{.price_per_kwh = 0.06};
    const double years_worth = discount_factor(0.06, 15);
    const Temperature safe_to_touch = 55_degC;

    Pipe line{.section = steel_pipe(nps(4), Schedule::s40),
              .length = 400_m,
              .roughness = roughness(Material::commercial_steel)};

    fmt::print("Thickness   Lost  Surface  Lagging     Heat    Total\n       mm     kW       °C\n");
    std::optional<Offer> best;
    double least = 0;
    for (const Offer& offer : {Offer{0_mm, 0},
                               {20_mm, 34},
                               {40_mm, 46},
                               {60_mm, 61},
                               {80_mm, 79},
                               {100_mm, 100},
                               {120_mm, 124},
                               {140_mm, 151}}) {
        const bool clad = offer.thickness > 0_mm;
        line.heat = PipeHeat{.ambient = 10_degC,
                             .wall = named_thermal_material("steel").conductivity,
                             .layers = {layer_of("rock-wool", offer.thickness)},
                             .outside = InAir{.emissivity = clad ? 0.1 : 0.9}};
        const HeatExchange run = analyse(line, hot_water, flow).heat.value();
        const Temperature surface = run.surface_temperature.value();

        const double lagging = offer.price_per_metre * line.length.in(units::metres);
        const double heat = years_worth * energy_bill(-run.gain * yearly_running, fuel).cost;
        fmt::print("{:9.0f} {:6.1f} {:8.1f} {:8.0f} {:8.0f} {:8.0f}{}\n",
                   offer.thickness.in(units::millimetres), -run.gain.in(units::kilowatts),
                   surface.in(units::degrees_celsius), lagging, heat, lagging + heat,
                   surface > safe_to_touch ? "  too hot" : "");
        if (surface <= safe_to_touch && (!best || lagging + heat < least)) {
            best = offer;
            least = lagging + heat;
        }
    }
    fmt::print("\nThe economic thickness is {:.0f} mm.\n",
               best.value().thickness.in(units::millimetres));
}
