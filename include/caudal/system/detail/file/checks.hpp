#pragma once

// Holds a tree against the definitions of its keys, before anything is made of it. This reaches
// every case and default, whether it is used or not.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/error.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/file/keys.hpp>
#include <caudal/system/detail/file/problems.hpp>
#include <caudal/system/detail/file/value.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail::systems {

/// Two letters that are swapped make a likelier slip than two that are wrong.
[[nodiscard]] inline std::vector<std::string_view> nearest_keys(std::string_view key,
                                                                const Key& table) {
    std::vector<std::string_view> nearest = near_names(key, table.names());
    for (const std::string_view name : nearest) {
        if (std::is_permutation(key.begin(), key.end(), name.begin(), name.end())) {
            return {name};
        }
    }
    // Half of a short word is no slip: "size" is not meant for "like".
    std::erase_if(nearest, [&](std::string_view name) {
        const std::size_t distance = edit_distance(key, name);
        return name.size() == key.size() && distance > 1 && 2 * distance >= key.size();
    });
    return nearest;
}

[[nodiscard]] inline std::string unknown_key(std::string_view key, const Key& table) {
    const std::vector<std::string_view> known = table.names();
    const std::vector<std::string_view> nearest = nearest_keys(key, table);
    if (!nearest.empty()) {
        return message("unknown key; did you mean ", name_list(nearest), "?");
    }
    return message("unknown key; the keys here are ", name_list(known, known.size()));
}

inline void check_value(Value& value, const Key& key, const std::string& path, Problems& problems);

/// A misspelt key is marked as the one that it is nearest to, which is then not missed as well.
inline void check_members(Value& table, const Key& definition, const std::string& path,
                          Problems& problems) {
    std::vector<Value> misspelt;
    for (Value& member : table.items) {
        if (const Key* key = definition.find(member.key)) {
            check_value(member, *key, path_of(path, member.key), problems);
            continue;
        }
        problems.add(
            {member.place, path_of(path, member.key), unknown_key(member.key, definition)});
        const std::vector<std::string_view> nearest = nearest_keys(member.key, definition);
        if (!nearest.empty() && table.find(nearest.front()) == nullptr) {
            misspelt.push_back({.type = Value::Type::text,
                                .key = std::string{nearest.front()},
                                .place = member.place,
                                .refused = true});
        }
    }
    std::erase_if(table.items,
                  [&](const Value& member) { return definition.find(member.key) == nullptr; });
    for (Value& member : misspelt) {
        table.put(std::move(member));
    }
}

inline void check_single(const Value& value, const Key& key) {
    if (!value.is_single()) {
        throw InvalidInput{"this must be one value, without brackets or braces" + key.such_as()};
    }
    if (value.is_unknown()) {
        return;
    }
    if (!key.choices.empty()) {
        parse_choice(value.text, key.choices, key.name);
    }
    if (key.form.check != nullptr) {
        key.form.check(value.text);
    } else if (key.form.shape == Form::Shape::quantity && value.type == Value::Type::number &&
               value.text != "0") {
        throw InvalidInput{in_quotes(value.text) + " has no unit"};
    }
}

inline void check_entries(Value& named, const Key& key, const std::string& path,
                          Problems& problems) {
    for (Value& entry : named.items) {
        const std::string entry_path = path_of(path, entry.key);
        if (entry.is_table()) {
            check_members(entry, key, entry_path, problems);
        } else {
            problems.add({entry.place, entry_path,
                          message("each of these has a name and a table of keys: write a heading "
                                  "such as [",
                                  path, ".NAME], or NAME = { ... }")});
        }
    }
    std::erase_if(named.items, [](const Value& entry) { return !entry.is_table(); });
}

inline void check_shape(Value& value, const Key& key, const std::string& path, Problems& problems) {
    using Shape = Form::Shape;
    const Shape shape = key.form.shape;
    if ((shape == Shape::table || shape == Shape::named) && !value.is_table()) {
        throw InvalidInput{message("this must be a table, under the heading [", path,
                                   "] or in braces", key.such_as())};
    }
    if (shape == Shape::table || (shape == Shape::list && value.is_table() && !key.keys.empty())) {
        check_members(value, key, path, problems);
    } else if (shape == Shape::named && !key.keys.empty()) {
        check_entries(value, key, path, problems);
    } else if (shape == Shape::list) {
        for (Value& item : value.items) {
            if (item.is_table() && !key.keys.empty()) {
                check_members(item, key, path, problems);
            }
        }
    } else if (shape != Shape::any && shape != Shape::named) {
        check_single(value, key);
    }
}

inline void check_value(Value& value, const Key& key, const std::string& path, Problems& problems) {
    if (is_none(value, &key)) {
        return;
    }
    try {
        check_shape(value, key, path, problems);
    } catch (const SystemFileError&) {
        throw;
    } catch (const InvalidInput& error) {
        const bool bare =
            value.type == Value::Type::number && key.form.shape == Form::Shape::quantity;
        problems.add({value.place, path,
                      message(error.what(), bare ? "; both go in quotes" + key.such_as() : "")});
        value = {
            .type = Value::Type::text, .key = value.key, .place = value.place, .refused = true};
    }
}

}  // namespace caudal::detail::systems
