include(CMakeFindDependencyMacro)

find_package(Protobuf CONFIG QUIET)
if(NOT Protobuf_FOUND)
  find_dependency(Protobuf)
endif()
foreach(dependency Threads Iconv fmt hwy spdlog TBB tomlplusplus ZLIB)
  find_dependency(${dependency})
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/evomctsTargets.cmake)
