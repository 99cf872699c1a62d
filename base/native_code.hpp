#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

// Compiling C, and loading the result.
namespace evomcts {

/// $CC, split at white space, or else cc.
std::vector<std::string> c_compiler();

/// The compiler ran and refused. The message holds what it said.
class CompileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Builds a shared library whose arithmetic is the same on every CPU. Throws a CompileError, or a
/// std::system_error if the compiler cannot be started.
void compile_library(const std::filesystem::path& c_file, const std::filesystem::path& library,
                     const std::vector<std::string>& flags);

/// A loaded library, which is unloaded with its last owner. Loading runs its code.
using LibraryHandle = std::shared_ptr<void>;

/// While the result lives, the path gives the same code again even if the file has changed.
LibraryHandle open_library(const std::filesystem::path& file);

/// A private instance, with static variables of its own. Throws an InputError at `place`.
LibraryHandle open_library_bytes(std::string_view bytes, const std::string& place);

/// Null if the library lacks it.
void* find_symbol(const LibraryHandle& library, const char* name);

/// The memory that holds the library's static variables, as it changes.
std::string_view static_data(const LibraryHandle& library);

inline bool is_library(std::string_view bytes) { return bytes.starts_with("\177ELF"); }

}  // namespace evomcts
