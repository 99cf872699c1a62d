#include "arena/players/tree_inquiry.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "mcts/decisive_moves.hpp"

namespace evomcts {
namespace {

using mcts::Tree;

/// Under a proof the minimax values decide. Otherwise visits do, with the proven losses last.
std::vector<std::uint32_t> children_best_first(const Tree& tree, std::uint32_t node) {
  std::vector<std::uint32_t> children(tree[node].children);
  std::iota(children.begin(), children.end(), tree[node].first_child);
  std::ranges::stable_sort(children, std::greater(), [&](std::uint32_t child) {
    return std::tuple(is_proven(tree.get(), node) ? tree.get()->minimax[child].value : 0,
                      !is_lost(tree.get(), child), tree[child].visits, tree[child].mean);
  });
  return children;
}

/// It ends where the tree does, or where chance is to move.
Line line_from(std::uint32_t child, const Tree& tree, const Position& root) {
  Line line{{tree[child].move}};
  for (std::uint32_t node = child; tree[node].children > 0 && !tree[node].chance;) {
    node = children_best_first(tree, node).front();
    line.moves.push_back(tree[node].move);
  }
  if (!root.contest().is_duel() || (line.moves.size() > 1 && !is_proven(tree.get(), child)))
    return line;
  const std::unique_ptr<Position> end = root.clone();
  for (const Move move : line.moves) end->play(move);
  if (end->over() &&
      end->outcome(Side::First) == static_cast<float>(result_for(Side::First, end->winner()))) {
    line.proof = {result_for(root.to_move(), end->winner()), static_cast<int>(line.moves.size())};
  }
  return line;
}

}  // namespace

void narrow_root(Tree& tree, const mcts::SearchSettings& settings, const Position& root,
                 std::span<const Move> moves) {
  tree.clear();
  settings.prepare(tree);
  tree[Tree::kRoot].moves = moves.size();
  tree[Tree::kRoot].mover = root.to_move();
  tree[Tree::kRoot].visits = 1;
  std::uint32_t child = add_children(tree.get(), Tree::kRoot, moves.data(), moves.size());
  for (const Move move : moves) {
    tree[child].visits = 1;
    const std::unique_ptr<Position> next = root.clone();
    next->play(move);
    if (tree.get()->minimax != nullptr && next->over()) {
      prove_ending(&tree.get()->minimax[child], next.get(), root.to_move());
    }
    ++child;
  }
}

Findings findings_of(const mcts::Search& search, const Tree& tree,
                     const mcts::SearchSettings& settings, const Position& root) {
  Findings findings{{}, static_cast<std::uint64_t>(search.playouts())};
  for (const std::uint32_t child : children_best_first(tree, Tree::kRoot)) {
    if (tree[child].visits == 0) continue;
    Line& line = findings.lines.emplace_back(line_from(child, tree, root));
    line.value = search.appraisal_of(child).value;
    if (settings.reward.scale().offset != 0) line.expectation = std::clamp(line.value, 0.0, 1.0);
  }
  const Move choice = search.best_move();
  std::ranges::stable_partition(findings.lines,
                                [&](const Line& line) { return line.moves.front() == choice; });
  return findings;
}

}  // namespace evomcts
