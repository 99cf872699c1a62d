# What scripts/test-package builds against the installed package. Nothing in release-1/ or
# release-2/ may change. The other C++ examples of release 2 are the same files as release 1's.
cmake_minimum_required(VERSION 3.25)
project(evomcts_package_test LANGUAGES CXX)

find_package(evomcts REQUIRED)
add_subdirectory(release-1/examples examples)

add_executable(pendulum_2 release-2/pendulum.cpp)
target_link_libraries(pendulum_2 PRIVATE evomcts::gp)

add_library(headers OBJECT release-1/headers.cpp)
# Every target of release 2.
foreach(target arena base catalogue cli cluster evolution exporting games gp learning mcts players
        records rules stats value)
  target_link_libraries(headers PRIVATE evomcts::${target})
endforeach()
target_compile_options(headers PRIVATE -O0)
# The public headers of release 2 come first, in the same translation unit.
foreach(header c_interface.hpp evomcts_game.h game.hpp games.hpp gp.hpp play.hpp program.hpp)
  target_compile_options(headers PRIVATE "SHELL:-include evomcts/${header}")
endforeach()

add_library(reversi MODULE ${REVERSI_SOURCE})
target_link_libraries(reversi PRIVATE evomcts::games)
target_compile_options(reversi PRIVATE -O0)
