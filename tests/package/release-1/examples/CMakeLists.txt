cmake_minimum_required(VERSION 3.25)
project(evomcts_examples LANGUAGES CXX)

if(NOT TARGET evomcts::cli)
  find_package(evomcts REQUIRED)
endif()

foreach(game tic_tac_toe breakthrough)
  add_executable(${game} ${game}/main.cpp)
  target_link_libraries(${game} PRIVATE evomcts::cli)
endforeach()

add_executable(check_games check_games.cpp)
target_link_libraries(check_games PRIVATE evomcts::games)

add_executable(pendulum pendulum.cpp)
target_link_libraries(pendulum PRIVATE evomcts::gp)
