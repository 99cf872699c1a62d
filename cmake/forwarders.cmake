# A header that has moved stays includable under its old path, through a generated forwarder.
set(forwarders ${PROJECT_BINARY_DIR}/forwarders)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/moved_headers.txt)
file(STRINGS cmake/moved_headers.txt moves REGEX "^[^#]")
foreach(move IN LISTS moves)
  string(REPLACE " " ";" paths ${move})
  list(POP_FRONT paths old new)
  file(CONFIGURE OUTPUT ${forwarders}/${old} CONTENT "#pragma once\n\n#include \"${new}\"\n")
endforeach()

# Only for another project's build: our own code must use the paths of today.
if(NOT PROJECT_IS_TOP_LEVEL)
  target_include_directories(evomcts_base INTERFACE $<BUILD_INTERFACE:${forwarders}>)
endif()
