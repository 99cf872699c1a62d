#include "arena/records/reader.hpp"

#include <fmt/format.h>

#include <utility>

#include "arena/records/line.hpp"
#include "arena/records/move_text.hpp"
#include "arena/records/pgn.hpp"
#include "arena/records/sgf.hpp"
#include "base/encoding.hpp"
#include "base/lines.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

/// Takes each line for a record. Until one has proved to be that, a line may instead begin a PGN or
/// an SGF, which the rest of the file then belongs to.
class RecordFile {
 public:
  RecordFile(std::string name, GameFinder& finder, const RecordUse& use, const FaultUse& refuse)
      : name_(std::move(name)), finder_(finder), use_(use), refuse_(refuse) {}

  /// `for_each` calls the LineUse that it is given for each line.
  void read(const std::function<void(const LineUse&)>& for_each) {
    for_each([this](std::string_view line, std::size_t number) { take(line, number); });
    release_preface();
    if (pgn_) pgn_->finish();
    if (sgf_) sgf_->finish();
  }

 private:
  void take(std::string_view line, std::size_t number) {
    if (!pgn_ && !sgf_ && !has_good_line_) {
      const EntryUse enter = std::bind_front(&RecordFile::enter, this);
      if (begins_pgn(line)) pgn_.emplace(enter);
      if (begins_sgf(line)) sgf_.emplace(enter);
    }
    if (pgn_ && preface_bytes_ > 0) release_preface();
    if (pgn_) return pgn_->take(line, number);
    if (may_be_preface(line)) {
      preface_.emplace_back(line, number);
      preface_bytes_ += line.size();
      return;
    }
    release_preface();
    sgf_ ? sgf_->take(line, number) : take_record(line, number);
  }

  /// A '{' at the top of a file begins broken JSON or a PGN's comment. Only what follows can tell.
  [[nodiscard]] bool may_be_preface(std::string_view line) const {
    constexpr std::size_t kMostBytes = 1 << 16;
    if (sgf_ || has_good_line_ || preface_bytes_ > kMostBytes) return false;
    line = trim(line);
    return line.starts_with('{') ? !trim(line.substr(1)).starts_with('"') : !preface_.empty();
  }

  void release_preface() {
    preface_bytes_ = 0;
    for (const auto& [line, number] : std::exchange(preface_, {}))
      pgn_ ? pgn_->take(line, number) : take_record(line, number);
  }

  void take_record(std::string_view line, std::size_t number) {
    const char first = trim(line).front();
    if (first == '#' || first == '%' || first == ';') return;
    const auto read_line = first == '{' || first == '[' ? read_json_line : read_plain_line;
    enter(number, [&](GameFinder& finder) { return read_line(line, finder); });
  }

  void enter(std::size_t line, const std::function<RecordedGame(GameFinder&)>& read_game) {
    ++games_;
    RecordedGame game;
    try {
      game = read_game(finder_);
    } catch (const InputError& error) {
      const auto* located = dynamic_cast<const FaultAtLine*>(&error);
      std::string place = fmt::format("{}:{}", name_, located != nullptr ? located->line : line);
      if (pgn_ || sgf_) place += fmt::format(": game {}", games_);
      return refuse_(InputError(place, error.what()));
    }
    has_good_line_ = !pgn_ && !sgf_;
    game.place = fmt::format("{}:{}", name_, line);
    use_(std::move(game));
  }

  std::string name_;
  GameFinder& finder_;
  const RecordUse& use_;
  const FaultUse& refuse_;
  std::optional<PgnScanner> pgn_;
  std::optional<SgfScanner> sgf_;
  bool has_good_line_ = false;
  std::vector<std::pair<std::string, std::size_t>> preface_;
  std::size_t preface_bytes_ = 0;
  std::size_t games_ = 0;
};

/// The first game that `read` hands over.
RecordedGame first_of(const std::string& name,
                      const std::function<void(const RecordUse&, const FaultUse&)>& read) {
  // Ends the reading, so that a long file costs no more than its first game.
  struct Found : std::exception {};
  RecordedGame first;
  try {
    read(
        [&](RecordedGame game) {
          first = std::move(game);
          throw Found();
        },
        [](const InputError& error) { throw InputError(error.what()); });
  } catch (const Found&) {
    return first;
  }
  throw InputError(name, "holds no game");
}

}  // namespace

void read_records(const std::filesystem::path& path, GameFinder& finder, const RecordUse& use,
                  const FaultUse& refuse) {
  RecordFile(input_name(path), finder, use, refuse).read([&](const LineUse& take) {
    for_each_line(path, take);
  });
}

void read_records_in(std::string bytes, const std::string& name, GameFinder& finder,
                     const RecordUse& use, const FaultUse& refuse) {
  RecordFile(name, finder, use, refuse).read([&](const LineUse& take) {
    for_each_line_in(std::move(bytes), name, take);
  });
}

RecordedGame first_record(const std::filesystem::path& path, GameFinder& finder) {
  return first_of(input_name(path), [&](const RecordUse& use, const FaultUse& refuse) {
    read_records(path, finder, use, refuse);
  });
}

RecordedGame record_of_options(const Domain& domain, const std::string& fen,
                               const std::string& moves) {
  // Text that was pasted from a page may hold no-break spaces.
  const std::string text = at_place("--moves", [&] { return decode_text(moves); });
  const std::string_view head = trim(text).substr(0, trim(text).find('\n'));
  if ((head.starts_with('[') && begins_pgn(head)) || begins_sgf(head)) {
    if (!fen.empty()) throw InputError("--fen", "cannot go with a whole record in --moves");
    GameFinder finder(domain);
    return first_of("--moves", [&](const RecordUse& use, const FaultUse& refuse) {
      read_records_in(text, "--moves", finder, use, refuse);
    });
  }

  RecordedGame game{std::make_shared<Domain>(domain)};
  const std::unique_ptr<Position> position = at_place("--fen", [&] {
    if (lower_case(trim(fen)) != "startpos") game.fen = decode_text(fen);
    return game.start();
  });
  try {
    game.moves = play_moves(*position, text);
  } catch (const BadMove& error) {
    throw InputError(fmt::format("--moves, {}", error.what()));
  }
  return game;
}

}  // namespace evomcts
