#pragma once

#include <nlohmann/json.hpp>

#include "arena/players/player.hpp"
#include "base/stats/tally.hpp"

// The JSON forms that several outputs share. Heavy: include it only from source files.
namespace evomcts {

using Json = nlohmann::ordered_json;

inline Json to_json(const Tally& tally) {
  const Estimate score = tally.score();
  Json json{{"games", tally.games()}, {"wins", tally.wins},   {"draws", tally.draws},
            {"losses", tally.losses}, {"score", score.value}, {"low", score.low},
            {"high", score.high}};
  if (!tally.is_apart()) return json;
  const Tally other = tally.reversed();
  const Estimate points = tally.final_score();
  json.update({{"points", points.value},
               {"points_low", points.low},
               {"points_high", points.high},
               {"opponent_score", other.score().value},
               {"opponent_points", other.final_score().value}});
  return json;
}

/// What that score must be read beside.
inline Json context_json(const Tally& tally) {
  Json json{{"fair_share", tally.fair_share()}, {"repeats", tally.repeats}};
  if (tally.rotations.empty() || tally.is_apart()) return json;
  const Estimate times = tally.times_fair_share();
  json.update(
      {{"times_fair_share", times.value}, {"times_low", times.low}, {"times_high", times.high}});
  return json;
}

inline Json to_json(const std::string& spec, const Effort& effort) {
  Json json{{"spec", spec},
            {"playouts", effort.playouts},
            {"cpu_seconds", effort.cpu_seconds},
            {"moves", effort.moves}};
  if (effort.nodes > 0) json["nodes"] = effort.nodes;
  if (effort.depths > 0) {
    json["depth"] = static_cast<double>(effort.depths) / static_cast<double>(effort.moves);
  }
  if (!effort.strategies.empty()) json["strategies"] = effort.strategies;
  if (!effort.forfeits.empty()) json["forfeits"] = effort.forfeits;
  if (effort.formulas.empty()) return json;
  json["formulas"] = {{"total", effort.formulas_evolved()}, {"unique", effort.formulas.size()}};
  for (const auto& [formula, count] : effort.commonest_formulas()) {
    json["formulas"]["commonest"].push_back({{"formula", formula}, {"count", count}});
  }
  return json;
}

/// One line. Bytes that are not UTF-8, as a path may hold, are replaced.
inline std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace evomcts
