#include "evolution/method/config.hpp"

#include <algorithm>

#include "arena/common_keys.hpp"
#include "base/error.hpp"
#include "base/toml.hpp"

namespace evomcts {

RunConfig::RunConfig(std::vector<Setting> settings, const Catalogue& catalogue,
                     const std::optional<RunGame>& stored_game)
    : options_(std::move(settings)), is_new_(!stored_game) {
  read_game_key(options_, game);
  const auto begin = [&] { return RunGame::begin(catalogue, game); };
  run_game_ = stored_game ? *stored_game : at_place(options_.place("game"), begin);
}

void RunConfig::resolve() {
  require_game_key(options_);
  known_ = options_.known();
  for (const Option& option : known_) {
    if (!is_new_ || fits_toml(option)) continue;
    options_.refuse(option.key,
                    "is not UTF-8, so the run's config cannot hold it; rename the file, or name a "
                    "link to it");
  }
  revise();
}

void RunConfig::revise(std::span<const Option> changed) {
  for (const Option& option : changed)
    *std::ranges::find(known_, option.key, &Option::key) = option;
  std::ranges::find(known_, "generations", &Option::key)->value = std::to_string(generations);
  resolved_ = to_toml(known_);
}

std::string RunConfig::folder_config() const {
  std::vector<Option> options = known_;
  std::ranges::find(options, "game", &Option::key)->value = run_game_.spec_in("");
  return to_toml(options);
}

}  // namespace evomcts
