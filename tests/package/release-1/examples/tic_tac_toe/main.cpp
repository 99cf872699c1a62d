#include "tic_tac_toe.hpp"

int main(int argc, char** argv) {
  using namespace evomcts;
  return run_command_line(argc, argv, {game_entry<TicTacToe>("tic-tac-toe", "three in a row")});
}
