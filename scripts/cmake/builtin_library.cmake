# The built-in games as a shared library. The exporting layer holds its bytes, so that any program
# that links to that layer can hand it out.
add_library(evomcts_builtin MODULE evolution/export/builtin/main.cpp)
set_target_properties(evomcts_builtin PROPERTIES OUTPUT_NAME evomcts_games
                      CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY generated/$<0:>)
target_link_libraries(evomcts_builtin PRIVATE evomcts::games)
target_compile_options(evomcts_builtin PRIVATE $<IF:$<BOOL:${EVOMCTS_SANITIZE}>,-O0,-O2>)
target_link_options(evomcts_builtin PRIVATE -s LINKER:--exclude-libs,ALL LINKER:--as-needed
                    LINKER:-soname,libevomcts_games.so)
evomcts_warnings(evomcts_builtin)

set(library ${PROJECT_BINARY_DIR}/generated/libevomcts_games.so)
set(holder ${PROJECT_BINARY_DIR}/generated/builtin_library.cpp)
file(CONFIGURE OUTPUT ${holder} CONTENT [[
#include "evolution/export/assets.hpp"
asm(".pushsection .rodata\n"
    "builtin_library_start: .incbin \"${library}\"\n"
    "builtin_library_end: .popsection");
extern "C" const char builtin_library_start[], builtin_library_end[];
std::string_view evomcts::exporting::builtin_library() {
  return {builtin_library_start, builtin_library_end};
}
]])
set_source_files_properties(${holder} PROPERTIES OBJECT_DEPENDS ${library})
add_dependencies(evomcts_exporting evomcts_builtin)
target_sources(evomcts_exporting PRIVATE ${holder})
