#include "evolution/selfplay/deep/deep_client.hpp"

#include <algorithm>

#include "evolution/selfplay/programs/numbers.hpp"

namespace evomcts::learning {
namespace {

using value::PerceptronShape;

/// Examples as batches of their cells alone, with the sums that the value has for them.
struct Shown {
  /// Evenly spread over the games.
  Shown(const DeepModel& model, std::span<const Experience> games, std::size_t most_batches) {
    const value::FeatureSet& feature_set = *model.shape->feature_set;
    std::size_t total = 0;
    for (const Experience& some : games) total += some.values.size();
    batches.resize(std::min(most_batches, total / kBatch));
    for (Minibatch& batch : batches) batch.sources.resize(feature_set.cells());
    std::size_t seen = 0;
    std::size_t games_before = 0;
    for (const Experience& some : games) {
      for (std::size_t i = 0; i < some.values.size(); ++i) {
        if (examples.size() * total < ++seen * batches.size() * kBatch)
          add(some.examples[0][i], games_before + some.games[i], feature_set);
      }
      games_before += some.games.empty() ? 0 : some.games.back() + 1;
    }
  }

  void add(const Example& example, std::size_t game, const value::FeatureSet& feature_set) {
    Minibatch& batch = batches[examples.size() / kBatch];
    const std::size_t at = examples.size() % kBatch;
    for (const int row : example.rows) {
      // The board's rows come first, kind by kind.
      const int place = row - PerceptronShape::kBiases - 1;
      const int kind = 1 + place / feature_set.cells();
      if (place >= 0 && kind < feature_set.game.kinds)
        batch.sources[place % feature_set.cells()][at] = kind;
    }
    batch.targets[at] = example.targets[0];
    batch.games[at] = game;
    examples.push_back(example);
  }

  /// With a program, each example has that program's inputs from another.
  [[nodiscard]] Residuals residuals(const value::Network& network, const Team& team,
                                    std::optional<int> program = {}) const {
    const PerceptronShape& shape = *network.shape();
    std::vector<bool> is_swapped(shape.sizes()[0].rows);
    for (const PerceptronShape::Block& block : shape.blocks)
      std::fill_n(is_swapped.begin() + block.first, block.size(), block.program == program);
    const auto sums_of = [&](std::size_t batch) {
      constexpr float kUnit = +value::kernel::NeuronUnit * +value::kernel::NeuronUnit;
      Column<float> sums{};
      std::vector<std::uint16_t> rows;
      for (std::size_t at = 0, i = batch * kBatch; at < kBatch; ++at, ++i) {
        rows.clear();
        std::ranges::remove_copy_if(examples[i].rows, std::back_inserter(rows),
                                    [&](int row) { return is_swapped[row]; });
        std::ranges::copy_if(examples[(i + examples.size() / 2 + 3) % examples.size()].rows,
                             std::back_inserter(rows), [&](int row) { return is_swapped[row]; });
        sums[at] =
            static_cast<float>(output_for(rows, network.perceptron(0), shape.sizes()[0], 0)) /
            kUnit;
      }
      return sums;
    };
    return {batches, sums_of, team};
  }

  std::vector<Example> examples;
  std::vector<Minibatch> batches;
};

class DeepClient final : public Client {
 public:
  DeepClient(DeepModel& model, const value::SetLanguage& language, const Shown& known,
             const Shown& fresh, double position_cost, const Team& team)
      : model_(model),
        language_(language),
        position_cost_(position_cost),
        network_(model.network()),
        known_boards_(language.game(), known.batches),
        fresh_boards_(language.game(), fresh.batches),
        known_(known.residuals(*network_, team)),
        fresh_(fresh.residuals(*network_, team)) {
    // A stranger's number does twice the harm that the lack of any would.
    for (int program = 0; program < model.shape->feature_set->program.numbers; ++program) {
      const double without = fresh.residuals(*network_, team, program).unexplained;
      worths_.push_back((without / fresh_.unexplained - 1) / 2);
    }
  }

  [[nodiscard]] const Boards& boards() const override { return known_boards_; }
  [[nodiscard]] std::vector<gp::Tree> programs() const override {
    return feature_set().program.trees;
  }
  [[nodiscard]] double position_cost() const override { return position_cost_; }

  [[nodiscard]] Judgement judge(const gp::Tree& tree, Trial trial) const override {
    const bool is_fresh = trial == Trial::Fresh;
    const Residuals& residuals = is_fresh ? fresh_ : known_;
    const std::size_t batches = residuals.batches.size();
    const Numbers numbers({language_, {tree}}, is_fresh ? fresh_boards_ : known_boards_,
                          trial == Trial::Quick ? (batches + 3) / 4 : batches);
    return numbers.judgement(residuals, [](auto&) {});
  }

  [[nodiscard]] double worth_of(int program) const override { return worths_[program]; }

  [[nodiscard]] bool has_room_for(const gp::Tree& tree) const override {
    constexpr int kMostPrograms = 12;
    const int rows =
        value::Levels::kMost + (value::SetLanguage::marks(tree) ? feature_set().cells() : 0);
    return feature_set().program.numbers < kMostPrograms &&
           model_.shape->sizes()[0].rows + rows <= PerceptronShape::kMostRows;
  }

  void admit(const gp::Tree& tree) override {
    const Numbers numbers({language_, {tree}}, fresh_boards_, fresh_.batches.size());
    std::vector<Column<float>> values = numbers.deviations();
    explain(values, best_score(values, fresh_), fresh_);
    // It has yet to be learnt.
    worths_.push_back(1);
    model_.reshape(feature_set().with_program(tree, value::Levels::of(numbers.amounts)), -1);
  }

  void dismiss(int program) override {
    worths_.erase(worths_.begin() + program);
    model_.reshape(feature_set().without_program(program), program);
  }

 private:
  [[nodiscard]] const value::FeatureSet& feature_set() const { return *model_.shape->feature_set; }

  DeepModel& model_;
  const value::SetLanguage& language_;
  double position_cost_;
  std::shared_ptr<const value::Network> network_;
  Boards known_boards_;
  Boards fresh_boards_;
  Residuals known_;
  Residuals fresh_;
  std::vector<double> worths_;
};

}  // namespace

void evolve_for_perceptron(Population& population, DeepModel& model,
                           std::span<const Experience> games, double position_cost,
                           const ProgramSettings& settings, Random random, const Team& team,
                           ProgramChanges& changes) {
  const std::size_t batches = batches_to_judge_on(settings);
  const Shown known(model, games.first(games.size() / 2), batches);
  const Shown fresh(model, games.subspan(games.size() / 2), 2 * batches);
  if (known.batches.empty() || fresh.batches.empty()) return;
  const value::SetLanguage language(model.shape->feature_set->game);
  DeepClient client(model, language, known, fresh, position_cost, team);
  evolve_programs(population, client, language, gp::kFloat, settings, random, team, changes);
}

}  // namespace evomcts::learning
