#include "evolution/selfplay/settings.hpp"

#include <algorithm>
#include <cmath>

#include "arena/common_keys.hpp"
#include "base/math.hpp"

namespace evomcts::learning {
namespace {

/// They date from when tables learnt games of luck too. Only a config that has them keeps them.
void read_old_keys(Options play, SelfPlaySettings::Training& selfplay) {
  double lead_share = 0;
  if (play.given("lead_share")) play.read("lead_share", lead_share, 0, 1, "no longer matters");
  if (!play.given("trends")) return;
  SelfPlaySettings::Use trends{};
  play.read("trends", trends, {"auto", "always", "never"},
            "with always, tables of numbers learn slowly, so that luck does not undo them");
  if (trends == SelfPlaySettings::Use::Always) selfplay.numbers_share = 0.05F;
}

/// The work of so many generations, in first ones. Each is about a ninth of the run so far, until
/// it takes a few CPU minutes. From there on it grows as the cube root of the run, which keeps a
/// few cores' checkpoints close together, and gives a cluster enough to do between two.
double age_after(int generations) {
  constexpr double kGrowth = 1.13;
  constexpr double kLarge = 400;
  double age = 0;
  double size = 1;
  for (; generations > 0 && size < kLarge; --generations, size *= kGrowth) age += size;
  const double later = generations > 0 ? 1 + 2 * generations * size / age / 3 : 1;
  return age * later * std::sqrt(later);
}

}  // namespace

SelfPlaySettings SelfPlaySettings::for_contest(Contest contest) {
  SelfPlaySettings settings;
  // Random moves would spoil a result that is all one's own, or give a secret move away.
  if (contest.is_one_side() || contest.has_secret_moves()) settings.opening = 0;
  if (!contest.hidden) return settings;
  if (contest.hiding == Hiding::Moves) {
    // Players who nearly always make their best move would chase each other round in circles.
    settings.perceptron.temperature = 0.1;
    settings.perceptron.ahead = contest.players - 1;
    return settings;
  }
  settings.perceptron.ahead = std::max(settings.perceptron.ahead, contest.players - 1);
  // A perceptron sees all hands, so little luck is left in what follows a position.
  settings.perceptron.lambda = 0.9;
  return settings;
}

void SelfPlaySettings::read(Options options, Contest contest, int& generations) {
  constexpr int kMillion = 1'000'000;
  options.read("think", think, 1e-5, 3600, "the seconds for a move that the champion is bred for");
  options.read("seed", seed, "fixes the whole run");
  options.read("generations", generations, 1, kMillion, "each is longer than the one before");
  read_opening_key(options, opening);

  Options play = options.table("selfplay");
  play.read("nodes", selfplay.nodes, "positions searched in the first generation; 0 measures it");
  play.read("simulations", selfplay.simulations, 0, kMillion,
            "for each move, at first; 0 chooses by the game");
  play.read("c", selfplay.c, 0, 1000, "the search's exploration");
  if (play.only_if(!contest.is_duel(), "a game that is no duel", {"ahead"})) {
    play.read("ahead", selfplay.ahead, 0, 1000, "moves before a leaf is valued");
  }
  play.read("random_moves", selfplay.random_moves, 0, 1, "how often a random move is played");
  play.read("opening", selfplay.opening, 1, 1000, "the most random moves that a game starts with");
  play.read("warm_up", selfplay.warm_up, 0, 1e6,
            "the time for learning from random games at first, in first generations");
  play.read("head_start", selfplay.head_start, 0, kMillion,
            "generations that count as done, for what start_from has brought");
  play.read("lambda", selfplay.lambda, 0, 1, "the share of a target that comes from later moves");
  play.read("reach", selfplay.reach, 0, 1,
            "lambda is raised until a target looks so far ahead, as a share of a game's length");
  if (play.only_if(contest.is_open_to_two(), "a game for two without hidden information",
                   {"usual_lead", "patience", "drawn_lead"})) {
    play.read("usual_lead", selfplay.usual_lead, 0, 1e30,
              "at the end of a game of luck and points, for baselines that play for points; 0 "
              "measures it");
    play.read("patience", selfplay.reward.patience, 0, 1e9,
              "where random games are mostly drawn, the moves that cost a win 63% of its worth; 0 "
              "measures it");
    play.read(
        "drawn_lead", selfplay.reward.drawn_lead, 0, 1e30,
        "there, the lead in points that makes a draw worth a quarter of a win; 0 measures it");
  }
  read_old_keys(play, selfplay);
  play.read("window", selfplay.window, 0, 1e6,
            "the most megabytes of past games to learn from again");
  play.read("rate", selfplay.rate, 0, 100, "scales the rate at which tables learn");
  play.read("position_cost", selfplay.position_cost, 0, 1e9,
            "nanoseconds for a position, without its value; 0 measures it");

  Options deep = options.table("perceptron");
  deep.read(
      "use", perceptron.use, {"auto", "always", "never"},
      "whether to learn one from quick games, in place of tables; auto does where luck has a say");
  if (deep.only_if(contest.hidden, "a game with hidden information", {"ahead", "temperature"})) {
    deep.read("ahead", perceptron.ahead, 0, 1000, "moves between one that is tried and its value");
    deep.read("temperature", perceptron.temperature, 0.001, 10,
              "the loss of worth that makes a move e times less likely in self-play");
  }
  deep.read("lambda", perceptron.lambda, 0, 1, "the share of a target that comes from later moves");
  deep.read("reach", perceptron.reach, 0, 1,
            "lambda is raised until a target looks so far ahead, as a share of a game's length");
  deep.read("rate", perceptron.rate, 0, 1, "the longest step of a weight, at first");
  deep.read("score_spread", perceptron.score_spread, 0, 1e30,
            "the unit in which it learns scores; 0 measures it");
  deep.read("lead_weight", perceptron.lead_weight, 0, 100,
            "what a lead of one such unit adds to a move's worth in self-play");

  Options score = options.table("points");
  if (score.only_if(contest.is_one_side() && !contest.hidden,
                    "a game for one side that hides nothing", {"use", "lambda", "rate"})) {
    score.read("use", points.use, {"auto", "always", "never"},
               "whether the value is the score still to come; auto is where that decides");
    score.read("lambda", points.lambda, 0, 1, "the share of a target that comes from later moves");
    score.read("rate", points.rate, 0, 2, "the most of an error that one step corrects, at first");
  }

  Options tree = options.table("structure");
  tree.read("share", structure.share, 0, 10, "time for breeding terms, as a share of self-play's");
  tree.read("charge", structure.cost_penalty, 0, 100,
            "the share of the error that a term must explain if it halves the speed");

  Options bred = options.table("programs");
  bred.read("choice", programs.choice, {"evolved", "random", "none"},
            "where programs over sets of cells come from; the last two are controls");
  bred.read("share", programs.share, 0, 10, "time for breeding them, as a share of self-play's");
  bred.read("charge", programs.charge, 0, 100,
            "the share of the error that a program must explain if it halves the speed");

  Options moves = options.table("policy");
  if (moves.only_if(contest.is_duel(), "a game for two without hidden information",
                    {"use", "share", "rate", "breadth", "curiosity", "thorough"})) {
    moves.read("use", policy.use, {"auto", "always", "never"},
               "whether to learn one; auto does in a game with many moves");
    moves.read("share", policy.share, 0.001, 10,
               "the most time for fitting it, as a share of self-play's");
    moves.read("rate", policy.rate, 0, 100, "the rate at which it learns");
    moves.read("breadth", policy.breadth, 1, 1e9, "how widely self-play's search follows it");
    moves.read("curiosity", policy.curiosity, 0, 1,
               "the chance that self-play values a move that it rules out");
    moves.read("thorough", policy.thorough, {"auto", "always", "never"},
               "whether self-play values all moves all the same; auto chooses by the game");
  }

  Options end = options.table("finale");
  end.read("race_games", finale.race_games, 0, kMillion,
           "games to choose the baseline, and as many to choose the champion's search");
  end.read("race_think", finale.race_think, 0.001, 1, "the share of think that those games get");
  end.read("tuning_games", finale.tuning_games, 0, kMillion,
           "quick games to tune the constants of the champion's search");
  end.read("tuning_think", finale.tuning_think, 0.001, 1, "the share of think that these get");
  end.read("rematch_games", finale.rematch_games, 0, kMillion,
           "slower games, in which a search with the policy's playouts may still beat the winner");
  end.read("rematch_think", finale.rematch_think, 0.001, 1, "the share of think that those get");
  end.read("guard", finale.guard,
           "whether a champion keeps its title until a later one is as good");
  end.read("margin", finale.margin, 1, 1000,
           "the lead in Elo that ends a match for the title early");
  end.read("trend_think", finale.trend_think, 0.001, 1,
           "the share of think against earlier values");
  for (std::size_t i = 0; i < kFinaleMatches.size(); ++i)
    end.read(kFinaleMatches[i].games, finale.games[i], 0, kMillion, kFinaleMatches[i].help);
  end.read("readable_positions", finale.readable_positions, 0, 1 << 16,
           "positions that the readable champion is fitted to; 0 makes none");

  Options measured = options.table("costs");
  for (std::size_t i = 0; i < costs.size(); ++i) {
    measured.read(kSearchKinds[i].name, costs[i], 0, 1e9, "nanoseconds for a node of this search");
  }
  measured.read("generation", costs_generation, 0, kMillion,
                "when they were measured; 0 keeps them for any other");
}

double SelfPlaySettings::FinaleSize::whole_games() const {
  double all = 2 * race_size() + tuning_games * tuning_think + rematch_games * rematch_think;
  for (std::size_t i = 0; i < games.size(); ++i) all += whole_games_of(static_cast<FinaleMatch>(i));
  return all;
}

std::optional<ProgramSettings> SelfPlaySettings::for_programs(int generation, double time,
                                                              const GameDescription& game) const {
  if (programs.choice == ProgramChoice::None || !value::SetLanguage::suits(game))
    return std::nullopt;
  return ProgramSettings{programs.choice, programs.share * time / 2,
                         programs.charge * thrift_in(generation)};
}

double SelfPlaySettings::nodes_in(int generation) const {
  return (age_in(generation + 1) - age_in(generation)) * static_cast<double>(selfplay.nodes);
}

double SelfPlaySettings::nodes_before(int generation) const {
  return age_in(generation) * static_cast<double>(selfplay.nodes);
}

double SelfPlaySettings::age_in(int generation) const {
  return age_after(selfplay.head_start + generation);
}

int SelfPlaySettings::simulations_in(int generation) const {
  // A young run is short of games, and an old one gains more from better targets.
  constexpr double kYouth = 2000;
  const double factor = std::max(1.0, std::sqrt(age_in(generation) / kYouth));
  return static_cast<int>(std::lround(std::min(1e6, selfplay.simulations * factor)));
}

int SelfPlaySettings::layers_in(int generation) const {
  if (structure.share == 0) return 0;
  constexpr double kFirstLayersAge = 30;
  return static_cast<int>(std::sqrt(age_in(generation) / kFirstLayersAge));
}

double SelfPlaySettings::thrift_in(int generation) const {
  constexpr double kYouth = 50;
  constexpr double kUsualThink = 0.003;
  return portable::exp(-portable::log(std::max(1.0, age_in(generation) / kYouth)) / 3 -
                       portable::log(think / kUsualThink) / 6);
}

}  // namespace evomcts::learning
