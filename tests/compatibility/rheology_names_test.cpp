#include <caudal/caudal.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rheology_names {

using namespace caudal;
using std::declval;
using std::same_as;

static_assert(to_string(RheologyModel::power_law) == "power-law");
static_assert(to_string(RheologyModel::bingham) == "bingham");
static_assert(to_string(RheologyModel::herschel_bulkley) == "herschel-bulkley");
static_assert(to_string(WarningKind::non_newtonian) == "non-newtonian");
static_assert(to_string(WarningKind::unyielded) == "unyielded");

constexpr Rheology curve{.yield_stress = PressureDifference::zero(),
                         .consistency = 1,
                         .flow_index = 1,
                         .measured = ShearRates{.lowest = 1, .highest = 2}};
static_assert(same_as<RheologyModel, decltype(curve.model())>);
static_assert(same_as<PressureDifference, decltype(curve.stress_at(1))>);
static_assert(same_as<void, decltype(curve.validate())>);
static_assert(same_as<std::optional<Rheology>, decltype(Fluid::rheology)>);
static_assert(same_as<Fluid, decltype(non_newtonian_fluid(Density::zero(), curve, "name"))>);

constexpr RheometerReading reading{.shear_rate = 1, .stress = PressureDifference::zero()};
static_assert(same_as<RheologyFit, decltype(fit_rheology({reading}, RheologyModel::bingham))>);
static_assert(same_as<Rheology, decltype(RheologyFit::rheology)>);
static_assert(same_as<std::vector<RheometerReading>, decltype(RheologyFit::readings)>);
static_assert(same_as<double, decltype(RheologyFit::rms_error)>);
static_assert(same_as<double, decltype(RheologyFit::worst_error)>);
static_assert(same_as<Warnings, decltype(RheologyFit::warnings)>);
static_assert(same_as<std::optional<RheologyFit>, decltype(parse_rheology_fit(NamedValues{}))>);
static_assert(same_as<std::string, decltype(rheology_plot(RheologyFit{}, PlotOptions{}))>);

static_assert(same_as<std::optional<NonNewtonianFlow>, decltype(Analysis::non_newtonian)>);
static_assert(same_as<bool, decltype(NonNewtonianFlow::yielded)>);
static_assert(same_as<PressureDifference, decltype(NonNewtonianFlow::wall_stress)>);
static_assert(same_as<double, decltype(NonNewtonianFlow::wall_shear_rate)>);
static_assert(same_as<Length, decltype(NonNewtonianFlow::plug_diameter)>);
static_assert(same_as<Velocity, decltype(NonNewtonianFlow::critical_velocity)>);
static_assert(same_as<PressureDifference, decltype(NonNewtonianFlow::restart_pressure)>);
static_assert(same_as<PressureDifference, decltype(restart_pressure(declval<const Analysis&>()))>);
static_assert(
    same_as<PressureDifference, decltype(restart_pressure(declval<const RouteBalance&>()))>);
static_assert(same_as<Length, decltype(restart_head(declval<const RouteBalance&>()))>);
static_assert(
    same_as<Analysis, decltype(analyse_at_loss(declval<const Pipe&>(), declval<const Fluid&>(),
                                               Length::zero()))>);

}  // namespace rheology_names
