#include "evolution/selfplay/solving/equilibrium.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <ranges>

#include "base/error.hpp"
#include "evolution/selfplay/solving/game_tree.hpp"
#include "mcts/sight.hpp"
#include "mcts/value/feature_set.hpp"

namespace evomcts::learning {
namespace {

/// A number for each of a GameTree's moves.
using ByMove = std::vector<double>;

/// Each choice's numbers as shares of their sum, or even ones if that is 0.
ByMove as_odds(ByMove numbers, const GameTree& tree) {
  for (const GameTree::Choice& choice : tree.choices) {
    const std::span own = std::span(numbers).subspan(choice.first_move, choice.count);
    const double total = std::accumulate(own.begin(), own.end(), 0.0);
    for (double& number : own) number = total > 0 ? number / total : 1.0 / choice.count;
  }
  return numbers;
}

/// What one seat can expect at each node, if all play by the odds.
class Prospects {
 public:
  explicit Prospects(const GameTree& tree)
      : tree_(tree), own_(tree.nodes.size(), 1), others_(own_), values_(own_) {}

  void work_out(int seat, const ByMove& odds) {
    seat_ = seat;
    const auto odds_of = [&](const GameTree::Node& node, int i) -> double {
      return node.mover == GameTree::kChance ? tree_.nodes[node.first_child + i].probability
                                             : odds[first_move(node) + i];
    };
    for (std::size_t at = 0; at < tree_.nodes.size(); ++at) {
      const GameTree::Node& node = tree_.nodes[at];
      for (int i = 0; i < node.children; ++i) {
        own_[node.first_child + i] = own_[at] * (node.mover == seat ? odds_of(node, i) : 1);
        others_[node.first_child + i] = others_[at] * (node.mover == seat ? 1 : odds_of(node, i));
      }
    }
    for (std::size_t at = tree_.nodes.size(); at-- > 0;) {
      const GameTree::Node& node = tree_.nodes[at];
      values_[at] = node.mover == GameTree::kEnd ? tree_.results[node.index + seat] : 0;
      for (int i = 0; i < node.children; ++i)
        values_[at] += odds_of(node, i) * values_[node.first_child + i];
    }
  }

  struct Option {
    int move;
    /// How likely the seat itself, and all else, make it that the game comes to the choice.
    double own;
    double others;
    /// The seat's mean result before the move, and after it.
    double before;
    double after;
  };

  /// Each of the seat's moves at each of its nodes.
  void for_each_option(auto visit) const {
    for (std::size_t at = 0; at < tree_.nodes.size(); ++at) {
      const GameTree::Node& node = tree_.nodes[at];
      for (int i = 0; node.mover == seat_ && i < node.children; ++i)
        visit(Option{first_move(node) + i, own_[at], others_[at], values_[at],
                     values_[node.first_child + i]});
    }
  }

  /// What the seat gains by its best response. That remembers all that it has seen and done, even
  /// where a view does not.
  [[nodiscard]] double best_gain() const {
    // The seat's sequences of choices and moves. The first is empty.
    struct Branch {
      int before;
      int first;
      int count;
    };
    std::vector<Branch> branches;
    std::map<std::pair<int, int>, int> firsts;
    std::vector<int> sequences(tree_.nodes.size());
    std::vector<double> earned(1);
    for (std::size_t at = 0; at < tree_.nodes.size(); ++at) {
      const GameTree::Node& node = tree_.nodes[at];
      const auto children = sequences.begin() + node.first_child;
      if (node.mover == GameTree::kEnd) earned[sequences[at]] += others_[at] * values_[at];
      if (node.mover != seat_) {
        std::fill_n(children, node.children, sequences[at]);
        continue;
      }
      const auto [known, is_new] =
          firsts.try_emplace({sequences[at], node.index}, std::ssize(earned));
      if (is_new) {
        branches.push_back({sequences[at], known->second, node.children});
        earned.resize(earned.size() + node.children);
      }
      std::iota(children, children + node.children, known->second);
    }
    for (const auto [before, first, count] : std::views::reverse(branches))
      earned[before] += std::ranges::max(std::span(earned).subspan(first, count));
    return earned[0] - values_[0];
  }

 private:
  [[nodiscard]] int first_move(const GameTree::Node& node) const {
    return tree_.choices[node.index].first_move;
  }

  const GameTree& tree_;
  int seat_ = 0;
  std::vector<double> own_;
  std::vector<double> others_;
  std::vector<double> values_;
};

double exploitability_of(const ByMove& odds, const GameTree& tree) {
  Prospects prospects(tree);
  double most = 0;
  for (int seat = 0; seat < tree.players; ++seat) {
    prospects.work_out(seat, odds);
    most = std::max(most, prospects.best_gain());
  }
  return most;
}

/// The mean of the odds that regret matching goes through, the later ones counting for more.
ByMove mean_odds(const GameTree& tree, const std::stop_token& stop) {
  // A few seconds at most.
  constexpr double kMostWork = 4e8;
  constexpr double kMostRounds = 4096;
  constexpr double kNearEnough = 1e-4;
  const double rounds =
      std::min(kMostRounds, kMostWork / tree.players / static_cast<double>(tree.nodes.size()));
  Prospects prospects(tree);
  ByMove regrets(tree.moves.size());
  ByMove played(regrets);
  for (unsigned round = 1; round <= rounds; ++round) {
    throw_if_stopped(stop);
    for (int seat = 0; seat < tree.players; ++seat) {
      const ByMove odds = as_odds(regrets, tree);
      prospects.work_out(seat, odds);
      prospects.for_each_option([&](const Prospects::Option& option) {
        regrets[option.move] += option.others * (option.after - option.before);
        played[option.move] += round * option.own * odds[option.move];
      });
      for (double& regret : regrets) regret = std::max(0.0, regret);
    }
    if (round >= 256 && std::has_single_bit(round) &&
        exploitability_of(as_odds(played, tree), tree) < kNearEnough)
      break;
  }
  return as_odds(played, tree);
}

/// Each move's mean result for its mover.
ByMove worths_of(const ByMove& odds, const GameTree& tree) {
  ByMove sums(odds.size());
  ByMove weights(odds.size());
  Prospects prospects(tree);
  for (int seat = 0; seat < tree.players; ++seat) {
    prospects.work_out(seat, odds);
    prospects.for_each_option([&](const Prospects::Option& option) {
      sums[option.move] += (option.others + 1e-30) * option.after;
      weights[option.move] += option.others + 1e-30;
    });
  }
  std::ranges::transform(sums, weights, sums.begin(), std::divides());
  return sums;
}

std::vector<std::int16_t> book_of(const ByMove& units, const ByMove& worths, const GameTree& tree) {
  using namespace mcts::kernel;
  std::map<std::uint64_t, int> moves;
  for (const auto [key, first, count] : tree.choices) {
    for (int i = first; i < first + count; ++i) moves[key_of_move(key, tree.moves[i])] = i;
  }
  std::vector<std::int16_t> book;
  for (const auto& [key, move] : moves) {
    for (int part = BookOdds; part-- > 0;)
      book.push_back(static_cast<std::int16_t>(key >> 15 * part & INT16_MAX));
    book.push_back(static_cast<std::int16_t>(units[move]));
    book.push_back(static_cast<std::int16_t>(std::lround((2 * worths[move] - 1) * +BookUnit)));
  }
  return book;
}

}  // namespace

std::optional<Equilibrium> solve(const Position& start, const std::stop_token& stop) {
  constexpr std::size_t kMostNodes = 500'000;
  constexpr double kMostExploitable = 0.02;
  if (!start.can_guess() || start.contest().is_one_side()) return std::nullopt;
  const std::optional<GameTree> tree = GameTree::of(start, kMostNodes);
  if (!tree || tree->moves.empty()) return std::nullopt;
  const ByMove odds = mean_odds(*tree, stop);
  ByMove units = odds;
  for (double& unit : units) unit = std::round(unit * +mcts::kernel::BookUnit);
  const double exploitability = exploitability_of(as_odds(units, *tree), *tree);
  if (exploitability > kMostExploitable) return std::nullopt;
  return Equilibrium{book_of(units, worths_of(odds, *tree), *tree), exploitability};
}

}  // namespace evomcts::learning
