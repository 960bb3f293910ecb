#pragma once

// The links of a gas network as paths of stages, and the pressures at which their laws are taken.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/elements/compressor.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/lines/detail/gas/medium.hpp>
#include <caudal/lines/detail/gas/stages.hpp>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/network.hpp>
#include <caudal/solver/detail/index.hpp>
#include <cmath>
#include <cstdint>
#include <forward_list>
#include <optional>
#include <variant>
#include <vector>

namespace caudal::detail::gas {

using newton::Doubles;
using newton::Index;
using newton::Indices;
using newton::no_index;

/// The absolute pressure that a head of the stated gas stands for at a node.
[[nodiscard]] inline double pressure_of(const Network& network, Index node, double head) {
    return absolute_at(network.fluid(), network.nodes()[node].elevation(), Length::from_si(head))
        .si();
}

/// The absolute pressure at which a link is set to keep one of its nodes.
[[nodiscard]] inline std::optional<double> held_pressure(const Network& network, const Link& link) {
    const std::optional<HeldPressure> held = held_by(link);
    if (!held) {
        return std::nullopt;
    }
    const Length head = network.head_at(network.node(held->node).elevation(), held->pressure);
    return pressure_of(network, held->node.index, head.si());
}

/// The lowest and highest of the pressures that are given.
struct GivenPressures {
    double lowest = newton::unbounded;
    double highest = 0;

    explicit GivenPressures(const Network& network) {
        for (Index n = 0; n < network.nodes().size(); ++n) {
            if (const auto head = network.nodes()[n].fixed_head()) {
                const double pascals = pressure_of(network, n, head->si());
                if (pascals < -1e-6) {
                    throw InvalidInput{message("node ", in_quotes(network.nodes()[n].name),
                                               " is given a pressure below a vacuum")};
                }
                include(pascals);
            }
        }
        for (const Link& link : network.links()) {
            if (const auto held = held_pressure(network, link)) {
                include(*held);
            }
        }
        if (highest <= 0) {
            include(network.fluid().pressure->si());
        }
        lowest = std::max(lowest, 1e-6 * highest);
    }

private:
    void include(double pascals) {
        lowest = std::min(lowest, pascals);
        highest = std::max(highest, pascals);
    }
};

/// What only a liquid can do.
inline void refuse_liquid_parts(const Network& network) {
    const auto refuse = [](const std::string& what, std::string_view advice) {
        throw InvalidInput{message("a network of gas cannot take ", what, "; ", advice)};
    };
    if (!network.tees().empty()) {
        refuse(titled("the tee at node", network.node(network.tees()[0].node).name),
               "give its legs fixed coefficients");
    }
    if (!network.exchangers().empty()) {
        refuse(titled("exchanger", network.exchangers()[0].name),
               "give the gas's side its load or its outlet temperature");
    }
    if (!NetworkAccess::circuit_fluids(network).empty()) {
        refuse(first_heat(network), "solve its circuit as another network");
    }
    for (const Link& link : network.links()) {
        if (tappings_of(link) != nullptr) {
            refuse(titled("the tappings of valve", link.name), "let it hold a pressure or a flow");
        }
        if (const Compressor* machine = compressor_of(link);
            machine != nullptr && network.node(link.to).fixed_head() &&
            (machine->outlet_pressure || network.node(link.from).fixed_head())) {
            throw InvalidInput{
                message("nothing sets the flow of ", titled("compressor", link.name),
                        ", since its outlet is a given pressure; put a pipe between them")};
        }
    }
}

class Links {
public:
    GasMedium medium;
    Doubles pressure;  ///< of each node
    Doubles flow;      ///< of each link, in kg/s
    Doubles enthalpy;  ///< h + v^2 / 2 at each node, if temperatures are followed

    Links(const Network& network, double highest)
        : medium{network.fluid(), !checked_heat(network.has_heat(), network.fluid()), highest},
          pressure(network.nodes().size()),
          flow(network.links().size()),
          enthalpy(network.nodes().size()) {
        stages_.reserve(flow.size());
        first_.reserve(flow.size() + 1);
        GasStager stager{medium, stages_};
        for (const Link& link : network.links()) {
            first_.push_back(newton::count_of(stages_));
            const double rise =
                (network.node(link.to).elevation() - network.node(link.from).elevation()).si();
            if (const Pipe* pipe = link.pipe()) {
                stager.add(*pipe, rise);
            } else if (const Element* element =
                           link.valve() != nullptr ? wide_open(link) : link.element()) {
                naming("link", link.name, [&] { stager.add(*element, rise); });
            } else {
                stager.add_column(rise);
            }
        }
        first_.push_back(newton::count_of(stages_));
    }
    Links(const Links&) = delete;
    Links& operator=(const Links&) = delete;
    ~Links() = default;

    [[nodiscard]] GasPath path(Index link) {
        return GasPath{stages_}.subspan(first_[link], first_[link + 1] - first_[link]);
    }

    /// A valve with a curve or a set drop, or without any loss, has no stage. It keeps the law that
    /// it has for a liquid, at its mean density.
    [[nodiscard]] static bool keeps_own_law(const Link& link) {
        const ControlValve* valve = link.valve();
        return valve != nullptr && (std::holds_alternative<Gpv>(valve->function) ||
                                    (std::holds_alternative<Pbv>(valve->function) &&
                                     link.status == LinkStatus::active) ||
                                    valve_law(*valve, link.status).quadratic == 0);
    }

private:
    /// A control valve that does not throttle is a gas valve of its Kvs, or of the Kv of its K.
    [[nodiscard]] const Element* wide_open(const Link& link) {
        if (keeps_own_law(link)) {
            return nullptr;
        }
        const ControlValve& valve = *link.valve();
        ValveBody body = valve.body.value_or(ValveBody{});
        if (!valve.capacity) {
            body.size = body.line_diameter = std::nullopt;  // its K has them in it
        }
        const double own = std::sqrt(unit_kv_resistance / valve_law(valve, link.status).quadratic);
        return &valves_.emplace_front(
            KvValve{.capacity = valve.capacity.value_or(kv(own)), .body = body});
    }

    std::vector<GasStage> stages_;
    Indices first_;
    std::forward_list<Element> valves_;
};

}  // namespace caudal::detail::gas
