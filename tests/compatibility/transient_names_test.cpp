#include <caudal/surge/transient.hpp>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "compatibility/names.hpp"

namespace names {

static_assert(std::same_as<Timed<double>,
                           decltype(Timed<double>{.time = some<Time>(), .value = some<double>()})>);
static_assert(
    std::same_as<ValveMove, decltype(ValveMove{.link = some<LinkId>(),
                                               .opening = some<std::vector<Timed<double>>>()})>);
static_assert(
    std::same_as<PumpTrip, decltype(PumpTrip{.link = some<LinkId>(),
                                             .time = some<Time>(),
                                             .inertia = some<std::optional<MomentOfInertia>>(),
                                             .rated_speed = some<std::optional<RotationalSpeed>>(),
                                             .shaft_power = some<std::vector<PowerPoint>>()})>);
static_assert(
    std::same_as<SpeedChange, decltype(SpeedChange{.link = some<LinkId>(),
                                                   .speed = some<std::vector<Timed<double>>>()})>);
static_assert(
    std::same_as<DemandChange, decltype(DemandChange{.node = some<NodeId>(),
                                                     .demand = some<std::vector<Timed<Flow>>>()})>);
static_assert(std::same_as<Burst, decltype(Burst{.node = some<NodeId>(),
                                                 .area = some<Area>(),
                                                 .time = some<Time>(),
                                                 .duration = some<Time>()})>);

static_assert(std::same_as<SurgeTank, decltype(SurgeTank{.node = some<NodeId>(),
                                                         .area = some<Area>(),
                                                         .loss_in = some<double>(),
                                                         .loss_out = some<double>(),
                                                         .top = some<std::optional<Length>>()})>);
static_assert(
    std::same_as<AirVessel, decltype(AirVessel{.node = some<NodeId>(),
                                               .gas_volume = some<Volume>(),
                                               .exponent = some<double>(),
                                               .loss_in = some<double>(),
                                               .loss_out = some<double>(),
                                               .volume = some<std::optional<Volume>>()})>);
static_assert(std::same_as<AirValve, decltype(AirValve{.node = some<NodeId>(),
                                                       .inlet_area = some<Area>(),
                                                       .outlet_area = some<Area>(),
                                                       .temperature = some<Temperature>()})>);
static_assert(std::same_as<SurgeReliefValve, decltype(SurgeReliefValve{
                                                 .node = some<NodeId>(),
                                                 .area = some<Area>(),
                                                 .set_pressure = some<GaugePressure>(),
                                                 .full_lift_pressure = some<GaugePressure>()})>);

static_assert(std::same_as<ProfilePoint, decltype(ProfilePoint{.distance = some<Length>(),
                                                               .elevation = some<Length>()})>);
static_assert(
    std::same_as<SurgePipe, decltype(SurgePipe{.link = some<LinkId>(),
                                               .wall = some<PipeWall>(),
                                               .profile = some<std::vector<ProfilePoint>>()})>);
static_assert(
    std::same_as<Transient, decltype(Transient{.duration = some<Time>(),
                                               .events = some<std::vector<SurgeEvent>>(),
                                               .devices = some<std::vector<SurgeDevice>>(),
                                               .wall = some<PipeWall>(),
                                               .pipes = some<std::vector<SurgePipe>>(),
                                               .friction = some<SurgeFriction>(),
                                               .cavities = some<bool>(),
                                               .demand_law = some<DemandLaw>(),
                                               .fixed_demands = some<std::vector<NodeId>>(),
                                               .pump_check_valves = some<bool>(),
                                               .atmosphere = some<AbsolutePressure>()})>);
static_assert(std::same_as<Probe, decltype(Probe{.reading = some<Probe::Reading>(),
                                                 .place = some<std::variant<NodeId, LinkId>>(),
                                                 .at = some<double>()})>);
static_assert(
    std::same_as<SurgeOptions,
                 decltype(SurgeOptions{
                     .time_step = some<std::optional<Time>>(),
                     .max_adjustment = some<double>(),
                     .half_step_check = some<bool>(),
                     .max_point_steps = some<double>(),
                     .threads = some<int>(),
                     .probes = some<std::vector<Probe>>(),
                     .trace = some<std::function<void(Time, std::span<const double>)>>(),
                     .trace_interval = some<Time>(),
                     .progress = some<std::function<bool(std::size_t, std::size_t)>>()})>);

static_assert(std::same_as<SurgePeak, decltype(SurgePeak{.pressure = some<GaugePressure>(),
                                                         .head = some<Length>(),
                                                         .time = some<Time>()})>);
static_assert(
    std::same_as<EnvelopePoint, decltype(EnvelopePoint{.distance = some<Length>(),
                                                       .elevation = some<Length>(),
                                                       .steady_head = some<Length>(),
                                                       .highest = some<SurgePeak>(),
                                                       .lowest = some<SurgePeak>(),
                                                       .cavity_volume = some<Volume>()})>);
static_assert(
    std::same_as<PipeEnvelope, decltype(PipeEnvelope{.link = some<LinkId>(),
                                                     .name = some<std::string>(),
                                                     .wave_speed = some<Velocity>(),
                                                     .reaches = some<std::size_t>(),
                                                     .adjustment = some<double>(),
                                                     .rating = some<std::optional<GaugePressure>>(),
                                                     .points = some<std::vector<EnvelopePoint>>(),
                                                     .highest = some<std::size_t>(),
                                                     .lowest = some<std::size_t>(),
                                                     .within_rating = some<bool>(),
                                                     .reaches_vapour_pressure = some<bool>()})>);
static_assert(std::same_as<DeviceDuty, decltype(DeviceDuty{.lowest_volume = some<Volume>(),
                                                           .highest_volume = some<Volume>(),
                                                           .highest_inflow = some<Flow>(),
                                                           .highest_outflow = some<Flow>(),
                                                           .emptied = some<bool>(),
                                                           .spilled = some<bool>()})>);
static_assert(std::same_as<SurgeGrid, decltype(SurgeGrid{.time_step = some<Time>(),
                                                         .steps = some<std::size_t>(),
                                                         .points = some<std::size_t>(),
                                                         .lumped_pipes = some<std::size_t>(),
                                                         .worst_adjustment = some<double>(),
                                                         .worst_pipe = some<std::string>()})>);
static_assert(
    std::same_as<HalfStepCheck, decltype(HalfStepCheck{.highest = some<PressureDifference>(),
                                                       .lowest = some<PressureDifference>(),
                                                       .worst = some<PressureDifference>(),
                                                       .worst_pipe = some<std::string>(),
                                                       .change = some<double>(),
                                                       .faults = some<Warnings>()})>);
static_assert(
    std::same_as<SurgeResult,
                 decltype(SurgeResult{.grid = some<SurgeGrid>(),
                                      .pipes = some<std::vector<PipeEnvelope>>(),
                                      .nodes = some<std::vector<std::optional<EnvelopePoint>>>(),
                                      .devices = some<std::vector<DeviceDuty>>(),
                                      .highest = some<std::size_t>(),
                                      .lowest = some<std::size_t>(),
                                      .within_rating = some<bool>(),
                                      .reaches_vapour_pressure = some<bool>(),
                                      .vapour_pressure = some<GaugePressure>(),
                                      .half_step = some<std::optional<HalfStepCheck>>(),
                                      .cancelled = some<bool>(),
                                      .warnings = some<Warnings>(),
                                      .unfinished = some<std::string>()})>);

static_assert(in_order(Probe::Reading::head, Probe::Reading::pressure, Probe::Reading::flow,
                       Probe::Reading::cavity_volume, Probe::Reading::speed,
                       Probe::Reading::opening, Probe::Reading::level, Probe::Reading::gas_volume,
                       Probe::Reading::device_flow));
static_assert(in_order(SurgeFriction::steady, SurgeFriction::convolution));
static_assert(in_order(DemandLaw::fixed, DemandLaw::orifice));
static_assert(std::convertible_to<ValveMove, SurgeEvent> &&
              std::convertible_to<AirVessel, SurgeDevice>);
static_assert(std::same_as<MomentOfInertia, decltype(some<Mass>() * some<Area>())>);
static_assert(to_string(WarningKind::above_rating) == "above-rating");
static_assert(std::same_as<SurgeResult, decltype(simulate_surge(some<Solution>(), some<Transient>(),
                                                                some<SurgeOptions>()))>);
static_assert(std::same_as<SurgeGrid, decltype(surge_grid(some<Solution>(), some<Transient>(),
                                                          some<SurgeOptions>()))>);

}  // namespace names
