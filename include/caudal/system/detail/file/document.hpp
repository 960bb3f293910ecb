#pragma once

// A system file between its text and its System, and what can be done with it.

#include <caudal/simulation/model.hpp>
#include <caudal/system/detail/file/problems.hpp>
#include <caudal/system/detail/file/value.hpp>
#include <caudal/system/detail/file/vocabulary.hpp>
#include <caudal/system/system.hpp>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {
class SystemFile;
}

namespace caudal::detail::systems {

/// The state of a network in which sizing, balancing and `find` are done.
using NetworkAt = std::function<Network(const System&)>;

/// A file as it was read.
struct SourceFile {
    std::string name;
    std::string bytes;
};

/// A file on top of its bases, with some changes made: all that a System is made from.
struct Document {
    const Vocabulary* vocabulary = nullptr;
    Value root{};  ///< without `base` and `cases`, and with each `like` copied out
    /// An EPANET base. The tree has only those of its nodes and links that something changes.
    std::shared_ptr<const Model> base{};
    std::function<std::string(const std::string& path)> load_file{};
    Problems problems{};                                     ///< so far
    std::vector<std::shared_ptr<const SourceFile>> files{};  ///< this one, and then its bases
    bool exact_friction = false;
};

/// One of `SystemFileOptions::changes`.
struct Change {
    std::string path;
    Value value;
};

/// What a SystemFile holds.
struct Contents {
    Document plain;
    Value cases{};  ///< a table of changes for each
    std::vector<Change> changes{};
    Model* epanet = nullptr;  ///< `plain.base`, if the file itself is EPANET's
};

struct SystemFileAccess {
    [[nodiscard]] static const Contents& contents(const SystemFile& file);
    /// As `file.system(case_name)`, with its jobs done on the network that `network_at` gives.
    [[nodiscard]] static System system(const SystemFile& file, std::string_view case_name,
                                       const NetworkAt& network_at);
    /// The same file with other contents.
    [[nodiscard]] static SystemFile holding(SystemFile file, Contents contents);
    /// Whether it is an EPANET file without changes, and nothing else holds its model.
    [[nodiscard]] static bool can_give_up_model(const SystemFile& file);
    /// The system of such a file, which is left empty.
    [[nodiscard]] static System take_system(SystemFile& file);
};

/// The file in one case, or in none for "", with the changes of its options on top.
[[nodiscard]] Document document_of(const Contents& contents, std::string_view case_name);

/// Throws SystemFileError with the problems of this document alone.
[[nodiscard]] System build(Document document);

/// The definition of an input such as "pipes.P9.diameter". Throws InvalidInput, with the nearest
/// word, if there is no such key or no such element.
[[nodiscard]] const Key& key_at(const Document& document, std::string_view path);

/// Its text as the file, its defaults or its base give it; empty if none does. Throws likewise.
[[nodiscard]] std::string text_at(const Document& document, std::string_view path);

/// Changes it, as `--set` does. Throws likewise; a bad value is refused by `build`.
void set_input(Document& document, std::string_view path, const std::string& text,
               Place place = {});

}  // namespace caudal::detail::systems
