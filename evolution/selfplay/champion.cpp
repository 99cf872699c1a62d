#include <fmt/format.h>

#include "arena/json.hpp"
#include "evolution/selfplay/selfplay.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/language.hpp"

namespace evomcts::learning {
namespace {

std::string describe_knowledge(const Model& model, bool uses_policy) {
  std::string text = model.deep ? fmt::format("{} with {} weights",
                                              model.deep->perceptrons.size() > 1
                                                  ? "perceptrons for the value and the policy"
                                                  : "a perceptron",
                                              model.weights())
                                : fmt::format("a value of {} terms with {} weights",
                                              model.tables.size(), model.weights());
  std::size_t programs = model.feature_set->program.numbers;
  if (uses_policy && model.policy) {
    programs += model.policy->sets().size();
    text += programs > 0 ? ", a policy" : " and a policy";
  }
  if (programs == 0) return text;
  return text + fmt::format(" and {} evolved program{}", programs, programs > 1 ? "s" : "");
}

}  // namespace

Contender SelfPlay::likeliest_search() const {
  return (model().policy ? guided_searches()
                         : value_searches(config_.contest(), settings_.is_deep()))
      .front();
}

Finalists SelfPlay::finalists() const {
  if (finale_) return finalists_.value();
  constexpr std::uint64_t kNodes = 5000;
  return {baselines(config_.contest())[0].spec, likeliest_search().spec, true, {kNodes, kNodes}};
}

std::string SelfPlay::valued_side() const {
  return config_.contest().is_duel() ? "the side to move" : "the player whose view it reads";
}

std::string SelfPlay::warning_of_no_signal() const {
  constexpr int kFewestGames = 200;
  constexpr double kLeastDecided = 0.01;
  double games = 0;
  double decided = 0;
  for (const std::string& line : statistics_) {
    const Json row = Json::parse(line);
    if (!row.contains("decided")) continue;
    games += row.at("games").get<double>();
    decided += row.at("decided").get<double>();
  }
  if (games < kFewestGames || decided >= kLeastDecided * games) return "";
  return fmt::format(
      "\nWarning: only {} of self-play's {} games had a winner, so {}", decided, games,
      settings_.selfplay.reward.drawn_lead > 0
          ? "it has learnt to play for the score alone. A score that rises all the way to a win "
            "would help."
          : "it has found no signal to learn from. A `score` that tells how near each side is to a "
            "win would help, as would a later draw or a smaller board.");
}

std::string SelfPlay::describe_champion() const {
  const Finalists chosen = finalists();
  const std::string value =
      fmt::format("{}, from generation {}",
                  describe_knowledge(model(), chosen.champion.sets("breadth")), generation());
  if (!finale_) return fmt::format("So far {}, not benchmarked.", value);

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
  words.champion = describe_champion() + warning_of_no_signal();
  const value::Language language(*model().feature_set);
  words.tree = model().deep ? "Perceptron"
                            : gp::to_text(language.tree_of(model().terms()), language.primitives());
  if (!chosen.readable) return words;
  words.readable = value::describe(chosen.readable->terms(), chosen.readable->feature_set());
  const std::string rules = chosen.readable->policy() ? chosen.readable->policy()->describe() : "";
  if (!rules.empty()) words.readable += "Its policy multiplies the odds of a move:\n" + rules;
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
  const PlayerSpec search = model().deep        ? value_searches(config_.contest()).front().spec
                            : chosen.uses_value ? chosen.champion
                                                : likeliest_search().spec;
  return {{as_comments(about) + champion_file_text(search.text(), chosen.readable.get()), about}};
}

std::vector<std::string> SelfPlay::match_words(const std::string& folder) const {
  return {PlayerSpec("evo").with("from", folder).with_seconds(settings_.think).text(),
          overview().baseline, "--opening", std::to_string(settings_.opening)};
}

}  // namespace evomcts::learning
