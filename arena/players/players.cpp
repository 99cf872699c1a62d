#include "arena/players/players.hpp"

#include "arena/players/mcts_player.hpp"

namespace evomcts {
namespace {

class RandomPlayer final : public Player {
 public:
  void choose(std::span<Seat* const> seats, const std::stop_token& /*stop*/) const override {
    for (Seat* seat : seats) seat->choice = seat->position->pick(seat->random).move;
  }
};

std::unique_ptr<Player> player_of_family(const PlayerSettings& settings, const Domain& domain) {
  if (const auto* search = settings.search())
    return at_level(*search, settings.level, domain, settings.variety);
  if (const auto* minimax = settings.minimax())
    return at_level(*minimax, settings.level, settings.variety);
  if (const auto* engine = std::get_if<EngineSettings>(&settings.family))
    return make_outside_engine(*engine, domain);
  if (const auto* bot = std::get_if<BotSettings>(&settings.family)) return make_bot(*bot, domain);
  return std::make_unique<RandomPlayer>();
}

/// Empty unless the spec names a tree search at the top level.
std::optional<mcts::SearchSettings> full_search(const PlayerSpec& spec, const Domain& domain) {
  FormulaFiles files;
  const PlayerSettings settings = read_settings(spec, domain, files);
  if (settings.search() == nullptr || settings.level < kTopLevel) return std::nullopt;
  return *settings.search();
}

}  // namespace

std::unique_ptr<Player> make_player(const PlayerSettings& settings, const Domain& domain) {
  auto player = player_of_family(settings, domain);
  player->recipe = settings.recipe;
  return player;
}

std::unique_ptr<Player> make_player(const PlayerSpec& spec, const Domain& domain,
                                    FormulaFiles& files) {
  return make_player(read_settings(spec, domain, files), domain);
}

std::unique_ptr<Player> make_player(const PlayerSpec& spec, const Domain& domain) {
  FormulaFiles files;
  return make_player(spec, domain, files);
}

std::unique_ptr<Player> make_player(const Recipe& recipe, const Domain& domain) {
  return make_player(read_settings(recipe, domain), domain);
}

PlayerSpec for_one_game(const PlayerSpec& spec, const Domain& domain) {
  if (!spec.is_mcts() || spec.sets("leaves")) return spec;
  const auto search = full_search(spec, domain);
  return search && MctsPlayer(*search, domain).gains_from_leaves() ? spec.with("leaves", 32) : spec;
}

PlayerSpec for_people(const PlayerSpec& spec, const Domain& domain) {
  const bool is_evolved = spec.sets("from");
  if (!spec.is_mcts() || is_evolved == spec.sets("solver") || spec.sets("lookout")) return spec;
  // Any fault is to be reported with the spec as it was given.
  const auto search = full_search(spec, domain);
  if (is_evolved) return spec.with("solver", true);
  return search && search->kernel.solver ? spec.with("lookout", true) : spec;
}

}  // namespace evomcts
