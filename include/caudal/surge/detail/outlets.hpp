#pragma once

// What leaves a node by a law of its head.

#include <algorithm>
#include <caudal/surge/detail/node.hpp>
#include <caudal/surge/detail/pipe_run.hpp>
#include <caudal/surge/detail/schedule.hpp>
#include <caudal/surge/devices.hpp>
#include <caudal/surge/result.hpp>
#include <caudal/units/constants.hpp>
#include <cmath>
#include <utility>

namespace caudal::detail::moc {

/// Q = size ((H - base) / range)^exponent.
struct DrawLaw {
    double base = 0;
    double range = 1;
    double exponent = 0;    ///< zero for a fixed flow
    bool capped = false;    ///< it draws no more than its size
    bool backflow = false;  ///< it goes on below its base
};

/// A demand, an emitter, a leak or a burst. A negative size is a fixed inflow.
class Draw final : public Outlet {
public:
    Draw(Schedule size, const DrawLaw& law, double steady_size)
        : schedule_{std::move(size)}, law_{law}, size_{steady_size} {}

    void prepare(const Step& step) override { size_ = schedule_(step.time); }

    [[nodiscard]] ValueAndSlope<double> outflow(double head) const override {
        const double x = (head - law_.base) / law_.range;
        if (size_ <= 0 || law_.exponent == 0 || (law_.capped && x >= 1)) {
            return {size_, 0};
        }
        if (x <= 0 && !law_.backflow) {
            return {0, 0};
        }
        constexpr double straight_below = 1e-9;
        const double size = std::max(std::abs(x), straight_below);
        const double secant = size_ * (law_.exponent == 0.5 ? 1 / std::sqrt(size)
                                                            : std::pow(size, law_.exponent - 1));
        return {secant * x, (size > straight_below ? law_.exponent : 1) * secant / law_.range};
    }

private:
    Schedule schedule_;
    DrawLaw law_;
    double size_;
};

/// A device after the last whole step, and all that it has been through.
struct DeviceState {
    double inflow = 0;
    double volume = 0;  ///< as in DeviceDuty
    DeviceDuty duty{};

    void start(double steady_volume) {
        volume = steady_volume;
        duty.lowest_volume = duty.highest_volume = Volume::from_si(volume);
    }

    void record(double new_inflow, double new_volume) {
        inflow = new_inflow;
        volume = new_volume;
        duty.lowest_volume = std::min(duty.lowest_volume, Volume::from_si(volume));
        duty.highest_volume = std::max(duty.highest_volume, Volume::from_si(volume));
        duty.highest_inflow = std::max(duty.highest_inflow, Flow::from_si(inflow));
        duty.highest_outflow = std::max(duty.highest_outflow, Flow::from_si(-inflow));
    }
};

/// What an opening passes to the air at a pressure head of 1 m.
[[nodiscard]] inline double unit_discharge(Area area) {
    return area.si() * std::sqrt(2 * standard_gravity.si());
}

class ReliefOutlet final : public Outlet {
public:
    ReliefOutlet(const SurgeReliefValve& valve, double elevation, const Medium& medium,
                 DeviceState& state)
        : elevation_{elevation},
          opens_{valve.set_pressure.si() / medium.specific_weight},
          range_{(valve.full_lift_pressure - valve.set_pressure).si() / medium.specific_weight},
          discharge_{unit_discharge(valve.area)},
          state_{&state} {}

    void prepare(const Step& step) override { time_step_ = step.size; }

    [[nodiscard]] ValueAndSlope<double> outflow(double head) const override {
        const double y = head - elevation_;
        if (y <= opens_) {
            return {0, 0};
        }
        const double lift = std::min((y - opens_) / range_, 1.0);
        const double full = discharge_ * std::sqrt(y);
        return {lift * full, full * (lift / (2 * y) + (lift < 1 ? 1 / range_ : 0))};
    }

    void accept(double head) override {
        const double flow = outflow(head).value;
        state_->record(flow, state_->volume + time_step_ * (state_->inflow + flow) / 2);
    }

    [[nodiscard]] bool is_device() const override { return true; }

private:
    double elevation_;
    double opens_;
    double range_;
    double discharge_;
    double time_step_ = 0;
    DeviceState* state_;
};

/// The mass flow of air (gamma = 1.4) through an isentropic nozzle, over A p / sqrt(R T) upstream,
/// at a ratio of pressures. It is choked below 0.528, and taken as straight very close to 1.
[[nodiscard]] inline ValueAndSlope<double> nozzle_flux(double ratio) {
    constexpr double choked = 0.5282817877;
    constexpr double straight = 1 - 1e-6;
    const double r = std::clamp(ratio, choked, straight);
    const double t = std::pow(r, 2.0 / 7);
    const double flux = std::sqrt(7 * square(t) * square(t) * t * (1 - t));
    if (ratio > straight) {
        return {flux * (1 - ratio) / (1 - straight), -flux / (1 - straight)};
    }
    return {flux, ratio < choked ? 0 : flux * (5 - 6 * t) / (7 * r * (1 - t))};
}

/// An isothermal pocket behind an air valve. Its step is fully implicit, so that the step in which
/// the last air leaves neither rings nor loses volume. The air is counted as p V, in m of head
/// times m3.
class AirPocket final : public Outlet {
public:
    AirPocket(const AirValve& valve, double elevation, const Medium& medium, DeviceState& state)
        : vacuum_{elevation - medium.atmosphere},
          atmosphere_{medium.atmosphere},
          inlet_{valve.inlet_area.si() * std::sqrt(air_constant * valve.temperature.si())},
          outlet_{valve.outlet_area.si() * std::sqrt(air_constant * valve.temperature.si())},
          state_{&state} {}

    void prepare(const Step& step) override { time_step_ = step.size; }

    [[nodiscard]] ValueAndSlope<double> outflow(double head) const override {
        const auto [volume, slope] = pocket(head);
        return {(state_->volume - volume) / time_step_, -slope / time_step_};
    }

    void accept(double head) override {
        const double volume = pocket(head).value;
        air_ = volume * pressure(head);
        state_->record((state_->volume - volume) / time_step_, volume);
    }

    [[nodiscard]] bool is_device() const override { return true; }

private:
    static constexpr double air_constant = 287.05;  ///< J/(kg K)

    [[nodiscard]] double pressure(double head) const {
        return std::max(head - vacuum_, 1e-4 * atmosphere_);
    }

    [[nodiscard]] ValueAndSlope<double> air_inflow(double p) const {
        if (p < atmosphere_) {
            const auto [flux, slope] = nozzle_flux(p / atmosphere_);
            return {inlet_ * atmosphere_ * flux, inlet_ * slope};
        }
        const auto [flux, slope] = nozzle_flux(atmosphere_ / p);
        return {-outlet_ * p * flux, -outlet_ * (flux - slope * atmosphere_ / p)};
    }

    /// Its volume at the end of the step.
    [[nodiscard]] ValueAndSlope<double> pocket(double head) const {
        const double p = pressure(head);
        if (air_ == 0 && p >= atmosphere_) {
            return {0, 0};
        }
        const auto [inflow, slope] = air_inflow(p);
        const double volume = (air_ + time_step_ * inflow) / p;
        if (volume <= 0) {
            return {0, 0};
        }
        return {volume, p > head - vacuum_ ? 0 : (time_step_ * slope - volume) / p};
    }

    double vacuum_;
    double atmosphere_;
    double inlet_;
    double outlet_;
    double air_ = 0;
    double time_step_ = 1;
    DeviceState* state_;
};

}  // namespace caudal::detail::moc
