#include "cli/engine/uci_go.hpp"

#include <algorithm>

#include "cli/engine/clock.hpp"
#include "cli/engine/protocols.hpp"

namespace evomcts::cli {

UciGo::UciGo(std::span<const std::string> words)
    : infinite(std::ranges::count(words, "infinite") > 0),
      ponder(std::ranges::count(words, "ponder") > 0),
      search_moves(std::ranges::find(words, "searchmoves"), words.end()) {
  const auto after = [&](std::string_view name) {
    const auto found = std::ranges::find(words, name);
    return words.end() - found > 1 ? number_in(found[1]) : std::nullopt;
  };
  const auto count = [&](std::string_view name, double most) {
    return after(name) ? static_cast<int>(std::clamp(*after(name), 1.0, most)) : 0;
  };
  // A clock that has run out may be negative.
  const auto time = [&](std::string_view name) {
    return after(name) ? std::optional(std::max(0.0, *after(name) / 1000)) : std::nullopt;
  };
  nodes = count("nodes", 1e9);
  depth = count("depth", 100);
  if (const int mate = count("mate", 50); mate > 0 && (depth == 0 || depth >= 2 * mate))
    depth = 2 * mate - 1;
  moves_to_go = static_cast<int>(std::clamp(after("movestogo").value_or(0), 0.0, 1000.0));
  move_time = time("movetime");
  left = {time("wtime"), time("btime")};
  increment = {time("winc").value_or(0), time("binc").value_or(0)};
}

std::optional<double> UciGo::seconds(const Position& position, double overhead) const {
  if (infinite) return std::nullopt;
  std::optional<double> limit;
  if (move_time) limit = std::max(*move_time - overhead, *move_time / 2);
  const int side = index_of(position.to_move());
  if (!left.at(side)) return limit;
  const GameClock clock{*left.at(side), increment.at(side), moves_to_go};
  // A forced move needs only a score and a reply to ponder on.
  const double share = clock.share(overhead) / (position.move_count() > 1 ? 1 : 10);
  return std::min(share, limit.value_or(share));
}

SearchLimits UciGo::limits(const Position& position) const {
  return {infinite || seconds(position, 0), nodes, depth};
}

std::vector<Move> UciGo::moves(const Position& position) const {
  std::vector<Move> legal;
  for (const std::string& word : search_moves) {
    const std::optional<Move> move = position.parse(word);
    if (move && std::ranges::count(legal, *move) == 0) legal.push_back(*move);
  }
  return legal;
}

}  // namespace evomcts::cli
