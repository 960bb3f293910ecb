#pragma once

// One table of a file as its reader sees it: values by key, with defaults behind them. Whatever is
// read is marked as used, and a key that nothing reads is reported, so none is passed over.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/error.hpp>
#include <caudal/io/named_values.hpp>
#include <caudal/system/detail/file/keys.hpp>
#include <caudal/system/detail/file/problems.hpp>
#include <caudal/system/detail/file/value.hpp>
#include <caudal/units/detail/typed_words.hpp>
#include <caudal/units/parse.hpp>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

/// The parser of a quantity, a number, a whole number, a flag or text.
template <std::copyable T>
[[nodiscard]] T parse_as(std::string_view text) {
    if constexpr (Dimensional<T>) {
        return parse_quantity<T>(text);
    } else if constexpr (std::same_as<T, bool>) {
        return parse_flag(text);
    } else if constexpr (std::same_as<T, std::string>) {
        return std::string{text};
    } else {
        return parse<T>(text);
    }
}

/// A view, cheap to copy. Every error is thrown as a Refusal with line and key.
class Entry {
public:
    /// `within` is the path of the table that holds it.
    Entry(const Value& table, const Key& definition, std::string within,
          const Value* defaults = nullptr)
        : table_{&table},
          definition_{&definition},
          defaults_{defaults},
          within_{std::move(within)} {}

    [[nodiscard]] const std::string& name() const { return table_->key; }
    /// "pipes.P9"
    [[nodiscard]] std::string path() const {
        return name().empty() ? within_ : path_of(within_, name());
    }
    /// Whether it changes a node or link of an EPANET base.
    [[nodiscard]] bool from_base() const { return table_->origin == Value::Origin::copied; }
    /// For the element that it describes. That of a link needs none: the link has it.
    [[nodiscard]] std::string part_name() const {
        return from_base() || states("from") ? "" : name();
    }
    [[nodiscard]] const Value& table() const { return *table_; }
    [[nodiscard]] const Key& definition() const { return *definition_; }

    /// Whether a key has a value, its own or a default. This does not count as a use.
    [[nodiscard]] bool has(std::string_view key) const { return peek(key) != nullptr; }
    [[nodiscard]] bool is_unknown(std::string_view key) const {
        return has(key) && peek(key)->is_unknown();
    }
    /// Whether the entry itself has the key, and not from defaults or through `like`.
    [[nodiscard]] bool states(std::string_view key) const {
        const Value* own = table_->find(key);
        return own != nullptr && has(key) && own->origin != Value::Origin::copied;
    }

    /// Whether a case or `--set` gave the key.
    [[nodiscard]] bool changes(std::string_view key) const {
        return states(key) && table_->find(key)->changed;
    }

    /// Which of some alternatives is there, or "". Two are an error.
    [[nodiscard]] std::string_view one_of(std::initializer_list<std::string_view> keys) const;

    /// The value as it stands, or null.
    [[nodiscard]] const Value* value(std::string_view key) const;
    /// The same for a key that is required.
    [[nodiscard]] const Value& need(std::string_view key) const;

    /// `get("speed", parse_fraction)`, for a key that is required.
    template <std::invocable<std::string_view> Parser>
    [[nodiscard]] auto get(std::string_view key, const Parser& parser) const {
        return read(key, need(key), parser);
    }
    template <std::invocable<std::string_view> Parser>
    [[nodiscard]] auto find(std::string_view key, const Parser& parser) const {
        return has(key) ? std::optional{get(key, parser)} : std::nullopt;
    }

    /// `get<Length>("length")`; also for double, int, bool and std::string.
    template <std::copyable T>
    [[nodiscard]] T get(std::string_view key) const {
        return get(key, parse_as<T>);
    }
    template <std::copyable T>
    [[nodiscard]] std::optional<T> find(std::string_view key) const {
        return find(key, parse_as<T>);
    }

    /// Sets a field if its key is there, and else leaves it its own default.
    template <std::copyable T>
    void fill(std::string_view key, T& field) const {
        field = find<T>(key).value_or(field);
    }
    template <std::copyable T>
    void fill(std::string_view key, std::optional<T>& field) const {
        field = has(key) ? find<T>(key) : field;
    }
    /// A number may be in per cent, if its key is a ratio.
    void fill(std::string_view key, double& field) const {
        field = find(key, parse_fraction).value_or(field);
    }
    void fill(std::string_view key, std::optional<double>& field) const {
        field = has(key) ? find(key, parse_fraction) : field;
    }

    /// The place of the value among its key's choices, as an enum or a number.
    template <std::regular Choice>
    [[nodiscard]] std::optional<Choice> choice(std::string_view key) const {
        return find(key, [&](std::string_view text) {
            return static_cast<Choice>(parse_choice(text, definition_->find(key)->choices, key));
        });
    }

    /// The items of a list, or the one value, or none. Each is for `read` or `inner`.
    [[nodiscard]] std::span<const Value> items(std::string_view key) const;

    /// One item of a key, through a parser.
    template <std::invocable<std::string_view> Parser>
    [[nodiscard]] std::invoke_result_t<Parser, std::string_view> read(std::string_view key,
                                                                      const Value& item,
                                                                      const Parser& parser) const {
        const std::string_view text = text_of(key, item);
        try {
            return parser(text);
        } catch (const SystemFileError&) {
            throw;
        } catch (const InvalidInput& error) {
            refuse(key, item, error.what());
        }
    }

    /// `points<HeadPoint>("head", parse_as<Flow>, parse_as<Length>)`, from a list of pairs.
    template <std::copyable Point, std::invocable<std::string_view> X,
              std::invocable<std::string_view> Y>
    [[nodiscard]] std::vector<Point> points(std::string_view key, const X& x, const Y& y) const {
        std::vector<Point> all;
        for (const Value& pair : items(key)) {
            if (!pair.is_list() || pair.items.size() != 2) {
                refuse(key, pair, "each point is a pair in brackets" + such_as(key));
            }
            all.push_back({read(key, pair.items[0], x), read(key, pair.items[1], y)});
        }
        return all;
    }

    /// A table within this one.
    [[nodiscard]] std::optional<Entry> inner(std::string_view key) const;
    /// An item of a list that is a table.
    [[nodiscard]] Entry inner(std::string_view key, const Value& item) const;

    /// Runs a task whose InvalidInput is the fault of a key, or with "" of the whole entry.
    template <std::invocable Task>
    [[nodiscard]] std::invoke_result_t<Task> blame(std::string_view key, const Task& task) const {
        try {
            return task();
        } catch (const SystemFileError&) {
            throw;
        } catch (const InvalidInput& error) {
            refuse(key.empty() ? key_named_in(error.what()) : key, error.what());
        }
    }

    [[noreturn]] void refuse(std::string_view key, std::string why) const;
    [[noreturn]] void refuse(std::string_view key, const Value& item, std::string why) const;

    /// Those of some keys that it has, for `parse_fluid` or `parse_pipe`; tables are left out.
    [[nodiscard]] NamedValues named_values(std::span<const std::string_view> keys) const;
    /// Runs such a reader, and refuses the key that its error is about.
    template <std::invocable Task>
    [[nodiscard]] std::invoke_result_t<Task> read_named(const Task& task) const {
        try {
            return task();
        } catch (const InvalidInput& error) {
            refuse_named(error);
        }
    }

private:
    [[noreturn]] void refuse_named(const InvalidInput& error) const;
    [[nodiscard]] const Value* peek(std::string_view key) const;
    [[nodiscard]] bool is_default(std::string_view key) const;
    [[nodiscard]] std::string_view text_of(std::string_view key, const Value& item) const;
    [[nodiscard]] std::string such_as(std::string_view key) const;
    [[nodiscard]] std::string_view key_named_in(std::string_view why) const;

    const Value* table_;
    const Key* definition_;
    const Value* defaults_;
    std::string within_;
};

/// "none" takes away a value that would come from a default, through `like` or from a base.
[[nodiscard]] inline bool is_none(const Value& value, const Key* key) {
    return value.text == "none" && key != nullptr && !key->own &&
           std::find(key->choices.begin(), key->choices.end(), "none") == key->choices.end();
}

inline const Value* Entry::peek(std::string_view key) const {
    const Value* found = table_->find(key);
    // What an EPANET base holds is whole, but a new size needs its series.
    const bool inherits = !from_base() || (key == "series" && table_->find("size") != nullptr);
    if (found == nullptr && defaults_ != nullptr && inherits) {
        found = defaults_->find(key);
        const auto displaces = [&](const Value& own) {
            const Key* defined = definition_->find(own.key);
            return defined->displaces(key) && !is_none(own, defined);
        };
        if (found != nullptr &&
            std::any_of(table_->items.begin(), table_->items.end(), displaces)) {
            return nullptr;
        }
    }
    if (found != nullptr && found->text == "none" && is_none(*found, definition_->find(key))) {
        return nullptr;
    }
    return found;
}

inline bool Entry::is_default(std::string_view key) const {
    return has(key) && table_->find(key) == nullptr;
}

inline std::string_view Entry::one_of(std::initializer_list<std::string_view> keys) const {
    std::string_view found;
    for (const std::string_view key : keys) {
        if (has(key) && !found.empty()) {
            refuse(key, message("give ", found, " or ", key, ", not both"));
        }
        found = has(key) ? key : found;
    }
    return found;
}

inline const Value* Entry::value(std::string_view key) const {
    const Value* found = peek(key);
    if (found != nullptr) {
        found->used = true;
        if (found->refused) {
            throw Refusal{};
        }
    }
    return found;
}

inline const Value& Entry::need(std::string_view key) const {
    const Value* found = value(key);
    if (found == nullptr) {
        refuse("", message(key, " is required", such_as(key)));
    }
    return *found;
}

inline std::span<const Value> Entry::items(std::string_view key) const {
    const Value* found = value(key);
    if (found == nullptr) {
        return {};
    }
    return found->is_list() ? std::span{found->items} : std::span{found, 1};
}

inline std::optional<Entry> Entry::inner(std::string_view key) const {
    const Value* found = value(key);
    return found == nullptr ? std::nullopt : std::optional{inner(key, *found)};
}

inline Entry Entry::inner(std::string_view key, const Value& item) const {
    if (!item.is_table()) {
        refuse(key, item, "this must be a table in braces" + such_as(key));
    }
    return {item, *definition_->find(key), item.key.empty() ? path_of(path(), key) : path()};
}

inline std::string_view Entry::text_of(std::string_view key, const Value& item) const {
    if (!item.is_single()) {
        refuse(key, item, "this must be one value, without brackets or braces" + such_as(key));
    }
    if (item.is_unknown()) {
        refuse(key, item, R"(this cannot be "?"; give a value, and let a find vary it)");
    }
    return item.text;
}

inline std::string Entry::such_as(std::string_view key) const {
    const Key* defined = definition_->find(key);
    return defined == nullptr ? "" : defined->such_as();
}

/// An element words its own errors: "the rated flow of equipment must be above zero". The longest
/// key whose words are in the subject of that sentence is the one at fault.
inline std::string_view Entry::key_named_in(std::string_view why) const {
    const auto in_words = [](std::string_view text) {
        std::string words = message(" ", text, " ");
        std::transform(words.begin(), words.end(), words.begin(),
                       [](char c) { return c == '_' ? ' ' : ascii_lower(c); });
        return words;
    };
    const std::size_t verb = why.find(" must ");
    const std::string subject = in_words(why.substr(0, verb == std::string_view::npos ? 0 : verb));
    std::string_view best;
    for (const Value& own : table_->items) {
        if (own.key.size() > best.size() && own.key != "from" && own.key != "to" &&
            subject.find(in_words(own.key)) != std::string::npos) {
            best = own.key;
        }
    }
    return best;
}

inline void Entry::refuse(std::string_view key, std::string why) const {
    const Value* found = key.empty() ? nullptr : peek(key);
    refuse(key, found != nullptr ? *found : *table_, std::move(why));
}

inline void Entry::refuse(std::string_view key, const Value& item, std::string why) const {
    if (item.refused) {
        throw Refusal{};
    }
    const std::string owner = is_default(key) ? path_of("defaults", definition_->name) : path();
    throw Refusal{item.place, key.empty() ? owner : path_of(owner, key), std::move(why)};
}

inline NamedValues Entry::named_values(std::span<const std::string_view> keys) const {
    NamedValues named;
    for (const std::string_view key : keys) {
        for (const Value& item : items(key)) {
            if (!item.is_table()) {  // the place of each is its key, for `refuse_named`
                (states(key) ? named.values : named.defaults)
                    .push_back(
                        {std::string{key}, std::string{text_of(key, item)}, std::string{key}});
            }
        }
    }
    return named;
}

inline void Entry::refuse_named(const InvalidInput& error) const {
    std::string_view why = error.what();
    const std::string key{why.substr(0, why.find(": "))};
    if (!has(key) || !drop_start(why, key + ": ")) {
        refuse("", error.what());
    }
    const bool about_key = drop_start(why, key + ": ") || why.find(key) != std::string_view::npos;
    refuse(about_key ? key : "", std::string{why});
}

}  // namespace caudal::detail::systems
