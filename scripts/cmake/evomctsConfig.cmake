include(CMakeFindDependencyMacro)

foreach(dependency fmt hwy Protobuf spdlog TBB tomlplusplus ZLIB)
  find_dependency(${dependency})
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/evomctsTargets.cmake)
