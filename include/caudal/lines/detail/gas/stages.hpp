#pragma once

// A line or a link of a gas network, laid out as the stages that the gas passes one after another.

#include <algorithm>
#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/elements/compressor.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/elements/detail/pipe.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/flow_test.hpp>
#include <caudal/elements/kv_valve.hpp>
#include <caudal/elements/relief_valve.hpp>
#include <caudal/elements/restriction_orifice.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/lines/detail/gas/medium.hpp>
#include <caudal/lines/detail/gas/pipe_cell.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <span>
#include <vector>

namespace caudal::detail {

/// Of each pair, the first is on the side where the line begins, whichever way the gas flows.
struct GasStage {
    enum class Kind : std::uint8_t {
        pipe,         ///< a cell of one, or with no `pipe` a bare column of gas
        throttle,     ///< a valve or an orifice that has a law for gases
        compressor,   ///< by its ratio, or else no more than a place
        other,        ///< any element, by its own law at the mean density
        bore_change,  ///< without loss, from `area` to `next_area`; zero stands for a vessel
    };

    Kind kind = Kind::pipe;
    const Pipe* pipe = nullptr;
    const Element* element = nullptr;
    PipeLaw<double> law{};  ///< of the whole pipe
    double share = 0;       ///< of the pipe
    double rise = 0;
    double area = 0;
    double next_area = 0;

    std::array<double, 2> enthalpy{};  ///< h + v^2 / 2, once that has been carried through
    std::array<double, 2> pressure{};  ///< as last marched
    GasCrossing crossing{};            ///< likewise
    double condensate = 0;             ///< in kg/s

    [[nodiscard]] double length() const { return pipe != nullptr ? share * pipe->length.si() : 0; }
};

using GasPath = std::span<GasStage>;

/// The mean density and viscosity along the pipes of a path, or else in its first stage.
[[nodiscard]] inline GasCrossing mean_of(std::span<const GasStage> path) {
    GasCrossing mean = path.front().crossing;
    double length = 0;
    for (const GasStage& stage : path.size() > 1 ? path : path.first(0)) {
        if (const double added = stage.length(); added > 0) {
            length += added;
            mean.mean_density += (stage.crossing.mean_density - mean.mean_density) * added / length;
            mean.mean_viscosity +=
                (stage.crossing.mean_viscosity - mean.mean_viscosity) * added / length;
        }
        mean.choked = mean.choked || stage.crossing.choked;
    }
    return mean;
}

/// Appends stages to a list. They refer to their elements, which must outlive them.
class GasStager {
public:
    GasStager(const GasMedium& gas, std::vector<GasStage>& stages) : gas_{&gas}, stages_{&stages} {}

    /// Its pipes share the rise by their lengths. Without any, it comes after the element.
    void add(const Element& element, double rise) {
        const double length = length_of(element);
        add_member(element, length > 0 ? rise / length : 0);
        if (length == 0) {
            add_column(rise);
        }
    }

    void add(const Pipe& pipe, double rise) {
        const int cells = pipe.heat ? heated_cells : cells_for(rise);
        const PipeLaw<double> law = pipe_law(pipe, gas_->fluid());
        // Temperature changes fastest at an inlet, and that may be either end.
        const auto place = [&](int cell) {
            const double even = static_cast<double>(cell) / cells;
            return pipe.heat ? square(std::sin(std::numbers::pi / 2 * even)) : even;
        };
        for (int cell = 0; cell < cells; ++cell) {
            GasStage& stage = stages_->emplace_back();
            stage.pipe = &pipe;
            stage.law = law;
            stage.share = cells == 1 ? 1 : place(cell + 1) - place(cell);
            stage.rise = stage.share * rise;
            stage.area = pipe.section.area().si();
        }
    }

    void add_column(double rise) {
        for (int cell = 0, cells = rise == 0 ? 0 : cells_for(rise); cell < cells; ++cell) {
            stages_->push_back({.rise = rise / cells});
        }
    }

private:
    static constexpr int heated_cells = 16;

    [[nodiscard]] static int cells_for(double rise) {
        constexpr double most_rise = 100;  // m
        return 1 + static_cast<int>(std::min(std::abs(rise) / most_rise, 200.0));
    }

    [[nodiscard]] static double length_of(const Element& element) {
        if (const Pipe* pipe = element.get_if<Pipe>()) {
            return pipe->length.si();
        }
        double sum = 0;
        if (element.get_if<Series>() != nullptr) {
            for (const Element& member : element.children()) {
                sum += length_of(member);
            }
        }
        return sum;
    }

    void add_member(const Element& element, double slope) {
        if (const Pipe* pipe = element.get_if<Pipe>()) {
            add(*pipe, slope * pipe->length.si());
        } else if (element.get_if<Series>() != nullptr) {
            for (const Element& member : element.children()) {
                refuse_compressor(member);
                add_member(member, slope);
            }
        } else {
            stages_->push_back({.kind = kind_of(element), .element = &element});
        }
    }

    static void refuse_compressor(const Element& member) {
        if (member.get_if<Compressor>() != nullptr) {
            throw InvalidInput{"a compressor needs a link of its own, in a network"};
        }
    }

    static void refuse_liquid_laws(const Element& element) {
        if (element.get_if<DisplacementPump>() != nullptr) {
            throw InvalidInput{"a displacement pump is for a liquid; a gas takes a compressor"};
        }
        if (element.get_if<FlowTest>() != nullptr) {
            throw InvalidInput{"a supply from a flow test is of water; give a gas its pressure"};
        }
        for (const Element& member : element.children()) {
            refuse_compressor(member);
            refuse_liquid_laws(member);
        }
    }

    [[nodiscard]] GasStage::Kind kind_of(const Element& element) const {
        if (element.get_if<Compressor>() != nullptr) {
            return GasStage::Kind::compressor;
        }
        if (element.get_if<KvValve>() != nullptr || element.get_if<ReliefValve>() != nullptr ||
            element.get_if<RestrictionOrifice>() != nullptr) {
            return gas_->fluid().heat_capacity_ratio ? GasStage::Kind::throttle
                                                     : GasStage::Kind::other;
        }
        if (element.get_if<Consumer>() != nullptr) {
            throw InvalidInput{
                "a consumer takes heat from a liquid; give a gas its load as a demand"};
        }
        if (!element.children().empty() && element.has_heat()) {
            throw InvalidInput{
                "a parallel group with heat cannot carry a gas; make its members links of a "
                "network"};
        }
        refuse_liquid_laws(element);
        return GasStage::Kind::other;
    }

    const GasMedium* gas_;
    std::vector<GasStage>* stages_;
};

}  // namespace caudal::detail
