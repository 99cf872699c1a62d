#include "arena/players/levels.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "base/error.hpp"

namespace evomcts {

namespace {

namespace kernel = mcts::kernel;

class LevelPlayer final : public Player {
 public:
  /// An alpha-beta's settings tell what its values mean.
  LevelPlayer(std::unique_ptr<Player> search, int level,
              const kernel::Settings& settings = kernel::kUsualSettings)
      : search_(std::move(search)), level_(level), settings_(settings) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    for (Seat* seat : seats) {
      const double luck = seat->random.uniform();
      std::vector<Appraisal> moves;
      std::vector<Appraisal>* wanted = std::exchange(seat->appraisals, &moves);
      // A hint may have left a stronger search there.
      seat->tree.clear();
      search_->choose({&seat, 1}, stop);
      seat->choice = choose_among(seat->choice, moves, luck);
      seat->appraisals = wanted;
      if (wanted != nullptr) *wanted = std::move(moves);
    }
  }
  [[nodiscard]] double seat_bytes() const override { return search_->seat_bytes(); }

 private:
  [[nodiscard]] Move choose_among(Move best, std::vector<Appraisal> moves, double luck) const {
    for (Appraisal& move : moves) {
      if (settings_.alpha_beta) move.value = expected_result(&settings_, move.value, false);
    }
    std::vector<kernel::Keyed> order(moves.size());
    rank_appraisals(moves.data(), moves.size(), best, !settings_.alpha_beta, order.data());
    return move_at_level(level_, moves.data(), order.data(), moves.size(), best, luck);
  }

  std::unique_ptr<Player> search_;
  int level_;
  kernel::Settings settings_;
};

int simulations_at(int level) { return kernel::kDifficulties[level - 1].simulations; }

}  // namespace

std::unique_ptr<Player> at_level(mcts::SearchSettings settings, int level, const Domain& domain) {
  if (level == kTopLevel) return std::make_unique<MctsPlayer>(std::move(settings), domain);
  const mcts::Scale scale = settings.reward.scale();
  if (scale.offset == 0) {
    throw InputError("level", "needs a reward that lies between a loss and a win, as result does");
  }
  settings.playouts = std::min(settings.playouts, simulations_at(level));
  settings.reuse = false;
  return std::make_unique<LevelPlayer>(
      std::make_unique<MctsPlayer>(std::move(settings), domain, MctsPlayer::Appraises::Valued),
      level);
}

std::unique_ptr<Player> at_level(MinimaxSettings settings, int level) {
  if (level == kTopLevel) return std::make_unique<MinimaxPlayer>(std::move(settings));
  const std::uint64_t nodes = simulations_at(level) * kNodesForASimulation;
  settings.nodes = settings.nodes > 0 ? std::min(settings.nodes, nodes) : nodes;
  settings.deepening = true;
  return std::make_unique<LevelPlayer>(std::make_unique<MinimaxPlayer>(settings), level,
                                       settings.for_kernel());
}

int read_level(Options options) {
  int level = kTopLevel;
  options.read("level", level, 1, kTopLevel, "from 1, a beginner, to 10, the full search");
  return level;
}

}  // namespace evomcts
