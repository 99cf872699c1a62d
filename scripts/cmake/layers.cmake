# Warnings for the project's own targets.
function(evomcts_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                           $<$<BOOL:${EVOMCTS_WERROR}>:-Werror>)
  # GCC 12 sees overlapping copies in plain string concatenation.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# Compiles the target's sources of each folder as one unit. The libraries' headers are then read
# once and not for every file, which is most of a build's time, and calls between the files can be
# inlined. A file with options of its own stays apart, as does one that Highway includes again.
function(evomcts_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    file(STRINGS ${source} repeated REGEX "hwy/foreach_target")
    if(NOT repeated)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
    endif()
  endforeach()
endfunction()

# The library evomcts::NAME, from the sources under the folder. It links to what follows PUBLIC
# and PRIVATE. What follows HEADERS is needed to build it, but not by its users.
function(evomcts_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 uses "" "" "PUBLIC;PRIVATE;HEADERS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(inner IN LISTS EVOMCTS_INNER_LAYERS)
    if(NOT inner STREQUAL folder)
      file(GLOB_RECURSE others ${inner}/*.cpp)
      list(REMOVE_ITEM sources ${others})
    endif()
  endforeach()
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(target evomcts_${name})
  add_library(${target} STATIC ${sources})
  evomcts_join_folders(${target})
  add_library(evomcts::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  set_property(DIRECTORY APPEND PROPERTY EVOMCTS_LAYERS ${name})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/evomcts> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  list(TRANSFORM uses_HEADERS REPLACE ".+" "$<BUILD_INTERFACE:\\0>")
  target_link_libraries(${target} PUBLIC ${uses_PUBLIC} PRIVATE ${uses_PRIVATE} ${uses_HEADERS})
  target_compile_features(${target} PUBLIC cxx_std_20)
  # A fused multiply-add rounds differently, which would make results depend on the CPU.
  target_compile_options(${target} PUBLIC -ffp-contract=off PRIVATE -fno-math-errno)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_compile_options(${target} PUBLIC -mpopcnt)
  endif()
  # Highway leaves out the target with the vector popcount unless it is asked for.
  target_compile_definitions(${target} PUBLIC HWY_WANT_AVX3_DL)
  evomcts_warnings(${target})
endfunction()

# Lets a game's shared library link to these layers. Their own calls stay direct, and may be inlined.
function(evomcts_shareable)
  foreach(target IN LISTS ARGN)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition -fvisibility-inlines-hidden)
  endforeach()
endfunction()

# Compiles a Protocol Buffers schema into the target, whose header any further targets may read too.
# It counts as a system header, so that generated code is neither warned about nor linted.
function(evomcts_schema target schema)
  set(folder ${PROJECT_BINARY_DIR}/generated)
  cmake_path(REMOVE_EXTENSION schema OUTPUT_VARIABLE stem)
  add_custom_command(
    OUTPUT ${folder}/${stem}.pb.cc ${folder}/${stem}.pb.h
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND protobuf::protoc --cpp_out ${folder} -I ${PROJECT_SOURCE_DIR} ${schema}
    DEPENDS ${schema})
  target_sources(${target} PRIVATE ${folder}/${stem}.pb.cc)
  set_source_files_properties(${folder}/${stem}.pb.cc PROPERTIES COMPILE_OPTIONS "-O1;-w")
  foreach(reader IN ITEMS ${target} ${ARGN})
    target_include_directories(${reader} SYSTEM PRIVATE ${folder})
  endforeach()
endfunction()

# Compiles generated source into the target, again only when it has changed.
function(evomcts_generated target header source)
  cmake_path(GET header STEM name)
  set(generated ${PROJECT_BINARY_DIR}/generated/${target}_${name}.cpp)
  file(WRITE ${generated}.new "${source}")
  file(COPY_FILE ${generated}.new ${generated} ONLY_IF_DIFFERENT)
  set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS -w)
  target_sources(${target} PRIVATE ${generated})
endfunction()

function(evomcts_literal_of file result)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  set(${result} "R\"asset(${text})asset\"" PARENT_SCOPE)
endfunction()

# Puts files into the target as strings that the header declares in the namespace `scope`:
# NAME FILE, NAME FILE, ...
function(evomcts_assets target header scope)
  set(source "#include \"${header}\"\n")
  while(ARGN)
    list(POP_FRONT ARGN name file)
    evomcts_literal_of(${file} literal)
    string(APPEND source "const std::string_view ${scope}::${name} = ${literal};\n")
  endwhile()
  evomcts_generated(${target} ${header} "${source}")
endfunction()

# The same for all the files that match some patterns, as one map from their names to their texts.
function(evomcts_asset_table target header table)
  set(source "#include \"${header}\"\ndecltype(${table}) ${table}{\n")
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME name)
    evomcts_literal_of(${file} literal)
    string(APPEND source "{\"${name}\", ${literal}},\n")
  endforeach()
  evomcts_generated(${target} ${header} "${source}};\n")
endfunction()
