#include "evolution/migration.hpp"

#include <fmt/format.h>

#include "arena/players/mcts_player.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

bool has_overlap(const Player& player) {
  const auto* search = dynamic_cast<const MctsPlayer*>(&player);
  return search != nullptr && search->settings().has_overlap();
}

}  // namespace

std::vector<Setting> settings_for_format_1(const Experiment& experiment) {
  std::vector<Setting> settings;
  const auto keep_apart = [&](const std::string& key, const std::string& spec,
                              const Player& player) {
    if (has_overlap(player)) settings.push_back({key, with_setting(spec, "combine", "false"), key});
  };
  if (has_overlap(*experiment.player({gp::parse(kNoPolicy, experiment.primitives(), "")}))) {
    settings.push_back({"search.combine", "false", "search"});
  }
  if (experiment.teacher.games > 0) {
    keep_apart("teacher.player", experiment.teacher.player, *experiment.teaching_player(nullptr));
  }
  for (std::size_t i = 0; i < experiment.guides.size(); ++i) {
    const Guide& guide = experiment.guides[i];
    keep_apart(fmt::format("guides.{}.player", i + 1), guide.spec, *guide.player);
  }
  keep_apart("benchmark.opponent", experiment.benchmark.opponent, experiment.opponent());
  return settings;
}

}  // namespace evomcts
