#include "arena/records.hpp"

#include <fmt/format.h>

#include <cmath>

#include "arena/json.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "catalogue/c_games.hpp"

namespace evomcts {
namespace {

/// With its keys in lower case.
Json parse_record(std::string_view line) {
  static constexpr int kDeepest = 32;
  const auto check_depth = [](int depth, auto /*event*/, const auto& /*value*/) {
    if (depth > kDeepest)
      throw InputError(fmt::format("is nested more than {} levels deep", kDeepest));
    return true;
  };
  Json fields;
  try {
    fields = Json::parse(line, check_depth);
  } catch (const Json::parse_error& error) {
    const std::string_view said = error.what();
    throw InputError(fmt::format(
        "not valid JSON, at character {}: {:.100} (each line must hold one whole record)",
        error.byte, said.substr(said.find(": ") + 2)));
  } catch (const Json::out_of_range&) {
    throw InputError("holds a number that is too large");
  }
  Json record = Json::object();
  for (const auto& [key, value] : fields.items()) {
    const std::string name = lower_case(trim(key));
    if (name != "game" && name != "moves") continue;
    if (record.contains(name)) throw InputError(fmt::format("{} is given twice", name));
    record[name] = value;
  }
  if (!record["game"].is_string() || !record["moves"].is_array()) {
    throw InputError(R"(expected {"game": "NAME", "moves": ["MOVE", ...]})");
  }
  return record;
}

Json score_json(float score) {
  return score == std::round(score) ? Json(std::lround(score))
                                    : Json(std::stod(fmt::format("{}", score)));
}

std::string replay(const Json& record, const Domain& domain) {
  const auto position = domain.start->clone();
  Json legal = Json::array();
  for (const Json& move : record["moves"]) {
    legal.push_back(position->move_count());
    const std::string place = fmt::format("move {}", legal.size());
    if (!move.is_string() && !move.is_number()) throw InputError(place, "must be text");
    play_text(*position,
              move.is_string() ? move.get<std::string>() : fmt::format("{}", move.get<double>()),
              place);
  }

  Json answer{{"legal", legal}, {"winner", nullptr}, {"score", nullptr}};
  if (position->over()) answer["winner"] = winner_name(position->winner());
  if (const auto score = position->score(Side::First)) {
    answer["score"] = {score_json(*score), score_json(*position->score(Side::Second))};
  }
  return to_line(answer);
}

}  // namespace

std::string_view winner_name(Winner winner) {
  constexpr std::array kNames{"first", "second", "draw"};
  return kNames.at(static_cast<int>(winner));
}

std::vector<std::string> notations(const Domain& domain, std::span<const Move> moves) {
  const std::unique_ptr<Position> position = domain.start->clone();
  std::vector<std::string> words;
  for (const Move move : moves) {
    words.push_back(position->notation(move));
    position->play(move);
  }
  return words;
}

std::string replay_record(std::string_view line, const Catalogue& catalogue) {
  const Json record = parse_record(line);
  const std::string game = record["game"];
  if (game_path(catalogue, game)) {
    throw InputError(fmt::format(
        "names the file '{:.200}', which is loaded only if you give it with --game", game));
  }
  return replay(record, make_game(catalogue, game));
}

std::string replay_record(std::string_view line, const Domain& domain) {
  return replay(parse_record(line), domain);
}

}  // namespace evomcts
