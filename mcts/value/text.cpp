#include "mcts/value/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/compression.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/language.hpp"
#include "mcts/value/letters.hpp"

namespace evomcts::value {
namespace {

/// What a file may ask for. Evolution stays far below both.
constexpr std::size_t kMostWeights = 1 << 24;
constexpr std::size_t kMostPlaces = 1 << 20;
constexpr std::size_t kMostPrograms = 64;
constexpr int kMostMarkedCells = 1 << 14;

std::string board_text(const GameDescription& game) {
  return fmt::format("{} {} {} {} {} {}", game.rows, game.columns, game.kinds, game.numbers,
                     static_cast<int>(game.grid), game.symmetries);
}

/// Many weights go to `binary`, unless that is null.
void append_weights(std::span<const std::int16_t> weights, std::string& text,
                    std::vector<std::uint16_t>* binary) {
  constexpr std::size_t kMostAsDigits = 256;
  if (weights.size() > kMostAsDigits && binary != nullptr) {
    text += "binary";
    binary->resize(binary->size() + weights.size());
    std::ranges::transform(weights, binary->end() - std::ssize(weights), zigzag);
    return;
  }
  if (weights.size() > kMostAsDigits) {
    text += "letters " + to_letters(weights);
    return;
  }
  text += "weights";
  for (auto next = weights.begin(); next != weights.end();) {
    const auto zeros = std::find_if(next, weights.end(), [](int w) { return w != 0; }) - next;
    text += zeros > 1 ? " z" : " ";
    text += fmt::format_int(zeros > 1 ? zeros : *next).c_str();
    next += std::max<std::ptrdiff_t>(zeros, 1);
  }
}

template <class Number>
Number number_in(std::string_view word, double low, double high) {
  Number number{};
  const char* end = std::to_address(word.end());
  const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, number);
  if (error == std::errc() && stop == end && number >= low && number <= high) return number;
  throw InputError(fmt::format("expected a number from {} to {}, not '{:.20}'", low, high, word));
}

/// Stops as soon as it has more than `most`.
std::vector<std::int16_t> from_digits(std::string_view text, std::size_t most) {
  std::vector<std::int16_t> weights;
  for (const std::string& word : split(text)) {
    if (word[0] == 'z' || word[0] == 'Z') {
      weights.resize(weights.size() + number_in<int>(word.substr(1), 1, most));
    } else {
      weights.push_back(number_in<int>(word, -INT16_MAX, INT16_MAX));
    }
    if (weights.size() > most) break;
  }
  return weights;
}

bool gives_weights(std::string_view key) {
  return key == "weights" || key == "letters" || key == "binary";
}

void append_programs(std::string_view key, std::span<const gp::Tree> trees,
                     const GameDescription& game, std::string& text) {
  if (trees.empty()) return;
  const SetLanguage language(game);
  for (const gp::Tree& tree : trees) text += fmt::format("{} {}\n", key, language.text_of(tree));
}

/// The trees, and after them the one in the text.
std::vector<gp::Tree> with_one_more(std::vector<gp::Tree> trees, std::string_view text,
                                    gp::Type type, std::size_t most, const GameDescription& game) {
  if (trees.size() == most) throw InputError(fmt::format("the limit is {} of these", most));
  trees.push_back(SetLanguage(game).parse(text, type));
  return trees;
}

/// Takes the lines one at a time, in the order in which they are written.
class Parser {
 public:
  Parser(const GameDescription& game, std::span<const std::uint16_t> binary)
      : feature_set_(std::make_shared<FeatureSet>(game)), binary_(binary) {}

  void take(std::string_view line) {
    const std::size_t gap = std::min(line.find_first_of(kWhiteSpace), line.size());
    const std::string key = lower_case(line.substr(0, gap));
    const std::string_view rest = line.substr(gap);
    if (!has_board_ && key == "board") return read_board(rest);
    const bool has_weights = gives_weights(key);
    if (perceptron_) {
      if (has_weights && expected() == "weights") return read_perceptron_weights(key, rest);
      throw InputError(fmt::format("expected {}, not '{:.20}'", expected(), key));
    }
    const bool is_heading = has_board_ && parts_.empty();
    if (is_heading && key == "perceptron") return read_perceptron(split(rest));
    if (is_heading && !has_levels_ && key == "program") return read_program(rest);
    if (is_heading && key == "gauge") return read_numeric(split(rest));
    if (is_heading && key == "points") return read_payoff(split(rest));
    if (is_heading && key == "book") return read_book(split(rest));
    if (is_heading && key == "tree") return read_tree(rest);
    if (Network::Part* part = unfilled(); part != nullptr && has_weights) {
      part->weights = weights_in(key, rest, part->layout->weights());
      return;
    }
    if (policy_ || !take_for_policy(key, rest))
      throw InputError(fmt::format("expected {}, not '{:.20}'", expected(), key));
  }

  std::shared_ptr<const Network> network() && {
    if (expected() != "the end") {
      throw InputError(fmt::format("is cut short: expected {}", expected()));
    }
    if (!binary_.empty()) throw InputError("has more weights in binary than it has use for");
    if (perceptron_) return std::make_shared<Network>(perceptron_, perceptron_weights_);
    return std::make_shared<Network>(feature_set_, std::move(parts_), policy_);
  }

 private:
  std::vector<std::int16_t> weights_in(std::string_view key, std::string_view text,
                                       std::size_t wanted) {
    std::vector<std::int16_t> weights = key == "weights"   ? from_digits(text, wanted)
                                        : key == "letters" ? from_letters(trim(text), wanted)
                                                           : from_binary(wanted);
    if (weights.size() == wanted) return weights;
    throw InputError(
        fmt::format("expected {} weights{}", wanted, key == "binary" ? " in binary" : ""));
  }

  std::vector<std::int16_t> from_binary(std::size_t most) {
    std::vector<std::int16_t> weights(std::min(most, binary_.size()));
    std::ranges::transform(binary_.first(weights.size()), weights.begin(),
                           [](int number) { return std::max(from_zigzag(number), -INT16_MAX); });
    binary_ = binary_.subspan(weights.size());
    return weights;
  }

  Network::Part* unfilled() {
    const auto found = std::ranges::find_if(parts_, [](const Network::Part& part) {
      return part.layout->term.is_fitted() && part.weights.empty();
    });
    return found == parts_.end() ? nullptr : &*found;
  }

  std::string_view expected() {
    if (!has_board_) return "board";
    if (perceptron_)
      return perceptron_weights_.size() < perceptron_->sizes().size() ? "weights" : "the end";
    if (parts_.empty()) return "gauge or tree";
    if (shape_ && !policy_) return "set or weights";
    return unfilled() != nullptr ? "weights" : "the end";
  }

  void read_board(std::string_view text) {
    const std::string own = board_text(feature_set_->game);
    has_board_ = split(text) == split(own);
    if (has_board_) return;
    throw InputError(
        fmt::format("was learnt for another game: its rows, columns, kinds, numbers, grid and "
                    "symmetries are {:.60}, and this game's are {}",
                    trim(text), own));
  }

  void read_program(std::string_view text) {
    const GameDescription& game = feature_set_->game;
    feature_set_ = feature_set_->with_programs(
        with_one_more(feature_set_->program.trees, text, gp::kFloat, kMostPrograms, game));
    if (feature_set_->marks() * feature_set_->cells() <= kMostMarkedCells) return;
    throw InputError(fmt::format("the programs may mark {} cells in all", kMostMarkedCells));
  }

  void read_perceptron(const std::vector<std::string>& words) {
    const GameDescription& game = feature_set_->game;
    Secrets secrets;
    auto word = words.begin();
    const auto read_rising = [&](std::string_view name, int least, int end) {
      std::vector<int> list;
      if (word == words.end() || lower_case(*word) != name) return list;
      for (++word; word != words.end() && lower_case(*word) != "numbers"; ++word)
        list.push_back(number_in<int>(*word, list.empty() ? least : list.back() + 1, end - 1));
      return list;
    };
    secrets.kinds = read_rising("kinds", 1, game.kinds);
    secrets.numbers = read_rising("numbers", 0, game.numbers);
    if (word != words.end())
      throw InputError(fmt::format("expected kinds and then numbers, not '{:.20}'", *word));
    perceptron_ = std::make_shared<PerceptronShape>(feature_set_, std::move(secrets));
  }

  void read_perceptron_weights(std::string_view key, std::string_view text) {
    const PerceptronShape::Size size = perceptron_->sizes()[perceptron_weights_.size()];
    const auto& weights = perceptron_weights_.emplace_back(weights_in(key, text, size.weights()));
    if (std::ranges::any_of(weights, [](int w) { return std::abs(w) > kernel::HeaviestWeight; })) {
      throw InputError(
          fmt::format("a perceptron's weights lie within {} of 0", +kernel::HeaviestWeight));
    }
  }

  void read_policy(const std::vector<std::string>& words) {
    const GameDescription& game = feature_set_->game;
    if (!game.contest.is_duel())
      throw InputError("a policy needs a game for two that hides nothing");
    if (words.size() != 2)
      throw InputError("expected the ends of a move, and the map between views");
    shape_ = std::make_shared<PolicyShape>(
        game, number_in<int>(words[0], 0, SetLanguage::suits(game) ? 2 : 0),
        number_in<int>(words[1], 0, PolicyShape::ViewMaps - 1));
  }

  void read_set(std::string_view text) {
    const std::size_t most = shape_->ends > 0 ? kernel::MostPolicySets : 0;
    shape_ = std::make_shared<PolicyShape>(
        shape_->game, shape_->ends, shape_->view_map,
        with_one_more(shape_->program.trees, text, SetLanguage::kSet, most, shape_->game));
  }

  void read_numeric(const std::vector<std::string>& words) {
    has_levels_ = true;
    const std::size_t count = words.size() / 2 - 1;
    if (words.size() < 4 || words.size() % 2 != 0 || count > Levels::kMost) {
      throw InputError("expected a name, a twin, and a start and a share for up to 64 levels");
    }
    const auto numeric =
        std::ranges::find(feature_set_->numerics, lower_case(words[0]),
                          [](const NumericFeature& g) { return lower_case(g.name()); });
    if (numeric == feature_set_->numerics.end()) {
      throw InputError(fmt::format("this game has no gauge '{:.40}'", words[0]));
    }
    const GameDescription& game = feature_set_->game;
    const int twins = numeric->kind >= NumericFeature::Kind::Number ? game.numbers : game.kinds;
    Levels levels{{}, {}, number_in<int>(words[1], 0, std::max(0, twins - 1))};
    constexpr double kLargest = std::numeric_limits<float>::max();
    for (std::size_t i = 2; i < words.size(); i += 2) {
      levels.starts.push_back(
          number_in<float>(words[i], i > 2 ? levels.starts.back() : -kLargest, kLargest));
      levels.shares.push_back(number_in<int>(words[i + 1], 0, 255));
    }
    feature_set_->levels[numeric - feature_set_->numerics.begin()] = std::move(levels);
  }

  /// False if the line is none of its.
  bool take_for_policy(const std::string& key, std::string_view rest) {
    if (expected() == "the end" && key == "policy") {
      read_policy(split(rest));
    } else if (shape_ && key == "set") {
      read_set(rest);
    } else if (shape_ && gives_weights(key)) {
      policy_ = std::make_shared<Policy>(shape_, weights_in(key, rest, shape_->weights()));
    } else {
      return false;
    }
    return true;
  }

  void read_payoff(const std::vector<std::string>& words) {
    const Contest contest = feature_set_->game.contest;
    if (!contest.is_one_side() || contest.hidden)
      throw InputError("a value of points needs a game for one side that hides nothing");
    if (words.size() < 6 || words.size() % 2 != 0)
      throw InputError("expected a unit, bits, and at least two scores with their results");
    Payoff payoff{number_in<float>(words[0], 1e-30, 1e30),
                  number_in<int>(words[1], Payoff::kFewestBits, Payoff::kMostBits)};
    for (std::size_t i = 2; i < words.size(); i += 2) {
      const std::pair knot{number_in<float>(words[i], 0, 1e38),
                           number_in<float>(words[i + 1], 0, 1)};
      const auto last = payoff.knots.rbegin();
      if (i > 2 && (knot.first <= last->first || knot.second <= last->second))
        throw InputError("the scores and their results must both rise");
      payoff.knots.insert(knot);
    }
    feature_set_->payoff = std::move(payoff);
  }

  void read_book(const std::vector<std::string>& words) {
    if (words.size() != 2) throw InputError("expected the number of entries, and their letters");
    const auto entries = number_in<std::size_t>(words[0], 1, kMostWeights / 8.0);
    feature_set_->book = weights_in("letters", words[1], entries * kernel::BookEntry);
  }

  void read_tree(std::string_view text) {
    const Language language(*feature_set_);
    std::size_t weights = 0;
    std::size_t places = 0;
    for (Term& term :
         language.terms_of(gp::parse(text, language.primitives(), "tree"), *feature_set_)) {
      parts_.push_back({std::make_shared<Layout>(std::move(term), *feature_set_)});
      const Layout& layout = *parts_.back().layout;
      weights += layout.weights<std::size_t>();
      places += layout.places();
      if (weights > kMostWeights || places > kMostPlaces) {
        throw InputError(
            fmt::format("the limit is {} weights at {} places", kMostWeights, kMostPlaces));
      }
    }
  }

  std::shared_ptr<FeatureSet> feature_set_;
  /// Those that are still to be taken.
  std::span<const std::uint16_t> binary_;
  bool has_board_ = false;
  bool has_levels_ = false;
  std::vector<Network::Part> parts_;
  std::shared_ptr<const PolicyShape> shape_;
  std::shared_ptr<const Policy> policy_;
  std::shared_ptr<const PerceptronShape> perceptron_;
  std::vector<std::vector<std::int16_t>> perceptron_weights_;
};

std::string perceptron_text(const Network& network, std::vector<std::uint16_t>* binary) {
  const auto& [kinds, numbers] = network.shape()->secrets;
  std::string text = "perceptron";
  if (!kinds.empty()) text += fmt::format(" kinds {}", fmt::join(kinds, " "));
  if (!numbers.empty()) text += fmt::format(" numbers {}", fmt::join(numbers, " "));
  for (std::size_t i = 0; i < network.shape()->sizes().size(); ++i) {
    text += '\n';
    append_weights(network.perceptron(i), text, binary);
  }
  return text + '\n';
}

std::string lines_of(const Network& network, std::vector<std::uint16_t>* binary) {
  const FeatureSet& feature_set = network.feature_set();
  std::string text = fmt::format("board {}\n", board_text(feature_set.game));
  append_programs("program", feature_set.program.trees, feature_set.game, text);
  for (const Input input : feature_set.varying_numerics()) {
    const Levels& levels = feature_set.levels_of(input);
    text += fmt::format("gauge {} {}", feature_set.numeric_of(input).name(), levels.twin);
    for (int i = 0; i < levels.count(); ++i) {
      text += fmt::format(" {} {}", levels.starts[i], levels.shares[i]);
    }
    text += '\n';
  }
  if (const std::optional<Payoff>& payoff = feature_set.payoff) {
    text += fmt::format("points {} {}", payoff->unit, payoff->bits);
    for (const auto& [score, result] : payoff->knots) text += fmt::format(" {} {}", score, result);
    text += '\n';
  }
  if (const std::span book = feature_set.book; !book.empty())
    text += fmt::format("book {} {}\n", book.size() / kernel::BookEntry, to_letters(book));
  if (network.shape()) return text + perceptron_text(network, binary);
  const Language language(feature_set);
  text += "tree " + gp::to_text(language.tree_of(network.terms()), language.primitives()) + "\n";
  for (const auto& [layout, weights] : network.parts()) {
    if (!layout->term.is_fitted()) continue;
    append_weights(weights, text, binary);
    text += '\n';
  }
  if (!network.policy()) return text;
  const PolicyShape& shape = network.policy()->shape();
  text += fmt::format("policy {} {}\n", shape.ends, shape.view_map);
  append_programs("set", shape.program.trees, shape.game, text);
  append_weights(network.policy()->weights(), text, binary);
  return text + '\n';
}

}  // namespace

std::string to_text(const Network& network) { return lines_of(network, nullptr); }

std::string to_bytes(const Network& network) {
  std::vector<std::uint16_t> binary;
  const std::string text = lines_of(network, &binary);
  return binary.empty() ? text : text + '\0' + compressed<std::uint16_t>(binary);
}

std::string to_text_or_bytes(const Network& network) {
  // Whatever release 2 could learn stays in one file.
  constexpr std::size_t kMostAsText = 2'000'000;
  const std::size_t weights = network.weights().size() + network.arrays().rows.size() * kNeurons;
  return weights > kMostAsText ? to_bytes(network) : to_text(network);
}

std::shared_ptr<const Network> parse_network(std::string_view text, const GameDescription& game,
                                             const std::string& place, int first_line) {
  std::vector<std::uint16_t> binary;
  if (const std::size_t end = text.find('\0'); end != std::string_view::npos) {
    binary = at_place(place + ", in its binary weights", [&] {
      return decompressed<std::uint16_t>(text.substr(end + 1), kMostWeights);
    });
    text = text.substr(0, end);
  }
  Parser parser(game, binary);
  for (int number = first_line; !text.empty(); ++number) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    const std::string_view line = trim(whole.substr(0, whole.find('#')));
    if (!line.empty()) at_place(fmt::format("{}:{}", place, number), [&] { parser.take(line); });
  }
  return at_place(place, [&] { return std::move(parser).network(); });
}

}  // namespace evomcts::value
