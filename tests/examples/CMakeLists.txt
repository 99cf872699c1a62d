enable_language(C)

add_executable(examples_tests backgammon_test.cpp go_quoridor_test.cpp guess_test.cpp
                              interface_test.cpp kinds_test.cpp rules_test.cpp
                              table_games_test.cpp)
target_include_directories(examples_tests PRIVATE ${PROJECT_SOURCE_DIR}/include/evomcts)
target_link_libraries(examples_tests PRIVATE GTest::gmock_main)
# Tests take longer to compile than to run.
target_compile_options(examples_tests PRIVATE -O0)
evomcts_warnings(examples_tests)
add_dependencies(unit_tests examples_tests)

# Every game defines the same function, so each gets another name for it here.
foreach(game 2048 amazons backgammon breakthrough cant_stop crazy_eights draughts firefighters go
             gomoku goofspiel hearts kalah lines_of_action quoridor schnapsen ur)
  add_library(c_example_${game} OBJECT ${PROJECT_SOURCE_DIR}/examples/${game}.c)
  set_target_properties(c_example_${game} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_include_directories(c_example_${game} PRIVATE ${PROJECT_SOURCE_DIR}/include/evomcts)
  target_compile_definitions(c_example_${game} PRIVATE evomcts_open_game=open_${game})
  target_compile_options(c_example_${game} PRIVATE -O2 -Werror)
  evomcts_warnings(c_example_${game})
  target_link_libraries(examples_tests PRIVATE c_example_${game})
endforeach()

gtest_discover_tests(examples_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
