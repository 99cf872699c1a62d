#include "arena/records/move_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace evomcts {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kEllipsis = "…";
/// These end a move even where no space follows it.
constexpr std::string_view kEndsOfMove = " \t\r\n{}();$*";
/// No notation is longer. It keeps the work on a text without spaces linear.
constexpr std::size_t kLongestMove = 256;

std::string_view up_to(std::string_view text, std::string_view ends) {
  return text.substr(0, text.find_first_of(ends));
}

std::string_view run_of(std::string_view text, std::string_view letters) {
  return text.substr(0, text.find_first_not_of(letters));
}

/// Without "!?" and the like.
std::string_view unannotated(std::string_view word) {
  return word.substr(0, word.find_last_not_of("!?,") + 1);
}

/// "12.", "12..." or "..."; empty if the text begins otherwise.
std::string_view move_number(std::string_view text) {
  const std::size_t digits = run_of(text, kDigits).size();
  const std::string_view after = text.substr(digits);
  const std::size_t dots =
      after.starts_with(kEllipsis) ? kEllipsis.size() : run_of(after, ".").size();
  return text.substr(0, dots == 0 ? 0 : digits + dots);
}

/// A word that judges the last move. Two dashes are a move: a pass.
bool is_judgement(std::string_view word) {
  constexpr std::array kSigns{"e.p.", "±", "∓", "⩲", "⩱", "∞", "□"};
  return (run_of(word, "+-=/") == word && word != "--") ||
         std::ranges::count(kSigns, lower_case(word)) > 0;
}

/// As annotators write it where a side is thought to do nothing.
bool is_null_move(std::string_view word) {
  return word == "--" || word == "Z0" || word == "0000" || word == "@@@@";
}

std::optional<Move> forced_pass(const Position& position) {
  return position.move_count() == 1 ? position.parse("pass") : std::nullopt;
}

/// What the legal moves look like, which says where joined ones part.
enum class MoveShape : std::uint8_t { Square, Digit, Number, Other };

MoveShape shape_of_moves(const Position& position) {
  constexpr std::uint32_t kMostLookedAt = 512;
  bool squares = true;
  bool digits = true;
  bool numbers = false;
  for (std::uint32_t i = 0; i < std::min(position.move_count(), kMostLookedAt); ++i) {
    const std::string word = position.notation(position.move_at(i));
    // A pass or a swap may stand among moves of any shape.
    if (word.find_first_of(kDigits) == std::string::npos) continue;
    squares = squares && square_named(word);
    digits = digits && word.size() == 1;
    numbers = numbers || !run_of(word, kDigits).empty();
  }
  if (squares) return MoveShape::Square;
  if (digits) return MoveShape::Digit;
  return numbers ? MoveShape::Number : MoveShape::Other;
}

/// The first of some joined moves: "f5" of "f5d6", "pass" of "passd6", "4" of "4453".
std::string_view first_joined(std::string_view word, MoveShape shape) {
  const std::size_t letters = up_to(word, kDigits).size();
  if (shape == MoveShape::Digit) return word.substr(0, std::max<std::size_t>(letters, 1));
  if (letters > 1)
    return up_to(word.substr(0, letters == word.size() ? letters : letters - 1), ",");
  return word.substr(0, letters + run_of(word.substr(letters), kDigits).size());
}

}  // namespace

bool is_result_word(std::string_view word) {
  // The fifth is the fourth in a code page.
  constexpr std::array kResults{"1-0", "0-1",    "1/2-1/2", "½-½",    "\uFFFD-\uFFFD",
                                "*",   "resign", "resigns", "forfeit"};
  return std::ranges::count(kResults, lower_case(word)) > 0;
}

void MoveReader::read_move(std::string_view word) {
  word = trim(word);
  if (!try_move(word) && !try_move(unannotated(word))) refuse_move(word);
}

void MoveReader::read_text(std::string_view text) {
  text_ = rest_ = text;
  while (rest_.remove_prefix(run_of(rest_, kWhiteSpace).size()), !rest_.empty()) {
    // A game's own notation comes before all else, whatever letters it uses.
    const std::string_view word = up_to(rest_.substr(0, kLongestMove), kWhiteSpace);
    if (!has_result_ && try_move(word)) {
      rest_.remove_prefix(word.size());
    } else if (!skip_aside()) {
      read_word();
    }
  }
}

bool MoveReader::try_move(std::string_view word) {
  if (try_at_once(position_, word)) return true;
  if (!position_.over() && !forced_pass(position_)) return false;

  // What the record has left out counts only if the word then proves to be a move.
  const std::unique_ptr<Position> later = position_.clone();
  const std::size_t before = moves_.size();
  later->play_on();
  for (int seat = 1; seat < later->players(); ++seat) {
    const std::optional<Move> pass = forced_pass(*later);
    if (!pass) break;
    later->play(*pass);
    moves_.push_back(*pass);
  }
  const bool is_move = try_at_once(*later, word);
  is_move ? position_.assign(*later) : moves_.resize(before);
  return is_move;
}

bool MoveReader::try_at_once(Position& position, std::string_view word) {
  std::optional<Move> move = sides_swapped_
                                 ? position.parse(position.customs().with_sides_swapped(word))
                                 : position.parse(word);
  if (!move && lower_case(word) == "swap-sides" &&
      position.customs().with_sides_swapped != nullptr) {
    move = position.parse("swap");
    sides_swapped_ = sides_swapped_ || move;
  }
  if (!move) return false;
  mover_ = position.to_move();
  position.play(*move);
  moves_.push_back(*move);
  return true;
}

bool MoveReader::try_joined(std::string_view word) {
  const MoveShape shape = shape_of_moves(position_);
  if (shape != MoveShape::Square && shape != MoveShape::Digit) return false;
  if (!try_move(first_joined(word, shape))) return false;
  while (word.remove_prefix(first_joined(word, shape).size()), !word.empty()) {
    const bool is_parted = word.front() == ',' || (word.front() == '-' && !word.starts_with("--"));
    if (is_parted) word.remove_prefix(1);
    read_move(first_joined(word, shape));
  }
  return true;
}

/// Skips what is no move and needs no space after it. False if nothing of the kind comes next.
bool MoveReader::skip_aside() {
  const char next = rest_.front();
  const std::size_t offset = text_.size() - rest_.size();
  if (next == ')' || next == '}') refuse(fmt::format("'{}' closes nothing", next));
  if (next == ';' && offset > 0 && !trim(text_.substr(offset - 1, 1)).empty() &&
      position_.parse(up_to(trim(rest_.substr(1, kLongestMove)), kEndsOfMove))) {
    refuse("';' would make a comment of the moves after it; put spaces between moves");
  }
  if (next == '{' || next == ';' || next == '#') {
    skip_comment();
  } else if (next == '(') {
    skip_variation();
  } else if (next == '$') {
    rest_.remove_prefix(1 + run_of(rest_.substr(1), kDigits).size());
  } else {
    rest_.remove_prefix(move_number(rest_).size());
  }
  return text_.size() - rest_.size() > offset;
}

void MoveReader::skip_comment() {
  if (rest_.front() != '{') return rest_.remove_prefix(up_to(rest_, "\n").size());
  const std::size_t end = rest_.find('}');
  if (end == std::string_view::npos) refuse("a comment lacks its '}'");
  rest_.remove_prefix(end + 1);
}

void MoveReader::skip_variation() {
  const std::string_view opened = rest_;
  std::size_t depth = 0;
  do {
    rest_.remove_prefix(up_to(rest_, "(){;").size());
    if (rest_.empty()) {
      rest_ = opened;
      refuse("a variation lacks its ')'");
    }
    if (rest_.front() == '{' || rest_.front() == ';') {
      skip_comment();
    } else {
      rest_.front() == '(' ? ++depth : --depth;
      rest_.remove_prefix(1);
    }
  } while (depth > 0);
}

void MoveReader::read_word() {
  const std::string_view whole = rest_.starts_with('*') ? "*" : up_to(rest_, kEndsOfMove);
  const std::string_view word = unannotated(whole);
  const auto is_number_without_dot = [&] {
    return word.size() <= 3 && run_of(word, kDigits) == word && whole.size() < rest_.size() &&
           !position_.over() && shape_of_moves(position_) != MoveShape::Digit &&
           shape_of_moves(position_) != MoveShape::Number;
  };
  if (is_result_word(word)) {
    has_result_ = true;
  } else if (!is_judgement(word)) {
    if (has_result_) refuse(fmt::format("'{:.80}' comes after the result", word));
    if (!try_move(word) && !is_number_without_dot() && !try_joined(word)) {
      if (!stops_at_null_move || !is_null_move(word)) refuse_move(word);
      has_stopped_ = true;
      return rest_.remove_prefix(rest_.size());
    }
  }
  rest_.remove_prefix(whole.size());
}

void MoveReader::refuse_move(std::string_view word) const {
  const std::string place = fmt::format("move {}", moves_.size() + 1);
  if (moves_.size() == 1 && lower_case(word).starts_with("swap") &&
      position_.customs().with_sides_swapped != nullptr && !position_.parse("swap")) {
    throw BadMove(
        fmt::format("{}: '{:.80}' needs the swap rule, which is the game's option swap=true", place,
                    word),
        lines_before(), true);
  }
  // The moves worth listing are those after whatever the record may leave out.
  const std::unique_ptr<Position> later = position_.clone();
  later->play_on();
  if (const std::optional<Move> pass = forced_pass(*later)) later->play(*pass);
  if (later->over()) refuse(fmt::format("'{:.80}' comes after the game's end", word));
  refuse(fmt::format("'{:.80}' is not a legal move; legal are{}{}", word, legal_moves_text(*later),
                     sides_swapped_ ? " (mirrored, since the sides were swapped)" : ""));
}

void MoveReader::refuse(std::string_view cause) const {
  throw BadMove(fmt::format("move {}: {}", moves_.size() + 1, cause), lines_before(), false);
}

std::size_t MoveReader::lines_before() const {
  return std::ranges::count(text_.substr(0, text_.size() - rest_.size()), '\n');
}

std::vector<Move> play_moves(Position& position, std::string_view text) {
  MoveReader reader(position);
  reader.read_text(text);
  return reader.moves();
}

}  // namespace evomcts
