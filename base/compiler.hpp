#pragma once

#include "base/native_code.hpp"

// The two steps of compile_library, for those who need another compiler or more files.
namespace evomcts {

/// c_compiler(), with the options for a shared library whose arithmetic is the same on every CPU.
std::vector<std::string> library_compiler();

/// Runs a compiler on the file, and links to the maths library. Throws as compile_library does.
void compile(std::vector<std::string> command, const std::filesystem::path& c_file,
             const std::filesystem::path& output);

}  // namespace evomcts
