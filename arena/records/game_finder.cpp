#include "arena/records/game_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/catalogue/c_games.hpp"
#include "arena/records/move_text.hpp"

namespace evomcts {
namespace {

bool is_home_of(const GameHint& hint, const Customs& customs) {
  if (hint.format == GameHint::Format::Pgn) return customs.owns_pgn;
  return hint.sgf_number == 0 ? customs.owns_bare_sgf : hint.sgf_number == customs.sgf_number;
}

/// Throws if the record is plainly of another game.
void require_fit(const GameHint& hint, const Domain& domain) {
  const Customs customs = domain.start->customs();
  if (hint.format == GameHint::Format::Pgn && customs.owns_pgn && !hint.spec.empty() &&
      hint.spec != domain.spec) {
    throw InputError(fmt::format("is of the variant '{:.80}', not of {}", hint.spec, domain.spec));
  }
  if (hint.sgf_number != 0 && customs.sgf_number != 0 && hint.sgf_number != customs.sgf_number) {
    throw InputError(fmt::format("is of the game GM[{}], and {} is GM[{}]", hint.sgf_number,
                                 domain.spec, customs.sgf_number));
  }
}

}  // namespace

GameFinder::GameFinder(const Domain& domain) : chosen_(std::make_shared<Domain>(domain)) {}

GameFinder::GameFinder(const Catalogue& catalogue, const std::string& spec)
    : catalogue_(&catalogue) {
  if (!spec.empty()) chosen_ = open(spec);
}

RecordedGame GameFinder::record(GameHint hint, const std::function<void(RecordedGame&)>& fill) {
  RecordedGame game{find(hint)};
  try {
    fill(game);
  } catch (const BadMove& error) {
    if (!error.needs_swap_rule) throw;
    hint.swap = true;
    game = {find(hint)};
    fill(game);
  }
  return game;
}

GameFinder::Rules GameFinder::find(const GameHint& hint) {
  Rules rules = chosen_ ? chosen_ : named_by(hint);
  require_fit(hint, *rules);
  if (hint.size != 0) rules = with_option(rules, "size", std::to_string(hint.size));
  if (hint.swap) rules = with_option(rules, "swap", "true");
  if (hint.size == 0 || hint.size == rules->start->description().rows) return rules;
  throw InputError(fmt::format("has a board of size {}, unlike {}", hint.size, rules->spec));
}

GameFinder::Rules GameFinder::named_by(const GameHint& hint) {
  if (game_path(*catalogue_, hint.spec)) {
    throw InputError(fmt::format(
        "names the file '{:.200}', which is loaded only if you give it with --game", hint.spec));
  }
  if (!hint.spec.empty()) return open(hint.spec);
  for (const GameEntry& entry : *catalogue_) {
    if (hint.format == GameHint::Format::Lines) break;
    Rules rules = open(entry.name);
    if (is_home_of(hint, rules->start->customs())) return rules;
  }
  if (hint.sgf_number == 0) throw InputError("names no game; give one with --game");
  throw InputError(fmt::format("is of the game GM[{}], which this program lacks", hint.sgf_number));
}

GameFinder::Rules GameFinder::open(const std::string& spec) {
  constexpr std::size_t kMostKept = 256;
  if (const auto kept = opened_.find(spec); kept != opened_.end()) return kept->second;
  if (opened_.size() == kMostKept) opened_.clear();
  Rules rules = std::make_shared<Domain>(make_game(*catalogue_, spec));
  opened_[spec] = rules;
  return rules;
}

GameFinder::Rules GameFinder::with_option(const Rules& rules, std::string_view key,
                                          std::string_view value) {
  const auto option = std::ranges::find(rules->options, key, &Option::key);
  const bool is_free = catalogue_ != nullptr && option != rules->options.end() && !option->given;
  return is_free && option->value != value ? open(with_setting(rules->spec, key, value)) : rules;
}

}  // namespace evomcts
