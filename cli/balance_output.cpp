#include "cli/balance_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/stats/tally.hpp"
#include "cli/output.hpp"

namespace evomcts::cli {
namespace {

std::string openings_table(const std::vector<Balance::Opening>& openings) {
  Rows rows{{"Commonest openings", "games"}};
  const std::size_t seats = openings.front().results.size();
  for (std::size_t seat = 0; seat < seats; ++seat)
    rows[0].push_back(seats == 1 ? "result" : fmt::format("player {}", seat + 1));
  for (const auto& [moves, games, results] : openings) {
    rows.push_back({moves, std::to_string(games)});
    for (const double result : results) rows.back().push_back(fmt::format("{:.3f}", result));
  }
  return table(rows, 1);
}

}  // namespace

Json balance_json(const Balance& balance) {
  const bool has_games = balance.games() > 0;
  Json json{
      {"seat_scores", Json::array()}, {"seat_lows", Json::array()}, {"seat_highs", Json::array()}};
  for (const auto& [value, low, high] : has_games ? balance.seats() : std::vector<Estimate>()) {
    json["seat_scores"].push_back(value);
    json["seat_lows"].push_back(low);
    json["seat_highs"].push_back(high);
  }
  const auto if_known = [](bool is_known, double value) { return is_known ? Json(value) : Json(); };
  const bool has_rivals = !json["seat_scores"].empty();
  const Estimate draws = balance.draws();
  json.update({{"draw_share", if_known(has_rivals, draws.value)},
               {"draw_low", if_known(has_rivals, draws.low)},
               {"draw_high", if_known(has_rivals, draws.high)},
               {"mean_plies", if_known(has_games, balance.mean_plies())},
               {"fewest_plies", balance.range_of_plies()[0]},
               {"most_plies", balance.range_of_plies()[1]},
               {"openings", Json::array()}});
  for (const auto& [moves, games, results] : balance.openings())
    json["openings"].push_back({{"moves", moves}, {"games", games}, {"seat_scores", results}});
  return json;
}

std::string fairness_text(const Balance& balance) {
  const std::vector<Estimate> seats = balance.seats();
  if (seats.empty()) return "";
  const auto best = std::ranges::max_element(seats, {}, &Estimate::value);
  const auto worst = std::ranges::min_element(seats, {}, &Estimate::value);
  if (best->low <= worst->high) return "These games show no seat to be better than another.";
  return fmt::format("Player {} has a better seat than player {}.", 1 + best - seats.begin(),
                     1 + worst - seats.begin());
}

std::string balance_text(const Balance& balance) {
  std::string text;
  const std::vector<Estimate> seats = balance.seats();
  if (!seats.empty()) {
    text = fairness_text(balance) + "\n";
    for (std::size_t seat = 0; seat < seats.size(); ++seat)
      text += fmt::format("  player {}  {}\n", seat + 1, to_string(seats[seat]));
    text += fmt::format("  draws     {}\n", to_string(balance.draws()));
  }
  const auto [fewest, most] = balance.range_of_plies();
  return text + fmt::format("A game has {:.1f} plies on average, from {} to {}.\n{}",
                            balance.mean_plies(), fewest, most, openings_table(balance.openings()));
}

}  // namespace evomcts::cli
