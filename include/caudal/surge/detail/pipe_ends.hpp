#pragma once

#include <caudal/network/network.hpp>
#include <caudal/surge/result.hpp>
#include <cstddef>

namespace caudal::detail {

/// The node at a point of a pipe that is a link by itself; null between its ends.
[[nodiscard]] inline const Node* node_at(const Network& network, const PipeEnvelope& pipe,
                                         std::size_t point) {
    const Link& link = network.link(pipe.link);
    const bool is_end = point == 0 || point + 1 == pipe.points.size();
    return link.pipe() != nullptr && is_end ? &network.node(point == 0 ? link.from : link.to)
                                            : nullptr;
}

}  // namespace caudal::detail
