#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/solver/solver.hpp>
#include <caudal/surge/detail/study.hpp>
#include <caudal/surge/find_safe.hpp>
#include <caudal/surge/route_network.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file_units.hpp>
#include <caudal/system/detail/jobs/find_by_paths.hpp>
#include <caudal/system/detail/tables/surge.hpp>
#include <caudal/system/surge_study.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal {
namespace detail::systems {

[[nodiscard]] inline SurgeStudy start_of_line(System system, const StudyOptions& moment) {
    if (moment.time || moment.at_peak || moment.demand_factor != 1) {
        throw InvalidInput{"a line has no time and no demands to choose"};
    }
    if (moment.adjust) {
        moment.adjust(system);
    }
    const RouteCase& line = system.line.value();
    return {.steady = solve(network_of(line)),
            .transient = {.duration = Time::zero(), .atmosphere = line.route.atmosphere},
            .warnings = system.model.file.warnings};
}

[[nodiscard]] inline SurgeStudy start_of_network(const SystemFile& file, std::string_view case_name,
                                                 StudyOptions moment) {
    moment.cases = {std::string{case_name}};
    const Study study = run_study(file, moment, [](const StudyCase& one) { return solve(one); });
    const StudyCase& only = study.cases.front();
    return {.steady = std::get<Solution>(only.result.value()),
            .transient = {Time::zero()},
            .warnings = only.warnings,
            .moment = to_string(only.moment)};
}

[[nodiscard]] inline bool holds_table(const Document& document, std::string_view name) {
    const Value* table = document.root.find(name);
    return table != nullptr && table->is_table();
}

/// A study with its steady state, and as yet no transient.
[[nodiscard]] inline SurgeStudy steady_start(const SystemFile& file, std::string_view case_name,
                                             const Document& document, const StudyOptions& moment) {
    SurgeStudy start = holds_table(document, "line") ? start_of_line(file.system(case_name), moment)
                                                     : start_of_network(file, case_name, moment);
    merge_warnings(start.warnings, start.steady.warnings());
    return start;
}

[[nodiscard]] inline SurgeStudy with_transient(SurgeStudy study, const Document& document) {
    Reading in{document};
    const Network& network = study.steady.network();
    SurgeReader reader{in, network, &study.steady};
    reader.transient.atmosphere = study.transient.atmosphere;
    reader.read(in.root().inner("surge").value());
    if (in.failed()) {
        in.problems.throw_all();
    }
    study.transient = std::move(reader.transient);
    study.options = std::move(reader.options);
    study.min_pressure = reader.min_pressure;
    study.path = std::move(reader.path);
    if (study.options.probes.empty()) {
        study.options.probes = usual_probes(network, study.transient);
    }
    if (study.transient.events.empty()) {
        study.warnings.push_back(
            {WarningKind::not_computed, "the surge has no event, so nothing happens in this run"});
    }
    return study;
}

class SurgeFind {
public:
    SurgeFind(const SystemFile& file, std::string_view case_name, const StudyOptions& moment)
        : file_{&file}, case_name_{case_name}, moment_{&moment} {}

    /// The study as it is, if the file asks for no search.
    [[nodiscard]] SurgeStudy run(const Document& document, const SurgeStudy& start,
                                 const SurgeStudy& study) {
        Reading in{document};
        const std::optional<Entry> entry = in.root().inner("surge").value().inner("find");
        if (!entry) {
            return study;
        }
        std::optional<SurgeStudy> found;
        const auto search = [&] {
            inputs_.place = entry->need("min_value").place;
            static_cast<void>(entry->need("max_value"));
            read_inputs(*entry, document, study.steady.network().fluid(), inputs_);
            found = find_safe(
                study, {printable(fmt::format("{}", fmt::join(inputs_.vary, " and "))),
                        [&](SurgeStudy& trial, FindValue value) { set(trial, start, value); },
                        inputs_.min_value.value(), inputs_.max_value.value()});
        };
        if (!in.attempt(*entry, search)) {
            in.problems.throw_all();
        }
        return std::move(found).value();
    }

private:
    void set(SurgeStudy& trial, const SurgeStudy& start, FindValue value) const {
        Contents contents = SystemFileAccess::contents(*file_);
        bool same_start = true;
        for (const std::string& path : inputs_.vary) {
            contents.changes.push_back(
                {path,
                 {.type = Value::Type::text, .text = exact_text(value), .place = inputs_.place}});
            same_start = same_start && path.starts_with("surge.");
        }
        const Document document = document_of(contents, case_name_);
        const SystemFile changed = SystemFileAccess::holding(*file_, std::move(contents));
        auto progress = std::move(trial.options.progress);
        trial = with_transient(
            same_start ? start : steady_start(changed, case_name_, document, *moment_), document);
        trial.options.progress = std::move(progress);
    }

    const SystemFile* file_;
    std::string_view case_name_;
    const StudyOptions* moment_;
    PathGoal inputs_{.vary = {}, .until = {}};
};

}  // namespace detail::systems

CAUDAL_INLINE bool has_surge(const SystemFile& file, std::string_view case_name) {
    using namespace detail::systems;
    return holds_table(document_of(SystemFileAccess::contents(file), case_name), "surge");
}

CAUDAL_INLINE SurgeStudy
surge_study(const SystemFile& file, std::string_view case_name, const StudyOptions& moment,
            const std::function<bool(std::size_t done, std::size_t total)>& progress) {
    using namespace detail::systems;
    const Document document = document_of(SystemFileAccess::contents(file), case_name);
    const SurgeStudy start = steady_start(file, case_name, document, moment);
    if (!holds_table(document, "surge")) {
        throw InvalidInput{"the file has no [surge] to give a duration and an event"};
    }
    SurgeStudy study = with_transient(start, document);
    study.options.progress = progress;
    try {
        return SurgeFind{file, case_name, moment}.run(document, start, study);
    } catch (const detail::NoSafeValue& failure) {
        throw NoSolution{message_in(*failure.reason, file_units(file.system(case_name)))};
    }
}

}  // namespace caudal
