#include <fmt/format.h>

#include "evolution/selfplay/selfplay.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/language.hpp"

namespace evomcts::learning {

Finalists SelfPlay::finalists() const {
  if (finale_) return finalists_.value();
  constexpr std::uint64_t kNodes = 5000;
  const Contest contest = config_.contest();
  return {baselines(contest)[0].spec, value_searches(contest)[0].spec, true, {kNodes, kNodes}};
}

std::string SelfPlay::valued_side() const {
  return config_.contest().is_duel() ? "the side to move" : "the player whose view it reads";
}

std::string SelfPlay::describe_champion() const {
  const std::string value = fmt::format("a value of {} terms with {} weights, from generation {}",
                                        model().tables.size(), model().weights(), generation());
  if (!finale_) return fmt::format("So far {}, not benchmarked.", value);

  const Finalists chosen = finalists();
  std::string text = chosen.uses_value
                         ? fmt::format("It searches as {} with {}.", chosen.champion.text(), value)
                         : fmt::format("It is the plain search {}, which beat the learnt value.",
                                       chosen.champion.text());
  const Tally& tally = finale_->benchmark;
  if (tally.games() == 0)
    return text + "\nWarning: it is not benchmarked, so it may not be ahead of a plain search.";
  text += fmt::format(
      "\n{} is {}.\nScore against it at equal time, {:g} ms a move, over {} fresh games: {}.",
      settings_.finale.race_games > 0 ? "The best baseline"
                                      : "The baseline, which no race has chosen,",
      chosen.baseline.text(), 1000 * settings_.think, tally.games(), finale_->describe_score());
  if (tally.score().low > tally.fair_share()) return text;
  return text +
         fmt::format(
             "\nWarning: the champion is not {}ahead of the baseline. A longer run may help.",
             tally.score().value > tally.fair_share() ? "clearly " : "");
}

Overview SelfPlay::overview() const {
  const Finalists chosen = finalists();
  Overview words{
      fmt::format("self-play for {:g} ms a move, seed {}", 1000 * settings_.think, settings_.seed),
      fingerprint(), chosen.baseline.with_seconds(settings_.think).text()};
  if (generation() == 0) return words;
  words.champion = describe_champion();
  const value::Language language(*model().feature_set);
  words.tree = gp::to_text(language.tree_of(model().terms()), language.primitives());
  if (chosen.readable)
    words.readable = value::describe(chosen.readable->terms(), chosen.readable->feature_set());
  return words;
}

ChampionFile SelfPlay::champion() const {
  const Finalists chosen = finalists();
  const NetworkPtr network = chosen.uses_value ? model().network() : nullptr;
  const std::string about =
      fmt::format("The champion of a run on {}.\n{}", config_.game, describe_champion());
  return {as_comments(about) + champion_file_text(chosen.champion.text(), network.get()), about};
}

std::optional<ChampionFile> SelfPlay::readable_champion() const {
  const Finalists chosen = finalists();
  if (!chosen.readable) return {};
  const std::string about = fmt::format(
      "The readable champion of a run on {}. The higher this sum, the better for {}:\n{}",
      config_.game, valued_side(), overview().readable);
  const PlayerSpec search =
      chosen.uses_value ? chosen.champion : value_searches(config_.contest())[0].spec;
  return {{as_comments(about) + champion_file_text(search.text(), chosen.readable.get()), about}};
}

std::vector<std::string> SelfPlay::match_words(const std::string& folder) const {
  return {PlayerSpec("evo").with("from", folder).with_seconds(settings_.think).text(),
          overview().baseline, "--opening", std::to_string(settings_.opening)};
}

}  // namespace evomcts::learning
