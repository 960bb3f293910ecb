#pragma once

// What was found for one pipe, as JSON, as a table for people and as a calculation sheet.

#include <caudal/elements/analysis.hpp>
#include <caudal/elements/pipe.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/format/sheet.hpp>
#include <caudal/format/unit_system.hpp>
#include <caudal/lines/gas_line.hpp>
#include <caudal/lines/route_balance.hpp>
#include <caudal/lines/select_size.hpp>
#include <optional>
#include <string>

namespace caudal {

/// One pipe at one flow: `PipeResult{fluid, pipe, analyse(pipe, fluid, flow)}`.
struct PipeResult {
    Fluid fluid;
    Pipe pipe;
    Analysis analysis;  ///< of a gas line: at the inlet, with the whole line's drop and warnings
    /// Or the `flow`, the `diameter` or a gas's `inlet_pressure`. A sheet shows the rest as given.
    SolvedFor solved_for = SolvedFor::pressure_drop;
    std::optional<SizeSelection> selection{};   ///< if its size was chosen from a series
    std::optional<GasFlow> gas{};               ///< if it was solved as a gas line
    GasModel gas_model = GasModel::isothermal;  ///< and by which model
};

/// One line of JSON in SI units.
[[nodiscard]] std::string to_json(const PipeResult& result);

/// The state of the flow, the loss in each fitting, and the sizes that were tried.
[[nodiscard]] std::string to_table(const PipeResult& result, const DisplayUnits& shown = {});

/// The sizes within three of the choice, or all if there is none, with a verdict on each.
[[nodiscard]] std::string to_table(const SizeSelection& selection, const DisplayUnits& shown = {});

/// The sheet of a choice of size, a gas line or a line of constant density, as the case may be.
[[nodiscard]] Sheet calculation_sheet(const PipeResult& result, const SheetOptions& options = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/io/detail/pipe_text_impl.hpp>
#endif
