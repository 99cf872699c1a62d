find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_custom_target(unit_tests)

# The program LAYER_tests, from every source under the folder LAYER, linked to the other arguments.
function(evomcts_tests layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_executable(${layer}_tests ${sources})
  evomcts_join_folders(${layer}_tests)
  target_link_libraries(${layer}_tests PRIVATE ${ARGN} GTest::gmock_main)
  target_compile_definitions(${layer}_tests PRIVATE EVOMCTS_ROOT="${PROJECT_SOURCE_DIR}")
  add_dependencies(unit_tests ${layer}_tests)
  # Tests take longer to compile than to run.
  target_compile_options(${layer}_tests PRIVATE -O0)
  evomcts_warnings(${layer}_tests)
  gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST
                       PROPERTIES TIMEOUT 300 ENVIRONMENT RC_PARAMS=seed=1
                       ENVIRONMENT_MODIFICATION XDG_CACHE_HOME=set:${PROJECT_BINARY_DIR}/cache)
endfunction()

evomcts_tests(base evomcts::base)
evomcts_tests(games evomcts::games)
evomcts_tests(gp evomcts::gp rapidcheck)
evomcts_tests(mcts evomcts::mcts)
evomcts_tests(records evomcts::records)
evomcts_tests(arena evomcts::arena TBB::tbb)
evomcts_tests(exporting evomcts::arena evomcts::exporting)
evomcts_tests(learning evomcts::learning TBB::tbb)
evomcts_tests(evolution evomcts::evolution TBB::tbb)
evomcts_tests(fuzz evomcts::evolution)
add_subdirectory(examples c_examples)

if(EVOMCTS_SANITIZE)
  target_compile_definitions(arena_tests PRIVATE EVOMCTS_SANITIZE)
  target_compile_definitions(learning_tests PRIVATE EVOMCTS_SANITIZE)
endif()

# These play many games in code that is inlined into the tests.
target_compile_options(games_tests PRIVATE -O1)

add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.cpp fuzz/readers.cpp)
target_link_libraries(fuzzer PRIVATE evomcts::evolution)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

if(EVOMCTS_SANITIZE)
  target_compile_definitions(exporting_tests PRIVATE EVOMCTS_SANITIZE)
else()
  evomcts_tests(cli evomcts::cli nlohmann_json::nlohmann_json)
  add_dependencies(cli_tests evomcts)
  target_compile_definitions(cli_tests PRIVATE EVOMCTS_PROGRAM="$<TARGET_FILE:evomcts>")
  foreach(game reversi tic_tac_toe)
    add_library(${game}_library MODULE c_games/${game}.cpp)
    set_target_properties(${game}_library PROPERTIES OUTPUT_NAME ${game})
    target_link_libraries(${game}_library PRIVATE evomcts::games)
    target_compile_options(${game}_library PRIVATE -O0)
    evomcts_warnings(${game}_library)
    add_dependencies(cli_tests ${game}_library)
  endforeach()
  set_source_files_properties(cli/c_libraries_test.cpp PROPERTIES
    COMPILE_DEFINITIONS EVOMCTS_LIBRARIES="${CMAKE_CURRENT_BINARY_DIR}")
  # For the linter; scripts/test-package builds them.
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples EXCLUDE_FROM_ALL)
endif()
