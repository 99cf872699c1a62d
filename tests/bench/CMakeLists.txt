find_package(benchmark REQUIRED)

add_executable(benchmarks benchmarks.cpp c_games.cpp limit.cpp perceptrons.cpp values.cpp)
target_compile_definitions(benchmarks PRIVATE EVOMCTS_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(benchmarks PRIVATE evomcts::learning benchmark::benchmark TBB::tbb)
evomcts_warnings(benchmarks)
