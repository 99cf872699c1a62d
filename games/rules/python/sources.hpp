#pragma once

#include <string>
#include <string_view>

// The Python files of this folder, which the build puts into the program.
namespace evomcts::python {

extern const std::string_view kRulesSource;
extern const std::string_view kWorkerSource;

/// Files as one, without their imports of each other. Each must come after those that it needs.
std::string joined(std::initializer_list<std::string_view> sources);

}  // namespace evomcts::python
