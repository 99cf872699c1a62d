#include <algorithm>
#include <bit>
#include <cmath>

#include "evolution/selfplay/programs/clients.hpp"
#include "evolution/selfplay/programs/reshape.hpp"
#include "evolution/selfplay/residuals.hpp"

namespace evomcts::learning {
namespace {

/// A program's numbers in some positions, as the straight line that fits the errors there.
struct Numbers {
  std::vector<float> amounts;
  std::uint64_t behaviour = 0;
  double nanoseconds = 0;
  float mean = 0;
  float farthest = 0;
  /// The amounts less their mean, and no farther from it than that, with the sign that helps.
  std::vector<Column<float>> values;
  float sign = 1;

  Numbers(const value::SetProgram& program, const Boards& boards, const Residuals& residuals,
          std::size_t batches)
      : amounts(batches * kBatch), values(batches) {
    nanoseconds = boards.run(program, amounts.size(), [&](auto& machine, std::size_t i) {
      read_numbers(&machine, &amounts[i]);
    });
    double sum = 0;
    double squares = 0;
    for (const double amount : amounts) {
      sum += amount;
      squares += amount * amount;
    }
    const auto count = static_cast<double>(amounts.size());
    mean = static_cast<float>(sum / count);
    farthest =
        static_cast<float>(3 * std::sqrt(std::max(0.0, squares - sum * sum / count) / count));
    double agreement = 0;
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      agreement += value_of(amounts[i]) * residuals.errors[i / kBatch][i % kBatch];
      // Numbers that differ by a constant or a factor rise and fall together.
      if (i > 0 && amounts[i] != amounts[i - 1])
        behaviour = mix(behaviour + 2 * i + (amounts[i] > amounts[i - 1] ? 1 : 0));
    }
    sign = agreement < 0 ? -1 : 1;
    for (std::size_t i = 0; i < amounts.size(); ++i)
      values[i / kBatch][i % kBatch] = value_of(amounts[i]);
  }

  [[nodiscard]] float value_of(float amount) const {
    return sign * std::clamp(amount - mean, -farthest, farthest);
  }
};

class ValueClient final : public Client {
 public:
  ValueClient(Model& model, const value::SetLanguage& language, std::span<const Minibatch> known,
              std::span<const Minibatch> fresh, double position_cost, const Team& team)
      : model_(model),
        before_(model),
        language_(language),
        position_cost_(position_cost),
        known_(model, known, team),
        fresh_(model, fresh, team),
        known_boards_(language.game(), known),
        fresh_boards_(language.game(), fresh) {}

  [[nodiscard]] const Boards& boards() const override { return known_boards_; }
  [[nodiscard]] std::vector<gp::Tree> programs() const override {
    return model_.feature_set->program.trees;
  }
  [[nodiscard]] double position_cost() const override { return position_cost_; }

  [[nodiscard]] Judgement judge(const gp::Tree& tree, Trial trial) const override {
    constexpr double kScoring = 15;
    const bool is_fresh = trial == Trial::Fresh;
    const Residuals& residuals = is_fresh ? fresh_ : known_;
    const std::size_t batches = residuals.batches.size();
    const Numbers numbers({language_, {tree}}, is_fresh ? fresh_boards_ : known_boards_, residuals,
                          trial == Trial::Quick ? (batches + 3) / 4 : batches);
    const TermScore score(numbers.values, residuals);
    return {score.gain * (1 - 2 / std::max(score.evidence, 2.0)), score.evidence, numbers.behaviour,
            numbers.nanoseconds + kScoring * static_cast<double>(numbers.amounts.size())};
  }

  [[nodiscard]] double worth_of(int program) const override {
    const value::FeatureSet& feature_set = *before_.feature_set;
    Model readers{before_.feature_set, {}};
    std::ranges::copy_if(
        before_.tables, std::back_inserter(readers.tables),
        [&](const WeightTable& table) { return reads(table.term(), program, feature_set); });
    std::vector<Column<float>> values;
    values.reserve(fresh_.batches.size());
    for (const Minibatch& batch : fresh_.batches) values.push_back(readers.sums(batch));
    return TermScore(values, fresh_).loss_without;
  }

  [[nodiscard]] bool has_room_for(const gp::Tree& tree) const override {
    constexpr int kMostPrograms = 24;
    // Each marked cell is a row in every layer.
    constexpr int kMostMarkedCells = 600;
    const value::FeatureSet& feature_set = *model_.feature_set;
    return feature_set.program.numbers < kMostPrograms &&
           (!value::SetLanguage::marks(tree) || feature_set.marks() == 0 ||
            (feature_set.marks() + 1) * feature_set.cells() <= kMostMarkedCells);
  }

  void admit(const gp::Tree& tree) override {
    const Numbers numbers({language_, {tree}}, fresh_boards_, fresh_, fresh_.batches.size());
    const double scale = TermScore(numbers.values, fresh_).scale;
    explain(numbers.values, scale, fresh_);
    const value::Levels levels = value::Levels::of(numbers.amounts);
    add_program(model_, tree, levels);

    const value::FeatureSet& feature_set = *model_.feature_set;
    const auto add_table = [&](value::Term::Kind kind, value::Input input) -> WeightTable& {
      return model_.tables.emplace_back(
          std::make_shared<value::Layout>(value::Term{kind, {input}}, feature_set));
    };
    WeightTable& table =
        add_table(value::Term::Kind::Table, {feature_set.sources() - 1, value::Levels::kMost});
    for (int level = 0; level < levels.count(); ++level)
      table.weights[level] = static_cast<float>(scale) * numbers.value_of(levels.starts[level]);
    if (value::SetLanguage::marks(tree))
      add_table(value::Term::Kind::Tiled, {feature_set.first_numeric() - feature_set.cells()});
  }

  void dismiss(int program) override { remove_program(model_, program); }

 private:
  Model& model_;
  /// The one that the batches fit.
  Model before_;
  const value::SetLanguage& language_;
  double position_cost_;
  Residuals known_;
  Residuals fresh_;
  Boards known_boards_;
  Boards fresh_boards_;
};

}  // namespace

void evolve_for_value(Population& population, Model& model, std::span<const Minibatch> batches,
                      double position_cost, const ProgramSettings& settings, Random random,
                      const Team& team, ProgramChanges& changes) {
  // More time goes to more positions as well as to more offspring.
  constexpr double kForABatch = 1e7;
  constexpr std::size_t kFewestBatches = 24;
  constexpr std::size_t kMostBatches = 256;
  const std::size_t third = batches.size() / 3;
  const std::size_t count = std::min(
      third,
      std::clamp<std::size_t>(settings.nanoseconds / kForABatch, kFewestBatches, kMostBatches));
  if (count == 0) return;
  const value::SetLanguage language(model.feature_set->game);
  ValueClient client(model, language, batches.first(2 * third).last(count),
                     batches.last(std::min(third, 2 * count)), position_cost, team);
  evolve_programs(population, client, language, gp::kFloat, settings, random, team, changes);
}

}  // namespace evomcts::learning
