// Puts a program over sets of cells into words.
#include <fmt/format.h>

#include <array>

#include "mcts/value/set_language.hpp"

namespace evomcts::value {
namespace {

class Teller {
 public:
  Teller(const gp::Tree& tree, const SetLanguage& language) : tree_(tree), language_(language) {}

  [[nodiscard]] std::string whole(int at) const {
    if (tree_[at].type != gp::kFloat) return set(at);
    const float factor = tree_[at].factor;
    return factor == 1 ? number(at) : fmt::format("{:.2g} times ({})", factor, number(at));
  }

 private:
  using Word = SetLanguage::Word;

  [[nodiscard]] Word word_at(int at) const { return language_.meaning_of(tree_[at]).word; }

  /// Empty unless the node is a kind.
  [[nodiscard]] std::string kind_at(int at) const {
    const auto [word, kind] = language_.meaning_of(tree_[at]);
    if (word != Word::Kind) return "";
    return kind == 0 && language_.game().kind_names.empty() ? "empty"
                                                            : language_.game().kind_name(kind);
  }

  /// In brackets, unless it is a leaf.
  [[nodiscard]] std::string part(int at) const {
    return tree_[at].arity == 0 ? whole(at) : "(" + whole(at) + ")";
  }

  [[nodiscard]] std::string number(int at) const {
    const auto [a, b, c] = tree_.children(at);
    switch (word_at(at)) {
      case Word::Count: return "the number of " + set(a);
      case Word::ChainCount: return "the number of " + chains(a);
      case Word::Distance: return "the distance " + journey(at);
      case Word::Plus: return part(a) + " plus " + part(b);
      case Word::Minus: return part(a) + " less " + part(b);
      default: return whole(a);
    }
  }

  [[nodiscard]] std::string journey(int at) const {
    const auto [from, to, area] = tree_.children(at);
    return fmt::format("from {} to {} {}", part(from), part(to), way(area));
  }

  [[nodiscard]] std::string way(int at) const {
    const auto [a, b, c] = tree_.children(at);
    if (word_at(at) == Word::Diagonally) return way(a) + ", diagonals too";
    if (word_at(at) == Word::Through) return "through " + part(a);
    return fmt::format("through {} and freely over {}", part(a), part(b));
  }

  [[nodiscard]] std::string chains(int at) const {
    const auto [a, b, c] = tree_.children(at);
    if (word_at(at) == Word::Diagonally) return "diagonal " + chains(a);
    if (word_at(at) == Word::Over) return fmt::format("chains of {} and {}", part(a), part(b));
    return kind_at(a).empty() ? "chains of " + part(a) : kind_at(a) + " chains";
  }

  /// "2 empty neighbours", of the set at `of`.
  [[nodiscard]] std::string neighbours(int count, int of) const {
    const char* noun = count == 1 ? "neighbour" : "neighbours";
    return kind_at(of).empty() ? fmt::format("{} {} among {}", count, noun, part(of))
                               : fmt::format("{} {} {}", count, kind_at(of), noun);
  }

  [[nodiscard]] std::string set(int at) const {
    constexpr std::array kDirections{
        "right",        "left",          "down",           "up",
        "up and right", "down and left", "down and right", "up and left"};
    constexpr std::array kLines{"straight ", "diagonal ", ""};
    constexpr std::array kParities{"even", "odd"};
    const auto [word, index] = language_.meaning_of(tree_[at]);
    const auto [a, b, c] = tree_.children(at);
    const int n = static_cast<int>(tree_[at].constant);
    switch (word) {
      case Word::Not:
      case Word::NotG: return "cells other than " + part(a);
      case Word::And: return fmt::format("{} among {}", part(a), part(b));
      case Word::Or: return fmt::format("{} and {}", part(a), part(b));
      case Word::Without: return fmt::format("{} except {}", part(a), part(b));
      case Word::Shift: return fmt::format("cells a step {} from {}", kDirections.at(n), part(a));
      case Word::Grow: return "cells in or beside " + part(a);
      case Word::Beside:
        return n == 1 ? "cells beside " + part(a) : "cells with at least " + neighbours(n, a);
      case Word::Around:
        return fmt::format("cells with at least {}, diagonals too", neighbours(n, a));
      case Word::Flood: return fmt::format("{} that reach {}", chains(b), part(a));
      case Word::Chains: return fmt::format("{} with at most {}", chains(a), neighbours(n, b));
      case Word::Paths: return "cells on the shortest paths " + journey(at);
      case Word::Sight:
        return fmt::format(
            "cells in {}sight of {} over {}",
            language_.game().grid == GameDescription::Grid::Hexes ? "" : kLines.at(n), part(a),
            part(b));
      case Word::Rim: return "the rim";
      case Word::LastMove: return "the opponent's last move";
      case Word::OwnLastMove: return "one's own last move";
      case Word::Row: return fmt::format("row {}", index);
      case Word::Column: return fmt::format("column {}", index);
      case Word::Lattice:
        return fmt::format("{}-row {}-column cells", kParities.at(index / 2),
                           kParities.at(index % 2));
      default: return kind_at(at) + " cells";
    }
  }

  const gp::Tree& tree_;
  const SetLanguage& language_;
};

}  // namespace

std::string in_words(const gp::Tree& tree, const SetLanguage& language) {
  return Teller(tree, language).whole(0);
}

}  // namespace evomcts::value
