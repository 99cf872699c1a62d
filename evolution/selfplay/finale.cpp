#include "evolution/selfplay/finale.hpp"

#include <algorithm>
#include <cmath>

#include "evolution/selfplay/improvement.hpp"
#include "evolution/selfplay/readable.hpp"
#include "evolution/selfplay/search_races.hpp"
#include "evolution/selfplay/tuning.hpp"
#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

using enum FinaleMatch;

/// A finale under way.
class Umpire {
 public:
  explicit Umpire(FinaleGames& games)
      : games_(games),
        settings_(games.settings),
        size_(games.settings.finale),
        random_(Random(settings_.seed).at("finale").at(games.generation)),
        latest_(games.learner.model.network()) {
    const std::optional<Finalists>& standing = games.standing;
    if (standing && size_.guard && standing->verdict.generation < games.generation)
      defender_ = &*standing;
  }

  Finalists play(const Control& control) {
    const ChosenSearches chosen = choose_searches(control.part(0, 0.4));
    const Entrant challenger = entrant(chosen.champion, latest_);
    Entrant baseline = entrant(chosen.baseline, nullptr);
    Finalists found{.baseline = baseline.search,
                    .champion = challenger.search,
                    .network = latest_,
                    .verdict = {games_.generation, {}},
                    .generation = games_.generation,
                    .baseline_race = size_.race_size(),
                    .baseline_is_in_doubt = chosen.baseline_is_in_doubt};
    if (!races_baselines() && baseline.search.text() == games_.standing->baseline.text()) {
      found.baseline_race = games_.standing->baseline_race;
      found.baseline_is_in_doubt = games_.standing->baseline_is_in_doubt;
    }
    Entrant champion = challenger;
    if (defender_ != nullptr) play_for_title(champion, found, control.part(0.4, 0.15));
    if (champion.search.text() != baseline.search.text() && may_take_title(baseline))
      play_baseline(champion, baseline, found, control.part(0.55, 0.05));
    found.champion = champion.search;
    found.network = champion.network;

    found.met.half = meet_milestone(Half, 0.5, challenger, control.part(0.6, 0.06));
    found.met.quarter = meet_milestone(Quarter, 0.25, challenger, control.part(0.66, 0.04));
    if (found.met.previous.generation == 0 && found.network == latest_)
      found.met.previous = found.met.half;
    add_readable(found, control.part(0.7, 0.05));
    add_verdict(champion, baseline, found, control.part(0.75, 0.25));
    return found;
  }

 private:
  [[nodiscard]] bool races_baselines() const {
    return !games_.standing || size_.outgrows(games_.standing->baseline_race);
  }

  /// The C player cannot play for points. And a match does not show that a search which makes no
  /// secret of its moves can be exploited, or that a book cannot.
  [[nodiscard]] bool may_take_title(const Entrant& baseline) const {
    const SearchKind kind = kind_of(baseline.search, false);
    return kind != SearchKind::Points && latest_->feature_set().book.empty() &&
           (kind == SearchKind::Regret || !games_.domain.start->contest().has_secret_moves());
  }

  ChosenSearches choose_searches(const Control& control) {
    const std::optional<Finalists>& standing = games_.standing;
    const SearchRaces races{games_.learner,
                            games_.domain,
                            settings_,
                            random_,
                            standing ? standing->baseline.text() : "",
                            standing && standing->network ? standing->champion.text() : "",
                            races_baselines()};
    std::optional<ChosenSearches> chosen;
    games_.due.allows(control, [&](const Control& limited) { chosen = races.run(limited); });
    if (chosen) return *chosen;
    size_.race_games = size_.tuning_games = size_.rematch_games = 0;
    return races.run(control);
  }

  [[nodiscard]] SearchKind kind_of(const PlayerSpec& search, bool uses_value) const {
    for (const Contender& one : all_searches(settings_, *games_.domain.start)) {
      if (is_tuning_of(one.spec, search) && one.traits().uses_value == uses_value &&
          settings_.cost(one.kind) > 0)
        return one.kind;
    }
    return first_search(settings_, *games_.domain.start, uses_value).kind;
  }

  [[nodiscard]] Entrant entrant(const PlayerSpec& search, const NetworkPtr& network) const {
    return {search, network, settings_.cost(kind_of(search, network != nullptr))};
  }

  /// It may take somewhat more than its share of the time that is left, since the others mostly
  /// end early.
  [[nodiscard]] Deadline due_for(FinaleMatch match) const {
    constexpr double kLeeway = 1.3;
    constexpr double kShareOfTheGrace = 0.7;
    if (match == Verdict) {
      return Deadline::in(std::max(games_.due.seconds_left(),
                                   kShareOfTheGrace * games_.last_moment.seconds_left()));
    }
    double later = 1e-9;
    for (std::size_t i = static_cast<int>(match); i < kFinaleMatches.size(); ++i)
      later += size_.whole_games_of(static_cast<FinaleMatch>(i));
    const double share = std::clamp(kLeeway * size_.whole_games_of(match) / later, 1e-9, 1.0);
    return Deadline::in(share * games_.due.seconds_left());
  }

  MatchResult meet(FinaleMatch match, Entrant& one, Entrant& other, std::optional<Sprt> test,
                   const Control& control) {
    const auto number = static_cast<std::size_t>(match);
    Series series{{one, other},
                  settings_.think * size_.think_of(match),
                  settings_.opening,
                  random_.at(kFinaleMatches[number].name),
                  test,
                  settings_.costs_generation != 0,
                  due_for(match),
                  match == Verdict ? games_.last_moment : games_.due};
    const MatchResult result =
        series.play(size_.games_of(match), games_.record.stretches[number], games_.domain, control);
    one = series.sides[0];
    other = series.sides[1];
    return result;
  }

  /// The latest value must hold its own. If no game can be afforded, it has not.
  void play_for_title(Entrant& champion, Finalists& found, const Control& control) {
    Entrant holder = entrant(defender_->champion, defender_->network);
    const Sprt test{.elo0 = -size_.margin, .elo1 = size_.margin};
    const MatchResult result = meet(Title, champion, holder, test, control);
    const Finale match = Finale::of(defender_->verdict.generation, result);
    const Evidence evidence = result.tally.head_to_head();
    if (result.tally.games() > 0 && evidence.points() >= evidence.total() / 2 - kRounding) {
      found.met.previous = match;
      return;
    }
    champion = holder;
    found.verdict.generation = defender_->verdict.generation;
    found.met = {defender_->met.previous, match, defender_->met.baseline};
  }

  /// A value stays unless it is clearly behind: it can be read, and will most likely catch up.
  void play_baseline(Entrant& champion, Entrant& baseline, Finalists& found,
                     const Control& control) {
    const Sprt test{.elo0 = -2 * size_.margin, .elo1 = 0, .alpha = 0.05, .beta = 0.02};
    const MatchResult result = meet(Baseline, champion, baseline, test, control);
    constexpr double kOneSidedZ95 = 1.645;
    if (test.verdict(result.tally) != Sprt::Verdict::H0 &&
        result.tally.head_to_head().share(0.5, kOneSidedZ95).high >= 0.5)
      return;
    const int beaten = std::exchange(found.verdict.generation, games_.generation);
    found.met.previous = {beaten, result.tally.reversed()};
    found.met.baseline = champion.network ? Finale::of(beaten, result) : Finale();
    found.met.challenge = {};
    champion = baseline;
  }

  Finale meet_milestone(FinaleMatch match, double share, Entrant latest, const Control& control) {
    const Milestone* milestone = games_.milestones.near(share, games_.generation, settings_);
    if (milestone == nullptr || size_.games_of(match) == 0) return {};
    Entrant earlier = latest;
    earlier.network =
        value::parse_network(milestone->value, games_.domain.start->description(), "a milestone");
    return Finale::of(milestone->generation,
                      meet(match, latest, earlier, kImprovementTest, control));
  }

  void add_readable(Finalists& found, const Control& control) {
    const int positions = size_.readable_positions;
    if (positions == 0) return;
    const Domain& domain = games_.domain;
    const NetworkPtr network = found.network ? found.network : latest_;
    const auto fit_and_rate = [&](const Control& limited) {
      const NetworkPtr readable =
          readable_value(network == latest_ ? games_.learner.model : Model::of(*network), positions,
                         domain, random_.at("readable"), limited.part(0, 0.7));
      if (domain.start->contest().is_one_side()) {
        found.readable = readable;
        return;
      }
      // About as many positions again as it was fitted to.
      constexpr int kOpening = 4;
      const double length = std::max(1.0, games_.learner.moves_a_game);
      const int pairs = std::clamp(static_cast<int>(positions / length / 16), 1, 100);
      const auto player = [&](const NetworkPtr& value) {
        return player_with(PlayerSpec("uct").with_playouts(settings_.selfplay.simulations), value,
                           domain, control.cluster != nullptr);
      };
      found.readable_lead = Rating().after(
          play_match(domain, *player(readable), *player(network),
                     {2 * pairs, kOpening, random_.at("readable games")}, limited.part(0.7, 0.3))
              .tally);
      found.readable = readable;
    };
    if (!games_.due.allows(control, fit_and_rate)) size_.readable_positions = 0;
  }

  void add_verdict(Entrant champion, Entrant baseline, Finalists& found, const Control& control) {
    constexpr int kMostGames = 4000;
    int& games = size_.games_of(Verdict);
    if (games_.fills_time && games > 0) games = kMostGames;
    MatchResult result = meet(Verdict, champion, baseline, std::nullopt, control);
    if (games_.fills_time && games < kFewestVerdictGames) {
      games = 0;
      result = {};
      found.lacks_time = true;
    }
    found.verdict = Finale::of(found.verdict.generation, result);
    found.nodes = {nodes_within(settings_.think, champion.cost),
                   nodes_within(settings_.think, baseline.cost)};
  }

  FinaleGames& games_;
  const SelfPlaySettings& settings_;
  SelfPlaySettings::FinaleSize& size_;
  Random random_;
  NetworkPtr latest_;
  /// Null if the latest value need play nobody for the title.
  const Finalists* defender_ = nullptr;
};

}  // namespace

Finalists FinaleGames::play(const Control& control) { return Umpire(*this).play(control); }

}  // namespace evomcts::learning
