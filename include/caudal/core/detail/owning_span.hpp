#pragma once

#include <concepts>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace caudal::detail {

/// The same as a span's constructor from a range, whose checks are slow to compile.
template <class T>
    requires std::is_object_v<T>
[[nodiscard]] std::span<const T> view_of(const std::vector<T>& items) {
    return {items.data(), items.size()};
}

namespace visible {

/// A span over its own copy of a list: what a temporary gives in place of a view of itself.
template <std::copyable T>
class OwningSpan : public std::span<const T> {
public:
    explicit OwningSpan(std::span<const T> items)
        : OwningSpan{std::make_shared<const std::vector<T>>(items.begin(), items.end())} {}

private:
    explicit OwningSpan(std::shared_ptr<const std::vector<T>> items)
        : std::span<const T>{*items}, items_{std::move(items)} {}

    std::shared_ptr<const std::vector<T>> items_;
};

}  // namespace visible

using visible::OwningSpan;

}  // namespace caudal::detail
