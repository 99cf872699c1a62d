#include "cli/engine/engine_player.hpp"

#include "base/error.hpp"

namespace evomcts::cli {

EnginePlayer::EnginePlayer(const PlayerSpec& spec, Domain domain)
    : domain_(std::move(domain)), spec_(spec) {
  adopt(for_one_game(for_people(spec, domain_), domain_));
}

void EnginePlayer::adopt(const PlayerSpec& spec) {
  PlayerSettings settings = read_settings(spec, domain_, files_);
  own_ = make_player(settings, domain_);
  settings_ = std::move(settings);
  spec_ = spec;
  within({.open_ended = true});
}

PlayerSpec EnginePlayer::limited_by(const SearchLimits& limits) const {
  // A time limit lifts a player's default limits, and this one is never reached.
  constexpr int kForEver = 1'000'000;
  const bool is_tree = settings_.search() != nullptr;
  PlayerSpec spec = limits.open_ended ? spec_.with_seconds(kForEver) : spec_;
  if (limits.nodes > 0) {
    spec = is_tree || spec.sets("playouts") ? spec.with_playouts(limits.nodes)
                                            : spec.with_nodes(limits.nodes);
  }
  if (is_tree) return spec;
  if (limits.depth > 0) spec = spec.with_depth(limits.depth);
  if (spec.text() == spec_.text()) return spec;
  return spec.with_default("seconds", kForEver).with("deepening", true);
}

const Player& EnginePlayer::within(const SearchLimits& limits) {
  if (!searches()) return *own_;
  const PlayerSpec spec = limited_by(limits);
  if (spec.text() == spec_.text()) return *own_;
  if (spec.text() != other_spec_) {
    other_spec_ = spec.text();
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
