#include "arena/book.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "arena/records/reader.hpp"
#include "arena/repeats.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

/// Throws an InputError if it leaves nothing to play.
Opening opening_in(const RecordedGame& game, std::size_t plies) {
  const std::unique_ptr<Position> position = game.start();
  // As the game itself writes it, which is the form that outside engines can read.
  Opening opening{game.fen.empty() ? "" : position->fen(), game.moves};
  if (plies > 0 && plies < opening.moves.size()) opening.moves.resize(plies);
  for (const Move move : opening.moves) {
    if (!position->over()) position->play(move);
  }
  if (!position->over()) return opening;
  throw InputError(game.place, opening.moves.empty()
                                   ? "the game is over in this position"
                                   : "the game is over after these moves; take fewer plies of it");
}

}  // namespace

BookFile::BookFile(const std::string& path, int plies, const Domain& domain) {
  constexpr int kFaultsShown = 10;
  int faults = 0;
  const auto leave_out = [&](const InputError& fault) {
    if (++faults <= kFaultsShown) report_ += fmt::format("{}\n", fault.what());
  };
  std::unordered_set<std::uint64_t> seen;
  int twice = 0;
  std::size_t longest = 0;
  const auto take = [&](const RecordedGame& game) {
    try {
      Opening opening = opening_in(game, plies);
      const std::uint64_t digest = digest_of(opening.fen, opening.moves);
      if (!seen.insert(digest).second) {
        ++twice;
        return;
      }
      digest_ = mix(digest_) + digest;
      longest = std::max(longest, opening.moves.size());
      openings_.push_back(std::make_shared<Opening>(std::move(opening)));
    } catch (const InputError& fault) {
      leave_out(fault);
    }
  };
  GameFinder finder(domain);
  read_records(path, finder, take, leave_out);

  if (openings_.empty()) {
    throw InputError(path, fmt::format("holds no opening for this game{}{}", faults > 0 ? "\n" : "",
                                       trim(report_)));
  }
  report_ +=
      fmt::format("{}: {} opening{}", path, openings_.size(), openings_.size() > 1 ? "s" : "");
  if (longest > 0)
    report_ += fmt::format(" of up to {} {}", longest, longest > 1 ? "plies" : "ply");
  if (faults + twice > 0)
    report_ += fmt::format("; left out {} bad and {} repeated", faults, twice);
  report_ += ".\n";
}

Book BookFile::drawn(int count, Random random) const {
  Book book = openings_;
  random.at("book").shuffle(book);
  return {book.begin(), book.begin() + std::min<std::ptrdiff_t>(count, std::ssize(book))};
}

}  // namespace evomcts
