#include "evolution/selfplay/contenders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arena/players/mcts_player.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {
namespace {

/// A search by a value of tables alone.
PlayerSpec by_value(std::string_view constants) {
  return fmt::format(
      "uct:final=mean,revisit=false,transpositions=true,history=true,extend=true,amend=0.25,{}",
      constants);
}

bool has_chance(const Position& start) {
  bool found = false;
  value::play_trial_games(start, value::Style::Random, 0, Random(), [&](const Position& position) {
    found = found || (!position.over() && position.chance_to_move());
  });
  return found;
}

}  // namespace

double usual_lead(const Position& start) {
  if (!start.contest().is_duel() || !start.score(Side::First) || !has_chance(start)) return 0;
  constexpr int kPositions = 12'000;
  bool score_decides = true;
  double squares = 0;
  int games = 0;
  const auto add_if_over = [&](const Position& position) {
    if (!position.over()) return;
    const double lead = position.value(Heuristic::Material, Side::First);
    // A game may break a tie in points by some other rule.
    const bool agrees = lead == 0 || lead * result_for(Side::First, position.winner()) > 0;
    score_decides = score_decides && agrees && std::isfinite(lead);
    squares += lead * lead;
    ++games;
  };
  value::play_trial_games(start, value::Style::Greedy, kPositions, Random().at("stakes"),
                          add_if_over);
  return score_decides && games > 0 ? std::sqrt(squares / games) : 0;
}

std::vector<Contender> baselines(Contest contest, double usual_lead) {
  using enum SearchKind;
  std::vector<Contender> all{
      {"uct:solver=true,c=0.5", Uct}, {"uct:solver=true,c=0.25", Uct},
      {"uct:solver=true,c=1", Uct},   {"rave:solver=true", Rave},
      {"grave:solver=true", Grave},   {"mast:solver=true,c=0.4", Mast},
  };
  if (contest.has_secret_moves()) {
    for (Contender& one : all) one.spec = one.spec.with("regret", false);
    all.insert(all.begin(), {"uct:regret=true", Regret});
  }
  if (contest.has_one_value()) {
    all.push_back({"alphabeta:heuristic=material,depth=100,thrifty=true", AlphaBeta});
    all.push_back({"alphabeta:depth=100,thrifty=true", Evaluation});
  }
  if (usual_lead == 0) return all;
  for (const double share : {0.3, 0.1}) {
    constexpr double kGreatestC = 1000;
    const std::string c = fmt::format("{:.2g}", std::min(share * usual_lead, kGreatestC));
    all.push_back({PlayerSpec("uct:reward=score").with("c", c), Points});
  }
  return all;
}

std::vector<Contender> guided_searches() {
  return {
      {by_value("c=0.04,puct=0.12,minimax=0.25,breadth=12"), SearchKind::Guided},
      {"rave:c=0.02,rave_k=1000,first_claim=true,minimax=0,mix=0.7,expand=2,breadth=40,puct=0.5,"
       "sharpness=2",
       SearchKind::GuidedRave}};
}

std::vector<Contender> value_searches(Contest contest) {
  using enum SearchKind;
  if (contest.has_secret_moves())
    return {{"uct:regret=true,mix=0.5", Mixed}, {"uct:regret=true", Value}};
  if (contest.has_one_value()) {
    return {
        {by_value("c=0.065,minimax=0.45"), Value},
        {by_value("c=0.2,minimax=0.45"), Value},
        {"alphabeta:depth=100,thrifty=true", ValueAlphaBeta},
        {"uct:c=0.25,mix=0.4", Mixed},
        {"uct:c=0.5,mix=0.8,minimax=0.2,expand=6", Lazy},
        {"rave:rave_k=300,mix=0.5,expand=4", MixedRave},
        {"rave:mix=0.9,minimax=0.2,expand=10", LazyRave},
    };
  }
  std::vector<Contender> all{
      {"uct:c=0.2", Value},
      {PlayerSpec("uct:c=0.3,mix=0.4").with("ahead", contest.players), Mixed},
      {PlayerSpec("uct:c=0.2").with("ahead", contest.players), Ahead},
      {"rave:rave_k=300,mix=0.5", MixedRave},
  };
  // A value sees one hand, and a playout all the hands of its guess.
  if (contest.hidden) std::swap(all[0], all[1]);
  return all;
}

std::vector<Contender> deep_searches(Contest contest) {
  using enum SearchKind;
  if (contest.has_secret_moves()) return {{"uct:regret=true", Value}};
  if (contest.has_one_value()) return {{"uct:c=0.03,final=mean,minimax=1,afterstates=true", Value}};
  const PlayerSpec trials("uct:c=0.15,final=mean,trials=3");
  if (!contest.hidden)
    return {{trials.with("ahead", contest.players), Trials}, {"uct:c=0.3", Value}};
  // The two differ by less than a race could tell. A tree sees far only where two play.
  if (contest.players == 2) return {{"uct:c=0.3,ahead=3", Value}};
  return {{trials.with("ahead", 3 * contest.players), Trials}};
}

std::vector<Contender> point_searches(const Position& start) {
  using enum SearchKind;
  const Contender deepening{"alphabeta:depth=100,thrifty=true", ValueAlphaBeta};
  if (has_lasting_luck(start))
    return {deepening, {"uct:c=0.003,final=mean,minimax=1,afterstates=true", Value}};
  const PlayerSpec tree("uct:final=mean,minimax=1,revisit=false,transpositions=true");
  return {{tree.with("c", 0.03), Value},
          {tree.with("c", 0.003), Value},
          deepening,
          {"uct:c=0.1,mix=0.5", Mixed}};
}

PlayerSpec provisional(const Contender& likeliest) {
  if (likeliest.kind == SearchKind::Guided)
    return "uct:c=0.06,final=mean,revisit=false,transpositions=true,breadth=16,puct=0.2";
  return likeliest.spec.sets("history") ? "uct:c=0.07,final=mean,revisit=false,transpositions=true"
                                        : likeliest.spec;
}

std::unique_ptr<Player> player_with(const PlayerSpec& spec, const NetworkPtr& network,
                                    const Domain& domain, bool for_cluster) {
  FormulaFiles files;
  PlayerSettings settings = read_settings(spec, domain, {nullptr, "", network, true}, files);
  if (for_cluster) settings.recipe = {spec.text(), {}, champion_file_text("", network.get())};
  return make_player(settings, domain);
}

std::unique_ptr<Player> self_player(const PlayerSpec& spec, const NetworkPtr& network,
                                    const Domain& domain) {
  FormulaFiles files;
  const PlayerSettings settings = read_settings(spec, domain, {nullptr, "", network, true}, files);
  using enum MctsPlayer::Appraises;
  return std::make_unique<MctsPlayer>(*settings.search(), domain,
                                      network->policy() ? Valued : Searched);
}

}  // namespace evomcts::learning
