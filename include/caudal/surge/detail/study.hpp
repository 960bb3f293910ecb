#pragma once

// What the verdict and the outputs of a study share.

#include <algorithm>
#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/surge/detail/pipe_ends.hpp>
#include <caudal/surge/study.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace caudal::detail {

/// The failure of a search, with its quantities, so that it can be worded in other units.
struct NoSafeValue : NoSolution {
    explicit NoSafeValue(const Warning& why)
        : NoSolution{why.message}, reason{std::make_shared<const Warning>(why)} {}

    std::shared_ptr<const Warning> reason;
};

inline void require_result_of(const SurgeStudy& study, const SurgeResult& result) {
    if (result.cancelled) {
        throw InvalidInput{"the surge run was cancelled, so its extremes are not known"};
    }
    if (result.pipes.empty() || result.nodes.size() != study.steady.network().nodes().size() ||
        result.devices.size() != study.transient.devices.size()) {
        throw InvalidInput{"the surge result is not that of this study"};
    }
}

[[nodiscard]] inline const SurgePeak& highest_of(const PipeEnvelope& pipe) {
    return pipe.points[pipe.highest].highest;
}

[[nodiscard]] inline const SurgePeak& lowest_of(const PipeEnvelope& pipe) {
    return pipe.points[pipe.lowest].lowest;
}

[[nodiscard]] inline Volume largest_cavity(const PipeEnvelope& pipe) {
    Volume largest = Volume::zero();
    for (const EnvelopePoint& point : pipe.points) {
        largest = std::max(largest, point.cavity_volume);
    }
    return largest;
}

/// The rating less the highest pressure.
[[nodiscard]] inline std::optional<PressureDifference> rating_margin(const PipeEnvelope& pipe) {
    return pipe.rating ? std::optional{*pipe.rating - highest_of(pipe).pressure} : std::nullopt;
}

/// The pipe with the least margin; null if none has a rating.
[[nodiscard]] inline const PipeEnvelope* nearest_to_rating(const SurgeResult& result) {
    const PipeEnvelope* worst = nullptr;
    for (const PipeEnvelope& pipe : result.pipes) {
        if (pipe.rating && (worst == nullptr || rating_margin(pipe) < rating_margin(*worst))) {
            worst = &pipe;
        }
    }
    return worst;
}

[[nodiscard]] inline std::string_view device_kind(const SurgeDevice& device) {
    constexpr std::array<std::string_view, std::variant_size_v<SurgeDevice>> kinds{
        "surge tank", "air vessel", "air valve", "relief valve"};
    return kinds.at(device.index());
}

[[nodiscard]] inline const std::string& device_site(const SurgeStudy& study,
                                                    const SurgeDevice& device) {
    return study.steady.network()
        .node(std::visit([](const auto& held) { return held.node; }, device))
        .name;
}

/// "the air vessel at 'J1'"
[[nodiscard]] inline std::string device_name(const SurgeStudy& study, const SurgeDevice& device) {
    return message("the ", device_kind(device), " at ", in_quotes(device_site(study, device)));
}

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/surge/detail/study_impl.hpp>
#endif
