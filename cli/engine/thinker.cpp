#include "cli/engine/thinker.hpp"

#include "arena/players/levels.hpp"
#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "arena/players/players.hpp"
#include "base/error.hpp"

namespace evomcts::cli {

Thinker::Thinker(const std::string& spec, Domain domain) : domain_(std::move(domain)) {
  const std::string alone = playing_alone(with_solver(spec, domain_), domain_);
  own_ = make_player(alone, domain_, files_);
  spec_ = alone;
  level_ = read_level(parse_spec("player", alone).options);
  // A lower level wraps the search, and hides its kind.
  const std::unique_ptr<Player> bare =
      level_ < kTopLevel
          ? make_player(with_setting(alone, "level", std::to_string(kTopLevel)), domain_, files_)
          : nullptr;
  const Player* player = bare ? bare.get() : own_.get();
  if (const auto* tree = dynamic_cast<const MctsPlayer*>(player)) {
    search_ = Search::Tree;
    memory_ = tree->settings().memory;
  } else if (dynamic_cast<const MinimaxPlayer*>(player) != nullptr) {
    search_ = Search::Minimax;
  }
  within({.open_ended = true});
}

void Thinker::set(std::string_view key, const std::string& value) {
  std::string spec = with_setting(spec_, key, value);
  own_ = make_player(spec, domain_, files_);
  spec_ = std::move(spec);
  within({.open_ended = true});
}

std::string Thinker::spec_within(const Budget& budget) const {
  std::string spec = spec_;
  const auto put = [&](std::string_view key, int value) {
    if (value > 0) spec = with_setting(spec, key, std::to_string(value));
  };
  const Options given = parse_spec("player", spec_).options;
  // A time limit lifts a player's default limits, and this one is never reached.
  constexpr int kForEver = 1'000'000;
  if (searches() && budget.open_ended) put("seconds", kForEver);
  if (search_ == Search::Tree || (searches() && given.given("playouts"))) {
    put("playouts", budget.nodes);
  } else if (searches()) {
    put("nodes", budget.nodes);
  }
  if (search_ != Search::Minimax) return spec;
  put("depth", budget.depth);
  if (spec == spec_) return spec;
  if (!given.given("seconds")) put("seconds", kForEver);
  return with_setting(spec, "deepening", "true");
}

const Player& Thinker::within(const Budget& budget) {
  const std::string spec = spec_within(budget);
  if (spec == spec_) return *own_;
  if (spec != other_spec_) {
    other_spec_ = spec;
    try {
      other_ = make_player(spec, domain_, files_);
    } catch (const InputError&) {
      // Some searches must know their playouts in advance. They can still be hurried.
      other_.reset();
    }
  }
  return other_ ? *other_ : *own_;
}

}  // namespace evomcts::cli
