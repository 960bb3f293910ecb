#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/io/files.hpp>
#include <caudal/system/detail/file/changes.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file/loading.hpp>
#include <caudal/system/detail/file/paths.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/file/unused.hpp>
#include <caudal/system/detail/jobs/completion.hpp>
#include <caudal/system/detail/tables/tables.hpp>
#include <caudal/system/system_file.hpp>
#include <filesystem>
#include <memory>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

namespace caudal {
namespace detail::systems {

CAUDAL_INLINE const Contents& SystemFileAccess::contents(const SystemFile& file) {
    return *file.contents_;
}

CAUDAL_INLINE SystemFile SystemFileAccess::holding(SystemFile file, Contents contents) {
    contents.epanet = nullptr;
    file.contents_ = std::make_shared<const Contents>(std::move(contents));
    return file;
}

/// A case and those that it is like, as a table.
[[nodiscard]] inline Value case_with_originals(const Value& cases, std::string_view name) {
    if (cases.items.empty()) {
        throw InvalidInput{message("there is no case ", in_quotes(name), "; the file has none")};
    }
    const Value* next = cases.find(name);
    if (next == nullptr) {
        throw_unknown_name("case", name, cases.keys());
    }
    Value needed{.key = cases.key};
    for (std::unordered_set<const Value*> seen; next != nullptr && seen.insert(next).second;) {
        needed.items.push_back(*next);
        const Value* like = next->find("like");
        next = like != nullptr ? cases.find(like->text) : nullptr;
    }
    needed.sort();
    return needed;
}

/// A case that is like another comes on top of it.
inline void apply_case(Document& document, const Value& cases, std::string_view name) {
    Value needed = case_with_originals(cases, name);
    std::vector<Value*> chain = like_chain(needed, *needed.find(name), document.problems);
    const Value* like = chain.empty() ? nullptr : chain.back()->find("like");
    if (Value* first = needed.find(like != nullptr ? like->text : name)) {
        chain.push_back(first);
    } else if (like != nullptr) {
        document.problems.add({like->place, path_of(path_of("cases", chain.back()->key), "like"),
                               message("there is no case ", in_quotes(like->text), " among ",
                                       name_list(cases.keys()))});
    }
    for (Value* changes : std::views::reverse(chain)) {
        changes->erase("like");
        mark_changed(*changes);
        apply_changes(document, std::move(*changes));
    }
}

CAUDAL_INLINE Document document_of(const Contents& contents, std::string_view case_name) {
    Document document = contents.plain;
    if (!case_name.empty()) {
        apply_case(document, contents.cases, case_name);
    }
    for (const auto& [path, value] : contents.changes) {
        try {
            change_input(document, path, value);
        } catch (const SystemFileError&) {
            throw;
        } catch (const InvalidInput& error) {
            document.problems.add({value.place, printable(path), error.what()});
        }
    }
    return document;
}

/// With whatever problems there are left in the reading.
inline void read_all(Reading& in) {
    read_tables(in);
    report_unused(in);
    if (in.document.exact_friction) {
        use_exact_friction(in.system.model);
    }
}

CAUDAL_INLINE System build(Document document) {
    Reading in{std::move(document)};
    read_all(in);
    if (in.failed()) {
        in.problems.throw_all();
    }
    return std::move(in.system);
}

CAUDAL_INLINE bool SystemFileAccess::can_give_up_model(const SystemFile& file) {
    const Contents& held = *file.contents_;
    return held.epanet != nullptr && held.changes.empty() && file.contents_.use_count() == 1 &&
           held.plain.base.use_count() == 1;
}

CAUDAL_INLINE System SystemFileAccess::take_system(SystemFile& file) {
    Reading in{file.contents_->plain, std::move(*file.contents_->epanet)};
    file = holding(file, {.plain = {.vocabulary = &vocabulary()}});
    read_all(in);
    if (in.failed()) {
        in.problems.throw_all();
    }
    return std::move(in.system);
}

CAUDAL_INLINE const Key& key_at(const Document& document, std::string_view path) {
    const std::vector<PathStep> steps = steps_of(path, document.vocabulary->root);
    static_cast<void>(value_along(document, steps));
    return *steps.back().key;
}

CAUDAL_INLINE std::string text_at(const Document& document, std::string_view path) {
    const std::vector<PathStep> steps = steps_of(path, document.vocabulary->root);
    if (const auto value = value_along(document, steps)) {
        return is_none(*value, steps.back().key) ? "" : value->text;
    }
    const Value* at = document.root.find("defaults");
    for (const PathStep& step : steps) {
        at = at == nullptr || step.into == PathStep::Into::entry ? at : at->find(step.word);
    }
    return at != nullptr ? at->text : "";
}

CAUDAL_INLINE void set_input(Document& document, std::string_view path, const std::string& text,
                             Place place) {
    static_cast<void>(key_at(document, path));
    change_input(document, path, {.type = Value::Type::text, .text = text, .place = place});
}

/// Adds the problems of each other case to those of one, so that all are told at once. The changes
/// are not held against those cases, as they may name what only this one has.
[[noreturn]] inline void refuse_with_other_cases(const Contents& contents, Problems problems,
                                                 std::string_view case_name) {
    constexpr std::size_t most_cases = 100;  // each is a whole reading
    std::vector<std::string_view> names = contents.cases.keys();
    names.resize(std::min(names.size(), most_cases));
    for (const std::string_view name : names) {
        if (name != case_name) {
            Reading in{Draft{document_of(contents, name)}.document};
            read_all(in);
            for (const Change& change : contents.changes) {
                in.problems.drop(change.value.place);
            }
            problems.add_all(in.problems);
        }
    }
    problems.throw_all();
}

[[nodiscard]] inline std::string utf8_of(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

CAUDAL_INLINE System SystemFileAccess::system(const SystemFile& file, std::string_view case_name,
                                              const NetworkAt& network_at) {
    const Contents& held = *file.contents_;
    Draft draft{document_of(held, case_name)};
    const bool unfinished = leaves_work(draft) || held.plain.root.find("find") != nullptr;
    Reading in{unfinished ? draft.document : std::move(draft.document)};
    read_all(in);
    if (in.failed()) {
        refuse_with_other_cases(held, in.problems, case_name);
    }
    if (unfinished) {
        in.system = completed(draft, held, case_name, network_at);
    }
    in.system.case_name = case_name;
    return std::move(in.system);
}

}  // namespace detail::systems

CAUDAL_INLINE SystemFile::SystemFile(const std::filesystem::path& path,
                                     const SystemFileOptions& options)
    : SystemFile{read_file(path), detail::systems::utf8_of(path), options} {}

CAUDAL_INLINE SystemFile::SystemFile(std::string_view bytes, std::string_view name,
                                     const SystemFileOptions& options) {
    using namespace detail::systems;
    Contents contents{.plain = {.vocabulary = &vocabulary(), .load_file = options.load_file}};
    Document& document = contents.plain;
    document.exact_friction = options.exact_friction;
    if (!document.load_file) {
        document.load_file = [](const std::string& path) { return read_file(path_from(path)); };
    }
    contents.epanet = Loader{document}.load(bytes, std::string{name});
    if (Value* cases = document.root.find("cases")) {
        contents.cases = std::exchange(*cases, {.key = "cases"});
    }
    if (const Value* nameless = contents.cases.find("")) {
        document.problems.add({nameless->place, "cases", "a case needs a name"});
    }
    for (const std::string_view key : {"cases", "base", "format"}) {
        document.root.erase(key);
    }
    for (const NamedValue& typed : options.changes) {
        auto& [path, value] = contents.changes.emplace_back(typed_change(typed, document.problems));
        mark_changed(value);
    }
    contents_ = std::make_shared<const Contents>(std::move(contents));
}

CAUDAL_INLINE std::vector<std::string> SystemFile::cases() const {
    using detail::systems::Value;
    std::vector<const Value*> sorted;
    sorted.reserve(contents_->cases.items.size());
    for (const Value& each : contents_->cases.items) {
        sorted.push_back(&each);
    }
    std::sort(sorted.begin(), sorted.end(), [](const Value* a, const Value* b) {
        // A base is a later source, and its cases come first.
        return std::tie(b->place.source, a->place.line, a) <
               std::tie(a->place.source, b->place.line, b);
    });
    std::vector<std::string> names;
    names.reserve(sorted.size());
    for (const Value* each : sorted) {
        names.push_back(each->key);
    }
    return names;
}

CAUDAL_INLINE bool SystemFile::has_line() const {
    return contents_->plain.root.find("line") != nullptr;
}

CAUDAL_INLINE System SystemFile::system(std::string_view case_name) const {
    using namespace detail::systems;
    return SystemFileAccess::system(*this, case_name, at_own_time);
}

CAUDAL_INLINE System read_system(const std::filesystem::path& path, std::string_view case_name) {
    return SystemFile{path}.system(case_name);
}

}  // namespace caudal
