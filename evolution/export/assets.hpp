#pragma once

#include <map>
#include <string_view>

namespace evomcts::exporting {

/// The text of each file of the kernel and in web/, by its name.
extern const std::map<std::string_view, std::string_view> kAssets;

/// The bytes of the shared library that is made of builtin/.
std::string_view builtin_library();

}  // namespace evomcts::exporting
