#include "mcts/final_move.hpp"

#include <algorithm>

#include "mcts/solver.hpp"

namespace evomcts::mcts {
namespace {

/// The root's children in the order in which the settings would play them, the earliest on ties.
std::vector<std::uint32_t> preferred(const SearchSettings& settings, const Selection& selection,
                                     const Tree& tree, std::size_t count) {
  const Node& root = tree[Tree::kRoot];
  const auto merit = [&](std::uint32_t child) -> std::pair<double, float> {
    const Node& node = tree[child];
    if (tree.is_lost(child)) return {-1, tree.outlook(child).value};
    const auto mean =
        static_cast<float>(mean_with_minimax(tree, child, settings.selection.minimax));
    if (settings.final_move == SearchSettings::FinalMove::Visits) return {node.visits, mean};
    if (node.visits == 0) return {0, 0};
    if (!settings.selection.revisit && tree.outlook(child).proven) {
      // Its mean is that of the time before the proof.
      const float value = tree.outlook(child).value;
      return {1, settings.selection.uses_amaf() ? Scale{}(value) : value};
    }
    // RAVE spends its visits by the blended value, which is its score without exploration.
    return {1, settings.selection.uses_amaf() ? selection.score(tree, child, 0) : mean};
  };
  std::vector<std::pair<std::pair<double, float>, std::uint32_t>> ranked;
  ranked.reserve(root.children);
  for (std::uint32_t i = 0; i < root.children; ++i) {
    ranked.emplace_back(merit(root.first_child + i), ~(root.first_child + i));
  }
  std::ranges::partial_sort(ranked, ranked.begin() + count, std::greater());
  std::vector<std::uint32_t> children(count);
  for (std::size_t i = 0; i < count; ++i) children[i] = ~ranked[i].second;
  return children;
}

}  // namespace

Move final_move(const SearchSettings& settings, const Selection& selection, const Tree& tree,
                const Position& root) {
  if (!settings.contest.is_duel()) {
    // A win in one guess may be none in another.
    const bool looks_out = settings.solver && !settings.contest.hidden;
    const std::optional<Move> win = looks_out ? Lookout(root).winning_move(root) : std::nullopt;
    return win ? *win : tree[preferred(settings, selection, tree, 1).front()].move;
  }
  const Node& top = tree[Tree::kRoot];
  if (settings.solver && tree.outlook(Tree::kRoot).proven) {
    const auto value = [&](std::uint32_t i) { return tree.outlook(top.first_child + i).value; };
    return tree[top.first_child + first_best(top.children, value)].move;
  }
  const std::uint32_t first = preferred(settings, selection, tree, 1).front();
  if (!settings.solver) return tree[first].move;

  std::optional<Lookout> lookout;
  const auto is_safe = [&](std::uint32_t child) {
    if (tree.is_lost(child)) return false;
    // A value has looked at every reply already.
    const Node& node = tree[child];
    if (settings.value.network && node.children > 0 && node.children == node.moves) return true;
    if (!lookout) lookout.emplace(root);
    return !lookout->loses(root, node.move);
  };
  if (is_safe(first)) return tree[first].move;
  for (const std::uint32_t child : preferred(settings, selection, tree, top.children)) {
    if (is_safe(child)) return tree[child].move;
  }
  std::vector<Move> moves;
  root.list_moves(moves);
  if (!lookout) lookout.emplace(root);
  for (const Move move : moves) {
    if (tree.find_child(Tree::kRoot, move) == Tree::kNone && !lookout->loses(root, move)) {
      return move;
    }
  }
  return tree[first].move;
}

}  // namespace evomcts::mcts
