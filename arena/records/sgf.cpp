#include "arena/records/sgf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace evomcts {
namespace {

constexpr std::size_t kMostProperties = 100'000;
/// Of a name and of a value. None that is kept needs more.
constexpr std::size_t kMostLetters = 80;

bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_small(char letter) { return letter >= 'a' && letter <= 'z'; }

/// Old files spell names out, and only their capitals count: "AddBlack" is AB.
std::string short_name(std::string name) {
  if (name.size() > 2) std::erase_if(name, is_small);
  return lower_case(name);
}

bool is_root_property(const SgfProperty& property) {
  return property.name == "ff" || property.name == "gm" || property.name == "sz";
}

}  // namespace

bool begins_sgf(std::string_view line) {
  line = trim(line);
  return line == "(" || (line.starts_with('(') && trim(line.substr(1)).starts_with(';'));
}

void SgfScanner::take(std::string_view line, std::size_t number) {
  line_ = number;
  for (const char letter : line) {
    if (in_value_) {
      take_in_value(letter);
    } else if (game_) {
      take_in_tree(letter);
    } else {
      take_between_games(letter);
    }
  }
  // A backslash at the end of a line escapes the line's end.
  escaped_ = false;
}

void SgfScanner::finish() {
  if (!game_) return;
  end_node();
  note_fault(in_value_ ? "the file ends before a value's ']'"
                       : "the file ends before the game's ')'");
  end_game();
}

void SgfScanner::take_in_value(char letter) {
  if (!std::exchange(escaped_, false)) {
    escaped_ = letter == '\\';
    if (escaped_) return;
    if (letter == ']') return end_value();
  }
  if (value_.size() < kMostLetters) value_ += letter;
}

void SgfScanner::take_in_tree(char letter) {
  if (is_capital(letter) || is_small(letter)) {
    if (std::exchange(name_is_whole_, false)) name_.clear();
    if (name_.size() < kMostLetters) name_ += letter;
  } else if (letter == '[') {
    if (name_.empty()) note_fault("a value has no property's name before it");
    in_value_ = name_is_whole_ = true;
  } else if (letter == ';' || letter == '(' || letter == ')') {
    end_node();
    if (letter == '(') ++game_->depth;
    if (letter == ')') game_->on_main_line = false;
    if (letter == ')' && --game_->depth == 0) end_game();
  } else if (letter != ' ' && letter != '\t' && letter != ']') {
    // Little Golem does not escape a ']' at the end of a player's name.
    note_fault(letter > ' ' && letter <= '~' ? fmt::format("'{}' stands outside a value", letter)
                                             : "a letter that is not ASCII stands outside a value");
  }
}

void SgfScanner::take_between_games(char letter) {
  if (letter == '(') {
    game_.emplace(Draft()).first_line = line_;
    strayed_ = false;
  } else if (letter == '[' && !std::exchange(strayed_, true)) {
    use_(line_, [](GameFinder&) -> RecordedGame {
      throw InputError("a property stands outside the brackets of any game");
    });
  }
}

void SgfScanner::end_value() {
  constexpr std::array kKept{"ff", "gm", "sz", "km", "ru", "ab", "aw", "ae", "pl", "b", "w"};
  in_value_ = false;
  SgfProperty property{short_name(name_), lower_case(trim(value_)), line_};
  value_.clear();
  if (std::ranges::count(kKept, property.name) == 0) return;
  if (game_->properties.size() + node_.size() < kMostProperties) {
    node_.push_back(std::move(property));
  } else {
    note_fault(fmt::format("has more than the limit of {} moves and stones", kMostProperties));
  }
}

void SgfScanner::end_node() {
  if (!name_is_whole_ && !name_.empty()) note_fault(fmt::format("'{}' has no value", name_));
  name_.clear();
  // A second root shows that the game before it was cut short, and is not one of its variations.
  const auto root = std::ranges::find_if(node_, is_root_property);
  const auto is_earlier_game = [&](const SgfProperty& earlier) {
    return earlier.name == root->name || earlier.is_move();
  };
  if (root != node_.end() && std::ranges::any_of(game_->properties, is_earlier_game)) {
    game_->fault.emplace(game_->first_line, "the next game begins before this one's ')'");
    end_game();
    game_.emplace(Draft()).first_line = root->line;
    std::erase_if(node_, [](const SgfProperty& property) { return property.is_move(); });
  }
  if (game_->on_main_line) std::ranges::move(node_, std::back_inserter(game_->properties));
  node_.clear();
}

void SgfScanner::end_game() {
  const Draft game = *std::exchange(game_, std::nullopt);
  use_(game.first_line, [&](GameFinder& finder) {
    if (game.fault) throw FaultAtLine(game.fault->line, game.fault->what());
    return read_sgf_game(game.properties, finder);
  });
}

void SgfScanner::note_fault(const std::string& cause) {
  if (!game_->fault) game_->fault.emplace(line_, cause);
}

}  // namespace evomcts
