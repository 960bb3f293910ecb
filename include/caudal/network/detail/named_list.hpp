#pragma once

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/detail/owning_span.hpp>
#include <caudal/core/error.hpp>
#include <caudal/network/detail/name_index.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/node.hpp>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail {

/// Nodes or links, in the order they were added, each with a name of its own.
template <class Item>
    requires std::same_as<Item, Node> || std::same_as<Item, Link>
class NamedList {
public:
    static constexpr std::string_view noun = std::same_as<Item, Node> ? "node" : "link";
    static constexpr std::size_t most = 10'000'000;

    [[nodiscard]] std::span<const Item> all() const { return view_of(items_); }
    [[nodiscard]] std::span<Item> all() { return {items_.data(), items_.size()}; }

    [[nodiscard]] const Item& at(std::uint32_t index) const { return items_[checked(index)]; }
    [[nodiscard]] Item& at(std::uint32_t index) { return items_[checked(index)]; }

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
        return index_.find(name,
                           [this](std::uint32_t i) -> std::string_view { return items_[i].name; });
    }

    [[nodiscard]] std::uint32_t index_of(std::string_view name) const {
        if (const auto found = find(name)) {
            return *found;
        }
        std::vector<std::string_view> known;
        known.reserve(items_.size());
        for (const Item& item : items_) {
            known.emplace_back(item.name);
        }
        throw_unknown_name(noun, name, known);
    }

    std::uint32_t add(Item&& item) {
        if (item.name.empty()) {
            throw InvalidInput{message("a ", noun, " needs a name")};
        }
        if (find(item.name)) {
            throw InvalidInput{message("there is a ", noun, " ", in_quotes(item.name),
                                       " already; give each its own name")};
        }
        if (items_.size() >= most) {
            throw InvalidInput{message("a network holds at most ", most, " ", noun, "s")};
        }
        const auto position = static_cast<std::uint32_t>(items_.size());
        items_.push_back(std::move(item));
        index_.add(items_.back().name, position);
        return position;
    }

    void reserve(std::size_t count) {
        items_.reserve(count);
        index_.reserve(count);
    }

private:
    [[nodiscard]] std::uint32_t checked(std::uint32_t index) const {
        if (index >= items_.size()) {
            refuse_index(index);
        }
        return index;
    }
    [[noreturn]] static void refuse_index(std::uint32_t index) {
        throw InvalidInput{message("this network has no ", noun, " number ", index,
                                   "; the id belongs to another")};
    }

    std::vector<Item> items_;
    NameIndex index_;
};

/// Runs checks, and puts the node or link in front of what they throw.
template <std::invocable Checks>
void naming(std::string_view noun, std::string_view name, const Checks& checks) {
    try {
        checks();
    } catch (const InvalidInput& error) {
        throw InvalidInput{message(noun, " ", in_quotes(name), ": ", error.what())};
    }
}

}  // namespace caudal::detail
