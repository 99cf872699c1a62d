#include "arena/game_json.hpp"

#include "arena/records/replay.hpp"

namespace evomcts {

Json game_json(const Domain& domain, std::string_view game, std::span<const std::string> names,
               const GameRecord& record) {
  Json json{{"game", game}};
  if (record.seats() == 2) {
    json.update({{"first", names[0]},
                 {"second", names[1]},
                 {"winner", winner_name(record.winner)},
                 {"margin", record.margin}});
  } else {
    json["players"] = std::vector(names.begin(), names.end());
  }
  if (record.is_one_side) json["score"] = record.margin;
  if (!record.results.empty()) json["results"] = record.results;
  const std::unique_ptr<Position> position = domain.start->clone();
  if (!record.fen.empty()) {
    json["fen"] = record.fen;
    position->set_up(record.fen);
  }
  Json& moves = json["moves"] = Json::array();
  for (const Move move : record.moves) {
    moves.push_back(position->notation(move));
    position->play(move);
  }
  return json;
}

}  // namespace evomcts
