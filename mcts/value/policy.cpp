#include "mcts/value/policy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "mcts/value/trial_games.hpp"

namespace evomcts::value {
namespace {

int in_other_view(int cell, int map, const GameDescription& game) {
  int row = cell / game.columns;
  int column = cell % game.columns;
  if ((map & PolicyShape::Transpose) != 0 && game.rows == game.columns) std::swap(row, column);
  if ((map & PolicyShape::MirrorRows) != 0) row = game.rows - 1 - row;
  if ((map & PolicyShape::MirrorColumns) != 0) column = game.columns - 1 - column;
  return row * game.columns + column;
}

/// "x7.3 to end in", for one piece and end; empty if it hardly matters.
std::string effect_text(std::int16_t weight, int piece, bool starts, const GameDescription& game) {
  if (std::abs(weight) < kernel::LogitUnit / 4) return "";
  return fmt::format("x{:.2g} {}to {}", std::exp2(static_cast<double>(weight) / +kernel::LogitUnit),
                     piece > 0 ? fmt::format("for {} ", game.kind_name(piece - 1)) : "",
                     starts ? "start in" : "end in");
}

}  // namespace

PolicyShape::PolicyShape(GameDescription description, int move_ends, int views,
                         std::vector<gp::Tree> sets)
    : game(std::move(description)),
      ends(move_ends),
      view_map(views),
      program(game, std::move(sets)) {
  const kernel::Program board = program.for_kernel();
  layout = lay_out_policy(&board, ends);
  for (int cell = 0; cell < game.cells(); ++cell)
    other_view.push_back(in_other_view(cell, view_map, game));
}

PolicyShape PolicyShape::survey(const Position& start, Random random) {
  constexpr int kPositions = 500;
  const GameDescription game = start.description();
  if (!SetLanguage::suits(game)) return {game, 0, 0};
  int ends = 0;
  std::array<int, ViewMaps> misfits{};
  std::array<std::vector<std::uint8_t>, 2> cells;
  std::vector<float> numbers(game.numbers);
  play_trial_games(start, Style::Random, kPositions, random, [&](const Position& position) {
    if (position.over() || position.chance_to_move()) return;
    const auto [from, to] = position.move_cells(position.pick(random).move);
    if (to >= 0) ends = std::max(ends, from >= 0 ? 2 : 1);
    for (int side = 0; side < 2; ++side) {
      cells[side].resize(game.cells() + kernel::CellsAtOnce);
      position.observe(game, side_of(side), cells[side].data(), numbers.data());
    }
    for (int map = 0; map < ViewMaps; ++map) {
      for (int cell = 0; cell < game.cells(); ++cell)
        misfits[map] += (cells[0][cell] == 0) != (cells[1][in_other_view(cell, map, game)] == 0);
    }
  });
  return {game, ends, static_cast<int>(std::ranges::min_element(misfits) - misfits.begin())};
}

kernel::Policy PolicyShape::for_kernel() const {
  return {.game = {&game, game.cells(), std::max(1, game.kinds), game.numbers, 2, 0, 0, false},
          .program = program.for_kernel(),
          .ends = ends,
          .weights = nullptr,
          .other_view = other_view.data()};
}

Policy::Policy(std::shared_ptr<const PolicyShape> shape, std::vector<std::int16_t> weights)
    : shape_(std::move(shape)), weights_(std::move(weights)) {
  combined_.assign(weights_.begin(), weights_.begin() + shape_->table_weights());
  const int sets = std::ssize(shape_->program.trees);
  for (int part = 0; shape_->ends > 0 && part < 4 * shape_->pieces(); ++part) {
    const int first_set = part % 2 * 8;
    combined_.push_back(0);
    // Each entry is an earlier one with one more set.
    for (unsigned entry = 1; entry < kernel::SetEntries; ++entry) {
      const int set = first_set + std::countr_zero(entry);
      const int more =
          set < sets ? weights_[shape_->set_weight(set, part / 4, part / 2 % 2 == 1)] : 0;
      const int sum = combined_[combined_.size() - (entry & -entry)] + more;
      combined_.push_back(static_cast<std::int16_t>(std::clamp(sum, -INT16_MAX, +INT16_MAX)));
    }
  }
}

kernel::Policy Policy::for_kernel() const {
  kernel::Policy policy = shape_->for_kernel();
  policy.weights = combined_.data();
  return policy;
}

std::string Policy::effect_of(int set) const {
  std::vector<std::string> effects;
  for (int i = 0; i < shape_->weights_of_a_set(); ++i) {
    const std::int16_t weight = weights_[shape_->set_weight(set, i / 2, i % 2 == 1)];
    effects.push_back(effect_text(weight, i / 2, i % 2 == 1, shape_->game));
  }
  std::erase(effects, "");
  return fmt::format("{}", fmt::join(effects, ", "));
}

std::string Policy::describe() const {
  std::string text;
  for (int set = 0; set < std::ssize(shape_->program.trees); ++set) {
    if (const std::string effect = effect_of(set); !effect.empty()) {
      text += fmt::format("{}: {}\n", effect,
                          in_words(shape_->program.trees[set], SetLanguage(shape_->game)));
    }
  }
  return text;
}

[[gnu::flatten]] Move Rater::draw(Side side, std::span<const kernel::Located> moves,
                                  double sharpness, kernel::Trail& trail, Random& random) {
  return draw_by_policy(rater_, side, moves.data(), moves.size(), sharpness, &trail, &random);
}

}  // namespace evomcts::value
