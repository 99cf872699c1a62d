#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "arena/records/line.hpp"
#include "arena/records/move_text.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

using JsonValue = nlohmann::json;

JsonValue parse_json(std::string_view line) {
  static constexpr int kDeepest = 32;
  const auto check_depth = [](int depth, auto /*event*/, const auto& /*value*/) {
    if (depth > kDeepest)
      throw InputError(fmt::format("is nested more than {} levels deep", kDeepest));
    return true;
  };
  try {
    return JsonValue::parse(line, check_depth);
  } catch (const JsonValue::parse_error& error) {
    const std::string_view said = error.what();
    throw InputError(fmt::format(
        "not valid JSON, at character {}: {:.100} (each line must hold one whole record)",
        error.byte, said.substr(said.find(": ") + 2)));
  } catch (const JsonValue::out_of_range&) {
    throw InputError("holds a number that is too large");
  }
}

/// The three fields that count, under their names in lower case.
JsonValue known_fields(const JsonValue& all, bool needs_game) {
  JsonValue fields = JsonValue::object();
  for (const auto& [key, value] : all.items()) {
    const std::string name = lower_case(trim(key));
    if ((name != "game" && name != "fen" && name != "moves") || value.is_null()) continue;
    if (fields.contains(name)) throw InputError(fmt::format("{} is given twice", name));
    fields[name] = value;
  }
  if (!needs_game) fields.emplace("game", "");
  if (fields.contains("fen")) fields.emplace("moves", "");
  fields.emplace("fen", "");
  if (!fields["game"].is_string() || !fields["fen"].is_string() ||
      !(fields["moves"].is_array() || fields["moves"].is_string())) {
    throw InputError(R"(expected {"game": "NAME", "moves": ["MOVE", ...]})");
  }
  return fields;
}

std::vector<Move> play_json_moves(const JsonValue& moves, Position& position) {
  if (moves.is_string()) return play_moves(position, moves.get<std::string>());
  MoveReader reader(position);
  for (const JsonValue& move : moves) {
    if (!move.is_string() && !move.is_number())
      throw InputError(fmt::format("move {}", reader.moves().size() + 1), "must be text");
    reader.read_move(move.is_string() ? move.get<std::string>()
                                      : fmt::format("{}", move.get<double>()));
  }
  return reader.moves();
}

}  // namespace

RecordedGame read_json_line(std::string_view line, GameFinder& finder) {
  const JsonValue fields = known_fields(parse_json(line), !finder.has_chosen_game());
  return finder.record({.spec = fields["game"].get<std::string>()}, [&](RecordedGame& game) {
    game.fen = fields["fen"].get<std::string>();
    game.moves = play_json_moves(fields["moves"], *game.start());
  });
}

}  // namespace evomcts
