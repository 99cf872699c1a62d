# What scripts/test-package builds against the installed package. Nothing in release-1/ may change.
cmake_minimum_required(VERSION 3.25)
project(evomcts_package_test LANGUAGES CXX)

find_package(evomcts REQUIRED)
add_subdirectory(release-1/examples examples)

add_library(headers OBJECT release-1/headers.cpp)
target_link_libraries(headers PRIVATE evomcts::cli)
target_compile_options(headers PRIVATE -O0)
# The public headers of today come first, in the same translation unit.
foreach(header c_interface.hpp evomcts_game.h game.hpp games.hpp gp.hpp play.hpp program.hpp)
  target_compile_options(headers PRIVATE "SHELL:-include evomcts/${header}")
endforeach()

add_library(reversi MODULE ${REVERSI_SOURCE})
target_link_libraries(reversi PRIVATE evomcts::games)
target_compile_options(reversi PRIVATE -O0)
