#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/lines.hpp"

namespace evomcts {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

bool write_all(std::FILE* file, std::string_view bytes) {
  return file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
         std::fflush(file) == 0;
}

bool write_and_sync(const std::filesystem::path& path, std::string_view bytes) {
  const File file(std::fopen(path.c_str(), "wbe"));
  return write_all(file.get(), bytes) && fsync(fileno(file.get())) == 0;
}

/// Makes a rename last. Some file systems cannot sync a folder, which is no reason to fail.
void sync_folder(const std::filesystem::path& folder) {
  const int descriptor = open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

[[noreturn]] void refuse_size(const std::string& place, std::size_t most_bytes) {
  throw InputError(place, fmt::format("is larger than the limit of {} MB", most_bytes >> 20));
}

void refuse_if_unreadable(std::FILE* file, const std::string& place) {
  if (file != nullptr && std::ferror(file) == 0) return;
  throw InputError(place, fmt::format("cannot read: {}", std::strerror(errno)));
}

std::string read_rest(std::FILE* file, const std::string& place, std::size_t most_bytes) {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file));
    if (bytes.size() > most_bytes) refuse_size(place, most_bytes);
  }
  refuse_if_unreadable(file, place);
  return bytes;
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t most_bytes) {
  std::error_code unknown;
  if (file_size(path, unknown) > most_bytes && !unknown) refuse_size(path.string(), most_bytes);
  const File file(std::fopen(path.c_str(), "rbe"));
  return read_rest(file.get(), path.string(), most_bytes);
}

std::string read_text(const std::filesystem::path& path) {
  const std::string bytes = read_file(path, kMostTextBytes);
  return at_place(path.string(), [&] { return decode_text(bytes); });
}

void read_lines(const std::filesystem::path& path,
                const std::function<void(std::string_view, const std::string&)>& use) {
  const std::string name = input_name(path);
  for_each_line(path, [&](std::string_view line, std::size_t number) {
    use(line, fmt::format("{}:{}", name, number));
  });
}

void write_file(const std::filesystem::path& path, std::string_view bytes,
                const std::function<void()>& before_replacing) {
  const std::filesystem::path draft = path.string() + ".part";
  const bool written = write_and_sync(draft, bytes);
  if (written && before_replacing) before_replacing();
  if (!written || std::rename(draft.c_str(), path.c_str()) != 0) {
    const std::string cause = std::strerror(errno);
    std::remove(draft.c_str());
    throw std::runtime_error(fmt::format("{}: cannot write: {}", path.string(), cause));
  }
  sync_folder(path.parent_path());
}

void write_output(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code absent;
  const std::filesystem::file_status status = symlink_status(path, absent);
  if (!exists(status) && path.has_parent_path()) make_folder(path.parent_path());
  if (!exists(status) || is_regular_file(status)) return write_file(path, bytes);
  // Opening standard output again would empty a file that it appends to.
  const bool is_open = is_standard_output(path);
  const File file(is_open ? nullptr : std::fopen(path.c_str(), "wbe"));
  if (write_all(is_open ? stdout : file.get(), bytes)) return;
  throw std::runtime_error(
      fmt::format("{}: cannot write: {}", path.string(), std::strerror(errno)));
}

bool is_standard_output(const std::filesystem::path& path) {
  struct stat named{};
  struct stat output{};
  return stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
         named.st_dev == output.st_dev && named.st_ino == output.st_ino;
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string(), "cannot make the folder: " + error.message());
}

}  // namespace evomcts
