#pragma once

// System files: lines and networks in TOML, with their cases. See docs/system-files.md.

#include <caudal/io/named_values.hpp>
#include <caudal/simulation/model.hpp>
#include <caudal/system/system.hpp>
#include <caudal/system/system_file_error.hpp>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {

namespace detail::systems {
struct Contents;
struct SystemFileAccess;
}  // namespace detail::systems

/// How to read a system file.
struct SystemFileOptions {
    /// Made last, in every case: `{{"pipes.P1.diameter", "80 mm"}}`. A list or a table is in TOML.
    std::vector<NamedValue> changes{};
    /// The bytes of a file that the text names, such as its `base`. Without this, `read_file`.
    std::function<std::string(const std::string& path)> load_file{};
    /// `use_exact_friction` on each network, before anything is sized, balanced or found in it.
    bool exact_friction = false;
};

/// The text of a system file, from which each of its cases can be made. Copies are cheap.
class SystemFile {
public:
    /// Reads a system file, or an EPANET file as one without cases.
    explicit SystemFile(const std::filesystem::path& path, const SystemFileOptions& options = {});

    /// The same from bytes in any usual encoding. `name` is for messages, and files that the text
    /// names are looked for beside it. If it ends in neither .toml nor .inp, the text decides.
    SystemFile(std::string_view bytes, std::string_view name,
               const SystemFileOptions& options = {});

    SystemFile(const SystemFile&) = default;  // and no move, which would leave it empty
    SystemFile& operator=(const SystemFile&) = default;
    ~SystemFile() = default;

    /// The names of its cases, in the order of the file.
    [[nodiscard]] std::vector<std::string> cases() const;

    /// Whether it describes a line, and not a network.
    [[nodiscard]] bool has_line() const;

    /// The system in one case, or as it stands, with its sizes chosen, its valves set and its
    /// inputs found, all at the file's own `time`; `run_study` takes any other moment.
    /// Throws SystemFileError with all that is wrong, and NoSolution for a job that cannot be done.
    [[nodiscard]] System system(std::string_view case_name = {}) const;

private:
    friend struct detail::systems::SystemFileAccess;

    std::shared_ptr<const detail::systems::Contents> contents_;
};

/// Reads a file in one call: `solve(snapshot(read_system("plant.toml").model))`.
[[nodiscard]] System read_system(const std::filesystem::path& path,
                                 std::string_view case_name = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/system/detail/system_file_impl.hpp>
#endif
