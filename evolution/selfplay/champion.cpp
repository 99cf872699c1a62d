#include <fmt/format.h>

#include <cmath>

#include "arena/json.hpp"
#include "evolution/selfplay/improvement.hpp"
#include "evolution/selfplay/search_races.hpp"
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

std::string in_games(const Tally& tally) {
  if (tally.is_apart()) {
    return fmt::format("{:.3f} to the other's {:.3f} in {} games each", tally.score().value,
                       tally.reversed().score().value, tally.games() / 2);
  }
  const std::string share =
      tally.rotations.empty() ? "" : fmt::format(" (fair share {:.3f})", tally.fair_share());
  return fmt::format("{:.3f}{} in {} games", tally.score().value, share, tally.games());
}

}  // namespace

Contender SelfPlay::likeliest_search() const {
  return (model().policy ? guided_searches() : value_searches(settings_, *config_.domain().start))
      .front();
}

Finalists SelfPlay::finalists() const {
  if (standing_) return *standing_;
  constexpr std::uint64_t kNodes = 5000;
  return {baselines(config_.contest())[0].spec,
          provisional(likeliest_search()),
          generation() > 0 ? model().network() : nullptr,
          {kNodes, kNodes},
          {generation(), {}}};
}

Model SelfPlay::champions_model() const {
  const bool is_earlier = standing_ && standing_->network && titleholder() < generation();
  return is_earlier ? Model::of(*standing_->network) : model();
}

double SelfPlay::total_of(const char* statistic) const {
  double total = 0;
  for (const std::string& line : statistics_) total += Json::parse(line).value(statistic, 0.0);
  return total;
}

std::string SelfPlay::valued_side() const {
  return config_.contest().has_one_value() ? "the side to move" : "the player whose view it reads";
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
  if (config_.contest().is_one_side()) {
    if (settings_.learns_points()) return "";
    return fmt::format(
        "\nWarning: only {} of self-play's {} games had a result above 0, so it has found no "
        "signal to learn from. A result that rises with each step towards the goal would help.",
        decided, games);
  }
  return fmt::format(
      "\nWarning: only {} of self-play's {} games had a winner, so {}", decided, games,
      settings_.selfplay.reward.drawn_lead > 0
          ? "it has learnt to play for the score alone. A score that rises all the way to a win "
            "would help."
          : "it has found no signal to learn from. A `score` that tells how near each side is to a "
            "win would help, as would a later draw or a smaller board.");
}

std::string SelfPlay::describe_champion(const Finalists& chosen) const {
  const std::string value =
      fmt::format("{}, from generation {}",
                  describe_knowledge(champions_model(), chosen.champion.sets("breadth")),
                  chosen.verdict.generation);
  if (!standing_) return fmt::format("So far {}, not benchmarked.", value);
  const Finale& lost = chosen.met.baseline;
  const std::string who =
      chosen.network ? fmt::format("It searches as {} with {}.", chosen.champion.text(), value)
      : lost.generation > 0
          ? fmt::format(
                "It is the plain search {}.\nThe value of generation {} scored only {} against it.",
                chosen.champion.text(), lost.generation, in_games(lost.benchmark))
          : fmt::format("It is the plain search {}, which the run has preferred to its value.",
                        chosen.champion.text());
  return who + describe_book() + describe_title(chosen) + describe_verdict(chosen);
}

std::string SelfPlay::describe_book() const {
  if (!is_solved()) return "";
  return fmt::format(
      "\nThe game is small enough to be solved, so it draws its moves from a book of {} odds. A "
      "best response gains at most {:.4f} of a result, and more time would not help.",
      model().feature_set->book.size() / value::kernel::BookEntry, total_of("exploitability"));
}

std::string SelfPlay::describe_own_games() const {
  const Json row = Json::parse(statistics_.back());
  if (!row.contains("result")) return "";
  return fmt::format("\nThe last {} games of self-play, which hardly searches, had a {}.",
                     row.at("games").get<int>(), describe_means());
}

std::string SelfPlay::describe_title(const Finalists& chosen) const {
  const auto& [previous, challenge, baseline, half, quarter] = chosen.met;
  if (challenge.benchmark.games() > 0) {
    return fmt::format(
        "\nIt keeps the title: the value of generation {} scored only {} against it.",
        chosen.generation, in_games(challenge.benchmark));
  }
  if (challenge.generation > 0) {
    constexpr double kGamesInASitting = 100;
    return fmt::format(
        "\nIt keeps the title, because a match with the value of generation {} could not be "
        "afforded.\nResume the run for at least {:.0f} CPU seconds to have one.",
        chosen.generation, std::ceil(kGamesInASitting * seconds_a_game()));
  }
  const bool has_won = record_.defender.generation == previous.generation && chosen.network &&
                       previous.benchmark.games() > 0;
  if (!has_won) return "";
  return fmt::format("\nIt took the title from the champion of generation {}, with {}.",
                     previous.generation, in_games(previous.benchmark));
}

std::string SelfPlay::describe_verdict(const Finalists& chosen) const {
  const Tally& tally = chosen.verdict.benchmark;
  if (tally.games() == 0) {
    const std::string cause = fmt::format(
        "\nA verdict could not be afforded in this time: a game takes about {:.3g} CPU seconds.",
        seconds_a_game());
    return describe_own_games() + (chosen.lacks_time ? cause : "") +
           "\nWarning: it is not benchmarked, so it may not be ahead of a plain search.";
  }
  const bool has_raced = chosen.baseline_race > 0;
  std::string text = fmt::format(
      "\n{} is {}.{}\n{}",
      has_raced ? "The best baseline" : "The baseline, which no race has chosen,",
      chosen.baseline.text(),
      has_raced && chosen.baseline_is_in_doubt ? " Its race had too few games to be sure of that."
                                               : "",
      chosen.verdict.describe_against(
          fmt::format("it at equal time, {:g} ms a move,", 1000 * settings_.think)));
  if (chosen.verdict.is_ahead() || is_solved()) return text;
  return text +
         fmt::format("\nWarning: the champion is not {}ahead of the baseline.{}",
                     chosen.network && tally.score().value > tally.fair_share() ? "clearly " : "",
                     advice(chosen));
}

std::string SelfPlay::advice(const Finalists& chosen) const {
  constexpr int kFewGames = 100;
  constexpr double kFewOwnGames = 2000;
  const Tally& tally = chosen.verdict.benchmark;
  const std::optional<bool> gains =
      improves(chosen.met.half.benchmark, chosen.met.quarter.benchmark);
  if (!warning_of_no_signal().empty()) return "";
  if (chosen.network && tally.games() < kFewGames && tally.score().value > tally.fair_share())
    return " The verdict has few games, and a longer match may tell.";
  if (gains == true) return " The run has been gaining, so a longer one may help.";
  if (tally.games() >= kFewGames && 2 * tally.pairs[2] >= 0.95 * tally.games())
    return " Nearly all pairs of games came out level, so the game may be too easy for either to "
           "lose.";
  if (const double games = total_of("games"); games < kFewOwnGames)
    return fmt::format(
        " Self-play has had only {} games. More time or faster rules would give it more.", games);
  return gains == false ? " The run has stopped gaining, so more time is unlikely to help." : "";
}

Overview SelfPlay::overview() const {
  const Finalists chosen = finalists();
  Overview words{
      fmt::format("self-play for {:g} ms a move, seed {}", 1000 * settings_.think, settings_.seed),
      fingerprint(), chosen.baseline.with_seconds(settings_.think).text()};
  if (generation() == 0) return words;
  words.champion = describe_champion(chosen) + warning_of_no_signal();
  words.trend = describe_improvement(chosen.met.half.benchmark, chosen.met.quarter.benchmark);
  if (!words.trend.empty() && chosen.generation < generation())
    words.trend = fmt::format("As of generation {}: {}", chosen.generation, words.trend);
  const Model shown = champions_model();
  const value::Language language(*shown.feature_set);
  words.tree = shown.deep ? "Perceptron"
                          : gp::to_text(language.tree_of(shown.terms()), language.primitives());
  if (!chosen.readable) return words;
  words.readable = value::describe(chosen.readable->terms(), chosen.readable->feature_set());
  const std::string rules = chosen.readable->policy() ? chosen.readable->policy()->describe() : "";
  if (!rules.empty()) words.readable += "Its policy multiplies the odds of a move:\n" + rules;
  return words;
}

ChampionFile SelfPlay::champion() const {
  const Finalists chosen = finalists();
  const std::string about =
      fmt::format("The champion of a run on {}.\n{}", config_.game, describe_champion(chosen));
  return {as_comments(about) + champion_file_text(chosen.champion.text(), chosen.network.get()),
          about};
}

std::optional<ChampionFile> SelfPlay::readable_champion() const {
  const Finalists chosen = finalists();
  if (!chosen.readable) return {};
  const std::string about = fmt::format(
      "The readable champion of a run on {}. The higher this sum, the better for {}:\n{}",
      config_.game, valued_side(), overview().readable);
  const PlayerSpec search = model().deep ? provisional(value_searches(config_.contest()).front())
                            : chosen.network ? chosen.champion
                                             : provisional(likeliest_search());
  return {{as_comments(about) + champion_file_text(search.text(), chosen.readable.get()), about}};
}

std::vector<std::string> SelfPlay::match_words(const std::string& folder) const {
  return {PlayerSpec("evo").with("from", folder).with_seconds(settings_.think).text(),
          overview().baseline, "--opening", std::to_string(settings_.opening)};
}

}  // namespace evomcts::learning
