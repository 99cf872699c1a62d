cmake_minimum_required(VERSION 3.25)
project(evomcts VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Evolves small formulas that guide Monte Carlo tree search")

option(EVOMCTS_TESTS "Build the tests and benchmarks" OFF)
option(EVOMCTS_WERROR "Treat warnings as errors" OFF)
option(EVOMCTS_MPI "Share games between MPI ranks, if MPI is installed" ON)
option(EVOMCTS_SANITIZE "Build with Clang's address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  # Inside a project that chose none, a search would otherwise crawl.
  add_compile_options(-O3 -DNDEBUG)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
# From version 22 only its own package tells all that it must be linked with.
find_package(Protobuf CONFIG QUIET)
if(NOT Protobuf_FOUND)
  find_package(Protobuf REQUIRED)
endif()
find_package(spdlog REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_file(EVOMCTS_CHART_JS NAMES chart.min.js chart.umd.js HINTS ${PROJECT_SOURCE_DIR}
          PATH_SUFFIXES share/javascript/chart.js node_modules/chart.js/dist lib/node_modules/chart.js/dist
          DOC "Chart.js 3 or 4, for reports (Debian: libjs-chart.js; npm: chart.js)")
set(chart_js ${EVOMCTS_CHART_JS})
if(NOT chart_js)
  message(WARNING "Reports will have no charts. To get them, run `npm install --no-save chart.js` and build afresh.")
  set(chart_js ${PROJECT_BINARY_DIR}/no_charts.js)
  file(CONFIGURE OUTPUT ${chart_js} CONTENT "")
endif()
if(EVOMCTS_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX QUIET)
endif()

include(GNUInstallDirs)
include(scripts/cmake/layers.cmake)

if(EVOMCTS_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  # These go through the same source as the targets that remain.
  add_compile_definitions("HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3)")
  # Checks on the address of every inlined temporary would make these take minutes to compile.
  set_source_files_properties(games/reversi/kernels.cpp games/dodgem/lanes.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=fuzzer-no-link,null,alignment,object-size,pointer-overflow)
endif()

# Each layer uses only those above it, and is the named folder without the layers inside it.
set(EVOMCTS_INNER_LAYERS base/stats games/rules mcts/kernel mcts/value arena/catalogue
    arena/cluster arena/players arena/records evolution/export evolution/method evolution/coplay
    evolution/selfplay)
evomcts_layer(base base PUBLIC fmt::fmt hwy::hwy
              PRIVATE tomlplusplus::tomlplusplus ZLIB::ZLIB Iconv::Iconv Threads::Threads ${CMAKE_DL_LIBS} rt)
evomcts_layer(stats base/stats PUBLIC evomcts::base HEADERS Boost::headers)
evomcts_layer(gp gp PUBLIC evomcts::base HEADERS Boost::headers)
evomcts_layer(rules games/rules PUBLIC evomcts::base)
evomcts_layer(games games PUBLIC evomcts::rules HEADERS Boost::headers)
evomcts_layer(kernel mcts/kernel PUBLIC evomcts::rules evomcts::gp)
evomcts_layer(value mcts/value PUBLIC evomcts::kernel)
# The search uses no game. It brings them along for the programs that link to it alone.
evomcts_layer(mcts mcts PUBLIC evomcts::value evomcts::games)
evomcts_layer(cluster arena/cluster PUBLIC evomcts::base)
evomcts_layer(catalogue arena/catalogue PUBLIC evomcts::mcts evomcts::games)
evomcts_layer(records arena/records PUBLIC evomcts::catalogue HEADERS nlohmann_json::nlohmann_json)
evomcts_layer(players arena/players PUBLIC evomcts::catalogue)
evomcts_layer(arena arena PUBLIC evomcts::players evomcts::records evomcts::stats evomcts::cluster
              PRIVATE protobuf::libprotobuf-lite TBB::tbb
              HEADERS Boost::headers nlohmann_json::nlohmann_json)
evomcts_layer(exporting evolution/export PUBLIC evomcts::players)
evomcts_layer(method evolution/method PUBLIC evomcts::arena
              PRIVATE protobuf::libprotobuf-lite HEADERS nlohmann_json::nlohmann_json)
evomcts_layer(coplay evolution/coplay PUBLIC evomcts::method
              PRIVATE protobuf::libprotobuf-lite TBB::tbb HEADERS nlohmann_json::nlohmann_json)
evomcts_layer(learning evolution/selfplay PUBLIC evomcts::method
              PRIVATE protobuf::libprotobuf-lite TBB::tbb HEADERS nlohmann_json::nlohmann_json)
evomcts_layer(evolution evolution PUBLIC evomcts::coplay evomcts::learning evomcts::exporting
              PRIVATE spdlog::spdlog)
evomcts_layer(cli cli PUBLIC evomcts::evolution PRIVATE TBB::tbb
              HEADERS CLI11::CLI11 nlohmann_json::nlohmann_json)

evomcts_shareable(evomcts_base evomcts_rules evomcts_games)
evomcts_schema(evomcts_arena arena/ranks/messages.proto)
evomcts_schema(evomcts_method evolution/method/checkpoint.proto evomcts_coplay evomcts_learning)
evomcts_assets(evomcts_rules games/rules/c/code.hpp evomcts kGameHeader include/evomcts/evomcts_game.h)
evomcts_assets(evomcts_rules games/rules/python/sources.hpp evomcts::python
  kRulesSource games/rules/python/evomcts_rules.py
  kWorkerSource games/rules/python/evomcts_worker.py)
evomcts_asset_table(evomcts_exporting evolution/export/assets.hpp evomcts::exporting::kAssets
  mcts/kernel/*.h mcts/kernel/standalone/* evolution/export/web/*
  evolution/export/bindings/*.py evolution/export/bindings/*.cs games/rules/picture/plain_picture.h)
include(scripts/cmake/builtin_library.cmake)
evomcts_assets(evomcts_cli cli/report/assets.hpp evomcts::cli::assets
  kChartLibrary ${chart_js}
  kStyle cli/report/style.css
  kPageScript cli/report/page.js
  kGameScript cli/report/game.mjs
  kRunScript cli/report/run.js
  kLearningScript cli/report/learning.js
  kTournamentScript cli/report/tournament.js)
target_compile_definitions(evomcts_cli PRIVATE EVOMCTS_VERSION="${PROJECT_VERSION}")
set_source_files_properties(base/shipped.cpp PROPERTIES COMPILE_DEFINITIONS
  EVOMCTS_DATA_FOLDER="${CMAKE_INSTALL_FULL_DATADIR}/evomcts")
if(EVOMCTS_MPI AND MPI_CXX_FOUND)
  # Through its flags and not its target, which would rebuild the layer when MPI is installed.
  target_link_libraries(evomcts_cluster PRIVATE ${MPI_CXX_LIBRARIES})
  list(TRANSFORM MPI_CXX_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE mpi_includes)
  set_source_files_properties(arena/cluster/mpi.cpp PROPERTIES COMPILE_OPTIONS "${mpi_includes}"
    COMPILE_DEFINITIONS "EVOMCTS_MPI;${MPI_CXX_COMPILE_DEFINITIONS}")
endif()

# Code that no game waits for is optimised for a short build instead.
target_compile_options(evomcts_records PRIVATE -O1)
target_compile_options(evomcts_arena PRIVATE -O1)
target_compile_options(evomcts_method PRIVATE -O1)
target_compile_options(evomcts_coplay PRIVATE -O1)
target_compile_options(evomcts_evolution PRIVATE -O0)
target_compile_options(evomcts_exporting PRIVATE -O0)
target_compile_options(evomcts_cli PRIVATE -O0)

add_executable(evomcts cli/main.cpp)
add_executable(evomcts::evomcts ALIAS evomcts)
target_link_libraries(evomcts PRIVATE evomcts::cli)
evomcts_warnings(evomcts)

include(scripts/cmake/forwarders.cmake)
include(scripts/cmake/install.cmake)

if(EVOMCTS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  if(NOT EVOMCTS_SANITIZE)
    add_subdirectory(tests/bench bench)
  endif()
endif()
