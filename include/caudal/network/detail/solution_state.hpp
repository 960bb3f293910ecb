#pragma once

#include <array>
#include <caudal/core/warning.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/network.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace caudal::detail {

/// Less than these is within the accuracy of a solution, and no cause for a warning.
inline constexpr double doubtful_head = 1e-4;  // m
inline constexpr double doubtful_flow = 1e-9;  // m3/s

/// The liquid at a node or in a link, in SI.
struct LocalLiquid {
    double temperature = 0;
    double density = 0;
    double viscosity = 0;
    std::uint32_t circuit = 0;  ///< its place in `HeatState::fluids`
};

struct LinkHeat {
    LocalLiquid liquid{};  ///< at which its loss is reckoned
    double outlet = 0;     ///< temperature
    double hottest = 0;
    double heat = 0;
    double unmet = 0;  ///< of its load
    std::optional<Temperature> surface{};
    bool is_traced = false;
};

/// All empty for a network without heat.
struct HeatState {
    std::vector<LocalLiquid> nodes{};
    std::vector<LinkHeat> links{};
    /// Each fluid of the network at any temperature.
    std::shared_ptr<const std::vector<FluidModel>> fluids{};
    Warnings doubts{};  ///< that only the solver can know of

    [[nodiscard]] bool empty() const { return links.empty(); }
};

/// Whether a network of this fluid is solved as a gas. One without a pressure keeps its density.
[[nodiscard]] inline bool is_compressible(const Fluid& fluid) {
    return fluid.phase == Phase::gas && fluid.pressure;
}

/// The gas at one place, in SI.
struct GasPlace {
    double pressure = 0;  ///< absolute
    double temperature = 0;
    double density = 0;
    double viscosity = 0;
    double velocity = 0;
};

[[nodiscard]] inline GasPlace faster_of(const GasPlace& a, const GasPlace& b) {
    return a.velocity > b.velocity ? a : b;
}

/// A member of a series that is no series itself.
struct MemberGas {
    GasPlace mean{};     ///< at which it is described
    double drop = 0;     ///< from its first end to its second, without the weight of the gas
    GasPlace fastest{};  ///< of its two ends
};

struct LinkGas {
    GasPlace inlet{};  ///< along the flow, just inside the link
    GasPlace exit{};
    GasPlace mean{};  ///< at which it is described
    bool choked = false;
    double outlet_temperature = 0;  ///< once at rest at its node
    double heat = 0;
    double line_pack = 0;
    double condensate = 0;
    std::optional<Temperature> surface{};
    std::vector<MemberGas> members{};  ///< of a series, with those of any series within it
};

/// All empty unless a gas was solved as compressible.
struct GasRecord {
    std::vector<GasPlace> nodes{};
    std::vector<LinkGas> links{};
    std::vector<std::pair<std::uint32_t, Warning>> doubts{};  ///< by link, in its order
    Warnings of_whole{};

    [[nodiscard]] bool empty() const { return nodes.empty(); }
};

/// A solution as bare SI arrays, indexed like the network's nodes and links.
struct SolutionState {
    std::shared_ptr<const Network> network;
    std::vector<double> head;     ///< NaN where no source reaches
    std::vector<double> outflow;  ///< what leaves the network at each node
    std::vector<double> unmet;
    std::vector<double> flow;
    std::vector<LinkStatus> status;
    /// By link, the head at each of its ends less that of the tee there. Empty without tees.
    std::vector<std::array<double, 2>> tee_heads{};
    HeatState heat{};
    GasRecord gas{};
};

}  // namespace caudal::detail
