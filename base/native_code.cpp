#include "base/native_code.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <system_error>

#include "base/compiler.hpp"
#include "base/process.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

ChildProcess start_compiler(const std::vector<std::string>& command) {
  try {
    return {command, ChildProcess::Errors::InOutput};
  } catch (const std::system_error& error) {
    throw std::system_error(
        error.code(),
        fmt::format("cannot run the C compiler '{}' (set CC to choose another)", command[0]));
  }
}

void* load(const std::string& path, const std::string& place) {
  if (void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) {
    // The modules of an embedded Python expect to find its functions anywhere.
    share_definer_of(handle, "Py_Initialize");
    return handle;
  }
  std::string_view cause = dlerror();
  if (cause.starts_with(path + ": ")) cause.remove_prefix(path.size() + 2);
  throw InputError(place, fmt::format("cannot load the library: {}", cause));
}

}  // namespace

std::vector<std::string> c_compiler() {
  const char* chosen = std::getenv("CC");
  std::vector<std::string> command = split(chosen != nullptr ? chosen : "");
  if (command.empty()) command.emplace_back("cc");
  return command;
}

std::vector<std::string> library_compiler() {
  std::vector<std::string> command = c_compiler();
  command.insert(command.end(), {"-ffp-contract=off", "-fPIC", "-shared"});
  return command;
}

void compile_library(const std::filesystem::path& c_file, const std::filesystem::path& library,
                     const std::vector<std::string>& flags) {
  std::vector<std::string> command = library_compiler();
  command.insert(command.end(), flags.begin(), flags.end());
  compile(std::move(command), c_file, library);
}

void compile(std::vector<std::string> command, const std::filesystem::path& c_file,
             const std::filesystem::path& output) {
  // Absolute paths cannot be taken for options.
  command.insert(command.end(),
                 {"-o", absolute(output).string(), absolute(c_file).string(), "-lm"});

  constexpr std::size_t kMostQuoted = 4000;
  ChildProcess compiler = start_compiler(command);
  std::string said;
  while (const std::optional<std::string> line = compiler.read_line()) {
    if (said.size() < kMostQuoted) said += *line + "\n";
  }
  if (!compiler.succeeded()) {
    throw CompileError(fmt::format("{}: the C compiler '{}' failed{}{}", c_file.string(),
                                   command[0], said.empty() ? "" : ":\n", trim(said)));
  }
}

LibraryHandle open_library(const std::filesystem::path& file) {
  // Given a bare name, dlopen would search the system's folders.
  return {load(absolute(file), file), dlclose};
}

LibraryHandle open_library_bytes(std::string_view bytes, const std::string& place) {
  const FileInMemory copy(bytes);
  const int file = copy.descriptor;
  const std::string& path = copy.path;
  const auto unload = [file, path](void* handle) {
    dlclose(handle);
    // Some libraries stay loaded, and then their path must never name another.
    void* stays = dlopen(path.c_str(), RTLD_NOW | RTLD_NOLOAD);
    stays != nullptr ? dlclose(stays) : close(file);
  };
  try {
    return {load(path, place), unload};
  } catch (const InputError&) {
    close(file);
    throw;
  }
}

void* find_symbol(const LibraryHandle& library, const char* name) {
  return dlsym(library.get(), name);
}

std::string_view static_data(const LibraryHandle& library) {
  return writable_segment(library.get());
}

}  // namespace evomcts
