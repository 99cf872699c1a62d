#include "evolution/selfplay/solving/game_tree.hpp"

#include <algorithm>
#include <unordered_map>

#include "mcts/sight.hpp"

namespace evomcts::learning {
namespace {

/// Each random game gives an estimate, by the products of its numbers of moves (Knuth).
bool seems_larger(const Position& start, double nodes) {
  constexpr int kGames = 32;
  Random random = Random().at("size");
  const std::unique_ptr<Position> position = start.clone();
  double total = 0;
  for (int game = 0; game < kGames; ++game) {
    position->assign(start);
    for (double width = 1; !position->over(); position->play(position->pick(random).move)) {
      total += width *= position->move_count();
      if (total > kGames * nodes) return true;
    }
  }
  return false;
}

class TreeMaker {
 public:
  TreeMaker(const Position& start, std::size_t most_nodes)
      : workspace_(start), most_nodes_(most_nodes) {
    tree.players = start.players();
    tree.nodes.emplace_back();
  }

  /// False if there is no room for all that lies below it.
  bool fill(int node, const Position& position, int depth = 0) {
    constexpr int kDeepest = 200;
    std::vector<Move> moves;
    position.list_moves(moves);
    std::ranges::sort(moves);
    if (depth > kDeepest || tree.nodes.size() + moves.size() > most_nodes_) return false;
    const int first = std::ssize(tree.nodes);
    tree.nodes.resize(first + moves.size());
    GameTree::Node& own = tree.nodes[node];
    own.first_child = first;
    own.children = std::ssize(moves);
    if (moves.empty()) {
      own.index = std::ssize(tree.results);
      for (int seat = 0; seat < tree.players; ++seat)
        tree.results.push_back(position.result_of(seat));
      return true;
    }
    if (position.chance_to_move()) {
      own.mover = GameTree::kChance;
      weigh_outcomes(position, moves, first);
    } else {
      own.mover = index_of(position.to_move());
      own.index = choice_at(position, moves);
    }
    const std::unique_ptr<Position> next = position.clone();
    for (int child = first; const Move move : moves) {
      next->assign(position);
      next->play(move);
      if (!fill(child++, *next, depth + 1)) return false;
    }
    return true;
  }

  GameTree tree;

 private:
  void weigh_outcomes(const Position& position, std::span<const Move> outcomes, int child) {
    double total = 0;
    for (const Move outcome : outcomes) total += position.weight(outcome);
    for (const Move outcome : outcomes)
      tree.nodes[child++].probability = static_cast<float>(position.weight(outcome) / total);
  }

  int choice_at(const Position& position, std::span<const Move> moves) {
    const std::uint64_t key = key_of_choice(&workspace_.scratch, &position);
    const auto [known, is_new] = choices_.try_emplace(key, std::ssize(tree.choices));
    if (is_new) {
      tree.choices.push_back(
          {key, static_cast<int>(tree.moves.size()), static_cast<int>(moves.size())});
      tree.moves.insert(tree.moves.end(), moves.begin(), moves.end());
    }
    return known->second;
  }

  mcts::kernel::Workspace workspace_;
  std::size_t most_nodes_;
  std::unordered_map<std::uint64_t, int> choices_;
};

}  // namespace

std::optional<GameTree> GameTree::of(const Position& start, std::size_t most_nodes) {
  if (seems_larger(start, 4.0 * static_cast<double>(most_nodes))) return std::nullopt;
  TreeMaker maker(start, most_nodes);
  if (!maker.fill(0, start)) return std::nullopt;
  return std::move(maker.tree);
}

}  // namespace evomcts::learning
