#include "arena/records/recorded_game.hpp"

namespace evomcts {

std::unique_ptr<Position> RecordedGame::start() const {
  std::unique_ptr<Position> position = domain->start->clone();
  if (!fen.empty()) position->set_up(fen);
  return position;
}

std::unique_ptr<Position> RecordedGame::end() const {
  std::unique_ptr<Position> position = start();
  for (const Move move : moves) position->play(move);
  return position;
}

}  // namespace evomcts
