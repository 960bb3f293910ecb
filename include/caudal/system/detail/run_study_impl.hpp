#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/fluids/water.hpp>
#include <caudal/simulation/detail/timetable.hpp>
#include <caudal/simulation/moment.hpp>
#include <caudal/solver/solver.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/study/cases.hpp>
#include <caudal/system/run_study.hpp>
#include <caudal/units/parse.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace caudal {
namespace detail::studies {

[[nodiscard]] inline bool demands_follow_patterns(const Model& model) {
    const auto of_junction = [&](const NodePattern& one) {
        return model.network.node(one.node).junction() != nullptr;
    };
    const auto has_pattern = [](const DemandCategory& one) { return one.pattern.has_value(); };
    return model.default_pattern ||
           std::any_of(model.node_patterns.begin(), model.node_patterns.end(), of_junction) ||
           std::any_of(model.demand_categories.begin(), model.demand_categories.end(), has_pattern);
}

[[nodiscard]] inline Moment moment_of(const System& system, const StudyOptions& asked) {
    StudyOptions options{asked.time, asked.at_peak, asked.demand_factor};
    const Model& model = system.model;
    if (!options.time && !options.at_peak && !system.time.empty()) {
        options.at_peak = system.time == "peak";
        options.time = options.at_peak ? std::nullopt : std::optional{parse<Time>(system.time)};
    }
    if (options.time && options.at_peak) {
        throw InvalidInput{"give a time or the peak, not both"};
    }
    require_non_negative(options.demand_factor, "the demand factor");
    require_non_negative(options.time.value_or(Time::zero()), "the time");
    Moment moment{.time = Time::from_si(whole_seconds(options.time.value_or(Time::zero()))),
                  .demand_factor = options.demand_factor};
    if (demands_follow_patterns(model)) {
        moment.peak_time = peak_time(model);
        moment.time = options.at_peak ? *moment.peak_time : moment.time;
    }
    moment.clock_time =
        Time::from_si(std::fmod((model.times.start_clock + moment.time).si(), seconds_per_day));
    moment.changes_with_time = moment.peak_time || model.times.duration > Time::zero() ||
                               !model.node_patterns.empty() || !model.speed_patterns.empty() ||
                               !model.rules.empty() || options.at_peak;
    return moment;
}

[[nodiscard]] inline Network network_at(Model model, const Moment& moment) {
    model.demand_multiplier *= moment.demand_factor;
    return snapshot(std::move(model), moment.time);
}

[[nodiscard]] inline std::shared_ptr<const Network> empty_network(const Fluid& fluid) {
    return std::make_shared<const Network>(fluid);
}

[[nodiscard]] inline CaseResult solve_case(const StudyCase& one) {
    return one.hardy_cross ? hardy_cross(*one.network, *one.hardy_cross) : solve(one);
}

/// Adds cases to a study. One among several keeps its lack of a solution to itself, and names
/// itself in a refusal.
class StudyRun {
public:
    StudyRun(const StudyOptions& options, const CaseAnalysis& analysis, std::size_t cases)
        : options_{&options}, analysis_{analysis ? analysis : solve_case}, alone_{cases == 1} {
        if (cases == 0) {
            throw InvalidInput{"a study needs at least one case"};
        }
    }

    /// `make` gives the system, and may ask for the network of others on the way.
    template <std::invocable<const systems::NetworkAt&> Make>
    void add(const std::string& name, const Make& make) {
        StudyCase one{name, empty_network(water(Temperature::from_si(293.15)))};  // for now
        try {
            System system = make([&](System trial) { return open(one, std::move(trial)); });
            Network network = open(one, std::move(system));
            one.network = std::make_shared<const Network>(std::move(network));
            one.result = analysis_(one);
        } catch (const NoSolution& error) {
            if (alone_) {
                throw;
            }
            one.error = error.what();
        } catch (const SystemFileError&) {
            throw;
        } catch (const InvalidInput& error) {
            if (alone_ || name.empty()) {
                throw;
            }
            throw InvalidInput{message("in case ", in_quotes(name), ", ", error.what())};
        }
        study_.cases.push_back(std::move(one));
    }

    [[nodiscard]] Study finish() && { return std::move(study_); }

private:
    /// Notes all that a system says of its case, and gives its network at the moment.
    [[nodiscard]] Network open(StudyCase& one, System system) {
        if (system.line) {
            throw InvalidInput{"a study needs a network of nodes and links, and this is a line"};
        }
        if (options_->adjust) {
            options_->adjust(system);
        }
        const FileDetails& file = system.model.file;
        if (study_.cases.empty()) {
            study_.title = file.title.substr(0, file.title.find('\n'));
        }
        const Moment moment = moment_of(system, *options_);
        one = StudyCase{.name = one.name,
                        .network = empty_network(system.model.network.fluid()),
                        .map = std::move(system.model.map),
                        .moment = moment,
                        .warnings = file.warnings,
                        .findings = std::move(system.findings),
                        .hardy_cross = std::move(system.hardy_cross),
                        .shows_duties = !file.kept.flow_unit};  // EPANET's pumps have no such data
        return network_at(std::move(system.model), moment);
    }

    const StudyOptions* options_;
    CaseAnalysis analysis_;
    bool alone_;
    Study study_{};
};

}  // namespace detail::studies

CAUDAL_INLINE Solution solve(const StudyCase& one, const SolveOptions& options) {
    return detail::solve_shared(detail::studies::network_of(one), options);
}

CAUDAL_INLINE Study run_study(std::vector<System> systems, const StudyOptions& options,
                              const CaseAnalysis& analysis) {
    if (!options.cases.empty()) {
        throw InvalidInput{"cases are chosen from a file; of a list, all systems are studied"};
    }
    detail::studies::StudyRun run{options, analysis, systems.size()};
    for (System& system : systems) {
        run.add(std::string{system.case_name}, [&](const auto&) { return std::move(system); });
    }
    return std::move(run).finish();
}

CAUDAL_INLINE Study run_study(const SystemFile& file, const StudyOptions& options,
                              const CaseAnalysis& analysis) {
    std::vector<std::string> names = options.cases;
    if (names.empty()) {
        names = file.cases();
        names.insert(names.begin(), "");
    }
    detail::studies::StudyRun run{options, analysis, names.size()};
    for (auto name = names.begin(); name != names.end(); ++name) {
        if (std::find(names.begin(), name, *name) != name) {
            throw InvalidInput{
                detail::message("case ", detail::in_quotes(*name), " is asked for twice")};
        }
        run.add(*name, [&](const auto& at) {
            return detail::systems::SystemFileAccess::system(file, *name, at);
        });
    }
    return std::move(run).finish();
}

CAUDAL_INLINE Study run_study(SystemFile&& file, const StudyOptions& options,
                              const CaseAnalysis& analysis) {
    using detail::systems::SystemFileAccess;
    const bool as_it_stands = options.cases.empty() || options.cases == std::vector{std::string{}};
    if (!as_it_stands || !SystemFileAccess::can_give_up_model(file)) {
        return run_study(std::as_const(file), options, analysis);
    }
    detail::studies::StudyRun run{options, analysis, 1};
    run.add("", [&](const auto&) { return SystemFileAccess::take_system(file); });
    return std::move(run).finish();
}

}  // namespace caudal
