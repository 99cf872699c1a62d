#include "arena/players/levels.hpp"

#include <algorithm>
#include <utility>

#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "base/error.hpp"

namespace evomcts {

namespace {

namespace kernel = mcts::kernel;

/// Has a search appraise the moves, and may then play another than its choice.
class StrayingPlayer final : public Player {
 public:
  /// The settings tell what the search's values mean, and whether its tree is kept.
  StrayingPlayer(std::unique_ptr<Player> search, kernel::Leeway leeway,
                 const kernel::Settings& settings)
      : search_(std::move(search)), leeway_(leeway), settings_(settings) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    const bool reuses = settings_.reuse && !settings_.hidden && !settings_.alpha_beta;
    for (Seat* seat : seats) {
      const double luck = seat->random.uniform();
      std::vector<Appraisal> moves;
      std::vector<Appraisal>* wanted = std::exchange(seat->appraisals, &moves);
      // A hint may have left a stronger search there.
      if (!reuses) seat->tree.clear();
      search_->choose({&seat, 1}, stop);
      seat->choice = choose_among(*seat, moves, luck);
      reuses ? seat->tree.skip_to(seat->choice) : seat->tree.clear();
      seat->appraisals = wanted;
      if (wanted != nullptr) *wanted = std::move(moves);
    }
  }
  [[nodiscard]] double seat_bytes() const override { return search_->seat_bytes(); }

 private:
  [[nodiscard]] Move choose_among(const Seat& seat, std::vector<Appraisal> moves,
                                  double luck) const {
    for (Appraisal& move : moves) {
      if (settings_.alpha_beta) move.value = expected_result(&settings_, move.value, false);
    }
    const kernel::Leeway now{
        leeway_.level,
        kernel::variety_after(leeway_.variety, static_cast<int>(seat.history.size()))};
    return stray(now, settings_.alpha_beta, moves.data(), moves.size(), seat.choice, luck);
  }

  std::unique_ptr<Player> search_;
  kernel::Leeway leeway_;
  kernel::Settings settings_;
};

}  // namespace

std::unique_ptr<Player> at_level(mcts::SearchSettings settings, int level, const Domain& domain,
                                 double variety) {
  const kernel::Leeway leeway{level, variety};
  if (!may_stray(leeway)) return std::make_unique<MctsPlayer>(std::move(settings), domain);
  if (settings.reward.scale().offset == 0) {
    throw InputError(level < kTopLevel ? "level" : "variety",
                     "needs a reward that lies between a loss and a win, as result does");
  }
  settings.reuse &= level == kTopLevel;
  const kernel::Settings for_kernel = settings.for_kernel(*domain.start);
  if (level < kTopLevel)
    settings.playouts = std::min(settings.playouts, simulations_at(level, &for_kernel));
  return std::make_unique<StrayingPlayer>(
      std::make_unique<MctsPlayer>(std::move(settings), domain, MctsPlayer::Appraises::ForCaller),
      leeway, for_kernel);
}

std::unique_ptr<Player> at_level(MinimaxSettings settings, int level, double variety) {
  const kernel::Leeway leeway{level, variety};
  if (!may_stray(leeway)) return std::make_unique<MinimaxPlayer>(std::move(settings));
  if (variety > 0) settings.exact = kernel::VariedMoves;
  if (level < kTopLevel) {
    const kernel::Settings for_kernel = settings.for_kernel();
    const std::uint64_t nodes = simulations_at(level, &for_kernel) * kNodesForASimulation;
    settings.nodes = settings.nodes > 0 ? std::min(settings.nodes, nodes) : nodes;
    settings.deepening = true;
  }
  return std::make_unique<StrayingPlayer>(std::make_unique<MinimaxPlayer>(settings), leeway,
                                          settings.for_kernel());
}

int read_level(Options options) {
  int level = kTopLevel;
  options.read("level", level, 1, kTopLevel, "from 1, a beginner, to 10, the full search");
  return level;
}

double read_variety(Options options) {
  double variety = 0;
  options.read("variety", variety, 0, 1, "it may play any move within so much of the best value");
  return variety;
}

}  // namespace evomcts
