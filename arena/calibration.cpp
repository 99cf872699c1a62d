#include "arena/calibration.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts {
namespace {

/// Games to be timed together, between the search as player 0 and the opponent.
struct Trial {
  std::vector<Fixture> fixtures;
  RunnerSettings runner{};
};

/// A finished game, and where in it a player had to choose.
struct Pilot {
  struct Choice {
    std::size_t ply;
    int seat;
  };

  Pilot(const Domain& domain, GameRecord played) : game(std::move(played)) {
    const std::unique_ptr<Position> position = domain.start->clone();
    if (!game.fen.empty()) position->set_up(game.fen);
    for (std::size_t ply = 0; ply < game.moves.size(); position->play(game.moves[ply++])) {
      if (!position->chance_to_move()) choices.push_back({ply, index_of(position->to_move())});
    }
    // The opening's moves were nobody's choice.
    choices.erase(choices.begin(), choices.end() - game.total_effort().moves);
  }

  GameRecord game;
  std::vector<Choice> choices;
};

/// A move's cost depends on the stage of the game, and on how many games a player moves in at once.
/// So the trials are as wide as the match's batches, and cover all stages: as whole games if the
/// match is long enough to afford that, and otherwise as short stretches of cheap pilot games.
class Calibration {
 public:
  Calibration(const Domain& domain, const PlayerForBudget& search, int small_budget,
              const Player& opponent, const MatchSettings& match, const Control& control)
      : domain_(domain),
        search_(search),
        opponent_(opponent),
        match_(match),
        control_(control),
        contest_(domain.start->contest()),
        seats_(rotation_of(contest_)),
        budget_(small_budget) {}

  int run() {
    constexpr double kShareOfMatch = 0.08;
    constexpr int kEnoughGames = 32;
    warm_up();
    // Each moves in the games that the other has just left, so the smaller batch holds for both.
    const int batch = std::min(search_(budget_)->batch_size(), opponent_.batch_size());
    const int width =
        batch == 1 ? seats_ : std::min(match_.games, batch * static_cast<int>(runner_threads()));
    const double games =
        std::min<double>(kShareOfMatch * match_.games, std::max(kEnoughGames, kTrials * width));
    const std::vector<Trial> trials =
        games >= 2 * width ? whole_games(width, games) : stretches(width, games);

    const double part = 1.0 / static_cast<double>(trials.size());
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const Control control = control_.part(static_cast<double>(i) * part, part);
      // Time is not quite proportional to the budget, so a trial far from the answer is made again.
      if (!time(trials[i], control) && i == 0) {
        spent_ = {};
        time(trials[i], control);
      }
    }
    return budget_;
  }

 private:
  static constexpr int kTrials = 4;

  [[nodiscard]] Trial trial_of(int games, std::string_view purpose, int number) const {
    MatchSettings settings = match_;
    settings.random = match_.random.at("calibration").at(purpose).at(number);
    settings.random.at("book").shuffle(settings.book);
    return {settings.fixtures(contest_, games), {match_.opening, 0, false, {}}};
  }

  /// Comes near the answer with a few single moves.
  void warm_up() {
    for (int round = 0; round < kTrials; ++round) {
      Trial trial = trial_of(seats_, "warm-up", round);
      trial.runner.opening += round;
      trial.runner.most_choices = seats_;
      const bool near = time(trial, control_.part(0, 0));
      spent_ = {};
      if (near) return;
    }
  }

  [[nodiscard]] std::vector<Trial> whole_games(int width, double games) const {
    std::vector<Trial> trials(std::min(kTrials, static_cast<int>(games / width)));
    const int each = static_cast<int>(games / width / std::ssize(trials)) * width;
    for (int i = 0; i < std::ssize(trials); ++i) trials[i] = trial_of(each, "games", i);
    return trials;
  }

  [[nodiscard]] std::vector<Pilot> play_pilots() const {
    constexpr int kCheaper = 16;
    const auto player = search_(std::max(1, budget_ / kCheaper));
    const Trial trial = trial_of(std::clamp(match_.games / 12, 1, 8), "pilots", 0);
    std::vector<Pilot> pilots;
    for (GameRecord& game :
         play_games(domain_, std::array<const Player*, 2>{player.get(), player.get()},
                    trial.fixtures, trial.runner, control_.part(0, 0))) {
      if (game.total_effort().moves > 0) pilots.emplace_back(domain_, std::move(game));
    }
    return pilots;
  }

  /// From evenly spaced stages, the earliest first, and as long in all as so many games.
  [[nodiscard]] std::vector<Trial> stretches(int width, double games) const {
    const std::vector<Pilot> pilots = play_pilots();
    if (pilots.empty()) return {};
    double length = 0;
    for (const Pilot& pilot : pilots)
      length += 1.0 * std::ssize(pilot.choices) / std::ssize(pilots);
    const int turns = static_cast<int>(length * games / width / seats_);
    std::vector<Trial> trials(std::clamp(turns, 2, kTrials));
    const int count = std::ssize(trials);
    const int choices = std::max(1, turns / count) * seats_;

    for (int stage = 0; stage < count; ++stage) {
      Trial& trial = trials[stage] = trial_of(width, "stretches", stage);
      trial.runner = {0, 0, false, {}, 0, choices};
      for (int i = 0; i < width; ++i) {
        // One rotation shows both players the same position. In a wider trial the search is to
        // move in every game, so that its first batch is a full one.
        const int shift = width == seats_ ? 0 : i;
        const Pilot& pilot = pilots[(stage + shift) % pilots.size()];
        const int last = static_cast<int>(pilot.choices.size()) - 1;
        const int middle = (2 * stage + 1) * last / (2 * count);
        const auto [ply, mover] =
            pilot.choices[std::clamp(middle - choices / 2 + shift % seats_, 0, last)];
        trial.fixtures[i] =
            taking_over(pilot.game, ply, width == seats_ || contest_.is_one_side() ? i : mover,
                        trial.fixtures[i].play);
      }
    }
    return trials;
  }

  /// The game after so many moves, with the search in that seat.
  [[nodiscard]] Fixture taking_over(const GameRecord& game, std::size_t ply, int seat,
                                    Random random) const {
    Fixture fixture =
        Rotations{contest_.players, 0, 1, random, random, {}, contest_.is_one_side()}.game(seat);
    fixture.opening = std::make_shared<Opening>(
        Opening{game.fen, {game.moves.begin(), game.moves.begin() + ply}});
    return fixture;
  }

  /// Plays the trial, and sets the budget by all that has been spent. True if that moved it little.
  bool time(const Trial& trial, const Control& control) {
    const auto player = search_(budget_);
    const std::vector<GameRecord> games =
        play_games(domain_, std::array<const Player*, 2>{player.get(), &opponent_}, trial.fixtures,
                   trial.runner, control);
    for (std::size_t game = 0; game < games.size(); ++game) {
      for (int seat = 0; seat < contest_.players; ++seat) {
        const int side = trial.fixtures[game].player_at(seat);
        const Effort& effort = games[game].effort_of(seat);
        spent_[side].moves += effort.moves;
        spent_[side].cpu_seconds += effort.cpu_seconds / (side == 0 ? budget_ : 1);
      }
    }
    if (spent_[0].seconds_a_move() == 0 || spent_[1].moves == 0) return false;
    // A few forced moves, which cost the search nothing, must not send its budget sky-high.
    constexpr double kLongestStep = 32;
    const double last = budget_;
    const double wanted = std::round(spent_[1].seconds_a_move() / spent_[0].seconds_a_move());
    budget_ = static_cast<int>(std::clamp(wanted, 1.0, std::min(1e9, kLongestStep * last)));
    return budget_ <= 2 * last && 2.0 * budget_ >= last;
  }

  const Domain& domain_;
  const PlayerForBudget& search_;
  const Player& opponent_;
  const MatchSettings& match_;
  const Control& control_;
  Contest contest_;
  /// The games of a rotation.
  int seats_;
  int budget_;
  /// By the search, for each unit of its budget, and by the opponent.
  std::array<Effort, 2> spent_;
};

}  // namespace

int budget_for_equal_time(const Domain& domain, const PlayerForBudget& search, int small_budget,
                          const Player& opponent, const MatchSettings& match,
                          const Control& control) {
  return Calibration(domain, search, small_budget, opponent, match, control).run();
}

}  // namespace evomcts
