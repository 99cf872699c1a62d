include(CMakePackageConfigHelpers)

get_directory_property(layers EVOMCTS_LAYERS)
# Where the shipped files are in the sources, and their folders among the installed data.
set(shipped evolution_configs evolution_configs/tournaments runs/reference)
set(shipped_as evolution_configs tournaments runs/reference)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/evomcts)
set(data_folder ${CMAKE_INSTALL_DATADIR}/evomcts)

# A program that is not installed finds the shipped files through links beside it.
set(beside $<TARGET_FILE_DIR:evomcts>/share/evomcts)
add_custom_command(TARGET evomcts POST_BUILD COMMAND ${CMAKE_COMMAND} -E make_directory ${beside}/runs)
foreach(folder name IN ZIP_LISTS shipped shipped_as)
  add_custom_command(TARGET evomcts POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink ${PROJECT_SOURCE_DIR}/${folder} ${beside}/${name})
  install(DIRECTORY ${folder}/ DESTINATION ${data_folder}/${name}
          PATTERN ${folder}/tournaments EXCLUDE)
endforeach()

list(TRANSFORM layers PREPEND evomcts_ OUTPUT_VARIABLE libraries)
install(TARGETS evomcts ${libraries} EXPORT evomcts)
install(EXPORT evomcts NAMESPACE evomcts:: FILE evomctsTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(evomctsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES scripts/cmake/evomctsConfig.cmake ${PROJECT_BINARY_DIR}/evomctsConfigVersion.cmake
        DESTINATION ${package_folder})
install(DIRECTORY base gp games mcts arena evolution cli
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evomcts FILES_MATCHING PATTERN *.hpp PATTERN *.h)
install(DIRECTORY include/evomcts/ ${forwarders}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evomcts)
install(FILES include/evomcts.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evomcts)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(completion ${PROJECT_BINARY_DIR}/completions/evomcts)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/completions)
install(CODE "execute_process(COMMAND \"$<TARGET_FILE:evomcts>\" completion
              OUTPUT_FILE \"${completion}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The evomcts authors")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # A C compiler for games in C and for exporting a champion; the rest for games in C++.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "gcc | c-compiler, libc6-dev | libc-dev, g++, cmake, libfmt-dev, libhwy-dev, libprotobuf-dev, libspdlog-dev, libtbb-dev, libtomlplusplus-dev, zlib1g-dev")
  # For export --web.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "clang-19, libclang-rt-19-dev-wasm32, lld-19, wasi-libc")
  if(EVOMCTS_MPI AND MPI_CXX_FOUND)
    string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libopenmpi-dev")
  endif()
  include(CPack)
endif()
