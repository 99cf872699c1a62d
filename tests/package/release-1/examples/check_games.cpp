// The rules checker, as a game's own tests would call it.
#include <iostream>

#include "breakthrough/breakthrough.hpp"
#include "tic_tac_toe/tic_tac_toe.hpp"

int main() {
  using namespace evomcts;
  int status = 0;
  for (const auto& faults :
       {check_rules(TicTacToe(), {.games = 100}), check_rules(Breakthrough())}) {
    for (const std::string& fault : faults) std::cerr << fault << '\n';
    if (!faults.empty()) status = 1;
  }
  return status;
}
