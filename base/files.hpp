#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace evomcts {

/// The limit on a config, a formula file and a line of a file of records.
inline constexpr std::size_t kMostTextBytes = 4 << 20;

/// The file's bytes. Throws an InputError that names the file and the cause, also if they are more.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes = 1 << 30);

/// The same for a file that a person may have saved, through decode_text.
std::string read_text(const std::filesystem::path& path);

/// Calls use(line, place) for each line of such a file that is not blank, as soon as it has come.
/// The path "-" is standard input.
void read_lines(const std::filesystem::path& path,
                const std::function<void(std::string_view, const std::string&)>& use);

/// Writes beside the target, syncs and renames, so that a reader or a crash finds either the old
/// contents or the new. `before_replacing` is called once the new ones are safe.
void write_file(const std::filesystem::path& path, std::string_view bytes,
                const std::function<void()>& before_replacing = {});

/// For a file that the user has named. A link, a FIFO or a device such as /dev/stdout is written
/// to, where write_file() would replace it. Makes the folder of a new file.
void write_output(const std::filesystem::path& path, std::string_view bytes);

/// Whether the path leads to where standard output goes.
bool is_standard_output(const std::filesystem::path& path);

/// With its parents, unless it is there. Throws an InputError.
void make_folder(const std::filesystem::path& folder);

}  // namespace evomcts
