#include "breakthrough.hpp"

int main(int argc, char** argv) {
  using namespace evomcts;
  return run_command_line(argc, argv,
                          {game_entry<Breakthrough>("breakthrough", "a race of pawns")});
}
