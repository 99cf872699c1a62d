#include "cli/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/output.hpp"
#include "mcts/decisive_moves.hpp"

namespace evomcts::cli {
namespace {

std::string_view result_name(const Line::Proof& proof) {
  constexpr std::array<std::string_view, 3> kNames{"loss", "draw", "win"};
  return kNames.at(1 + proof.result);
}

}  // namespace

Analysis::Analysis(LiveGame& game, const Player& player, std::size_t most_moves)
    : position_(game.position().clone()) {
  Inquiry inquiry;
  advice_ = game.consult(player, {}, &inquiry);
  keep(inquiry.findings);
  if (!lines_.empty() && lines_.size() < advice_.moves.size()) {
    // Alpha-beta has shown only that the other moves are no better. A second search finds their
    // values, so that the choice stays the one that it would make in a game.
    inquiry.lines = most_moves;
    inquiry.most_nodes = 20 * advice_.effort.nodes + 2'000'000;
    std::vector<Appraisal> searched = game.consult(player, {}, &inquiry).moves;
    keep(inquiry.findings);
    std::erase_if(searched, [&](const Appraisal& move) { return !lines_.contains(move.move); });
    for (Appraisal& move : searched) move.value = lines_.at(move.move).value;
    std::ranges::stable_sort(searched, std::greater(), [&](const Appraisal& move) {
      return std::pair(move.move == advice_.move, move.value);
    });
    advice_.moves = std::move(searched);
  }
  advice_.moves.resize(std::min(advice_.moves.size(), most_moves));
  show_exact_results();
}

void Analysis::show_exact_results() {
  const auto is_known = [&](const Appraisal& move) {
    const auto line = lines_.find(move.move);
    return line != lines_.end() && (line->second.proof || line->second.expectation);
  };
  const auto is_graded = [&](const Appraisal& move) {
    return !lines_.at(move.move).proof && std::abs(move.value) > 1;
  };
  if (advice_.effort.depths == 0 || !std::ranges::all_of(advice_.moves, is_known) ||
      std::ranges::none_of(advice_.moves, is_graded))
    return;
  for (Appraisal& move : advice_.moves) {
    const Line& line = lines_.at(move.move);
    move.value = line.proof ? (1 + line.proof->result) / 2.0 : line.expectation.value_or(0);
  }
}

void Analysis::keep(const Findings& findings) {
  for (const Line& line : findings.lines) lines_.try_emplace(line.moves.front(), line);
}

std::string Analysis::moves_table() const {
  if (advice_.moves.empty()) return "";
  const bool has_depths = advice_.effort.depths > 0;
  std::vector<std::vector<std::string>> rows{{"move", "visits", "value"}};
  if (has_depths) rows.front().emplace_back("depth");
  for (const auto& [move, visits, value] : advice_.moves) {
    const auto found = lines_.find(move);
    const Line line = found != lines_.end() ? found->second : Line();
    std::vector<std::string>& row = rows.emplace_back();
    row = {position_->notation(move), fmt::format("{:.0f}", visits), fmt::format("{:.3f}", value)};
    if (has_depths) row.push_back(std::to_string(line.depth));
    if (line.proof) {
      row.push_back(fmt::format("{} in {}", result_name(*line.proof), line.proof->plies));
    }
  }
  return table(rows, 1);
}

Json Analysis::moves_json() const {
  Json list = Json::array();
  for (const auto& [move, visits, value] : advice_.moves) {
    // Weighted visits can outgrow an integer.
    Json& entry = list.emplace_back(
        Json{{"move", position_->notation(move)},
             {"visits", visits < 1e18 ? Json(static_cast<std::int64_t>(visits)) : Json(visits)},
             {"value", value}});
    const auto found = lines_.find(move);
    if (found == lines_.end()) continue;
    const Line& line = found->second;
    if (line.depth > 0) entry["depth"] = line.depth;
    if (!line.proof) continue;
    entry["proven"] = result_name(*line.proof);
    entry["plies"] = line.proof->plies;
  }
  return list;
}

std::string Analysis::warning() const {
  // Looking at every reply to every move must stay quick, and must give no secret away.
  constexpr std::uint32_t kMostMoves = 1024;
  if (position_->move_count() > kMostMoves || !position_->contest().is_duel() ||
      position_->seen_by_mover()) {
    return "";
  }
  const std::string cure =
      advice_.effort.playouts > 0 ? " With solver=true this player would see that." : "";
  mcts::DecisiveMoves decisive(*position_);
  const auto line = lines_.find(advice_.move);
  if (line != lines_.end() && line->second.proof && line->second.proof->result > 0) return "";
  const std::unique_ptr<Position> next = position_->clone();
  next->play(advice_.move);
  if (next->over() && next->outcome(position_->to_move()) == 1) return "";
  if (const std::optional<Move> win = decisive.winning_move()) {
    return fmt::format("{} wins at once.{}", position_->notation(*win), cure);
  }
  if (!decisive.loses(advice_.move)) return "";
  std::vector<Move> moves;
  position_->list_moves(moves);
  const auto safe = std::ranges::find_if(moves, [&](Move move) { return !decisive.loses(move); });
  if (safe == moves.end()) return "";
  return fmt::format("{} loses at once, and {} does not.{}", best(), position_->notation(*safe),
                     cure);
}

}  // namespace evomcts::cli
