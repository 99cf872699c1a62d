#include <algorithm>

#include "evolution/selfplay/linear_part.hpp"
#include "evolution/selfplay/programs/clients.hpp"
#include "evolution/selfplay/programs/numbers.hpp"
#include "evolution/selfplay/programs/reshape.hpp"

namespace evomcts::learning {
namespace {

class ValueClient final : public Client {
 public:
  ValueClient(Model& model, const value::SetLanguage& language, std::span<const Minibatch> known,
              std::span<const Minibatch> fresh, double position_cost, const Team& team)
      : model_(model),
        language_(language),
        team_(team),
        position_cost_(position_cost),
        known_boards_(language.game(), known),
        fresh_boards_(language.game(), fresh),
        fresh_batches_(fresh.begin(), fresh.end()),
        known_(model, known, team),
        fresh_(model, fresh_batches_, team),
        quick_part_(model, known_, quick_batches()),
        known_part_(model, known_),
        fresh_part_(model, fresh_) {}

  [[nodiscard]] const Boards& boards() const override { return known_boards_; }
  [[nodiscard]] std::vector<gp::Tree> programs() const override {
    return model_.feature_set->program.trees;
  }
  [[nodiscard]] double position_cost() const override { return position_cost_; }

  /// By what the value's numbers do not tell already. So a program gains nothing by being like one
  /// of them, and all that it deserves by being a little more exact.
  [[nodiscard]] Judgement judge(const gp::Tree& tree, Trial trial) const override {
    const bool is_fresh = trial == Trial::Fresh;
    const bool is_quick = trial == Trial::Quick;
    const Residuals& residuals = is_fresh ? fresh_ : known_;
    const Numbers numbers({language_, {tree}}, is_fresh ? fresh_boards_ : known_boards_,
                          is_quick ? quick_batches() : residuals.batches.size());
    const LinearPart& part = is_fresh ? fresh_part_ : is_quick ? quick_part_ : known_part_;
    return numbers.judgement(residuals, [&](auto& values) { part.take_out_of(values); });
  }

  /// Beyond what the other numbers could make up for.
  [[nodiscard]] double worth_of(int program) const override {
    std::vector<Column<float>> values = values_through(program);
    LinearPart(model_, fresh_, values.size(), program).take_out_of(values);
    const TermScore score(values, fresh_);
    return score.loss_without - score.doubt;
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
    const Numbers numbers({language_, {tree}}, fresh_boards_, fresh_batches_.size());
    const std::shared_ptr before = model_.feature_set;
    add_program(model_, tree, value::Levels::of(numbers.amounts));
    const value::FeatureSet& after = *model_.feature_set;
    const auto add_table = [&](value::Term::Kind kind, value::Input input) {
      model_.tables.emplace_back(
          std::make_shared<value::Layout>(value::Term{kind, {input}}, after));
    };
    add_table(value::Term::Kind::Table, {after.sources() - 1, value::Levels::kMost});
    if (value::SetLanguage::marks(tree))
      add_table(value::Term::Kind::Tiled, {after.first_numeric() - after.cells()});
    refit(*before);
  }

  void dismiss(int program) override {
    const std::shared_ptr before = model_.feature_set;
    const double lost = TermScore(values_through(program), fresh_).mean;
    remove_program(model_, program);
    model_.raise(lost);
    refit(*before);
  }

 private:
  [[nodiscard]] std::size_t quick_batches() const { return (known_.batches.size() + 3) / 4; }

  /// The sum of the terms that read the program, in each fresh position.
  [[nodiscard]] std::vector<Column<float>> values_through(int program) const {
    Model readers{model_.feature_set, {}};
    std::ranges::copy_if(model_.tables, std::back_inserter(readers.tables),
                         [&](const WeightTable& table) {
                           return reads(table.term(), program, *model_.feature_set);
                         });
    std::vector<Column<float>> values;
    values.reserve(fresh_batches_.size());
    Activations activations;
    for (const Minibatch& batch : fresh_batches_)
      values.push_back(readers.sums(batch, activations));
    return values;
  }

  /// Shares the work out anew among the numbers, after the programs have changed.
  void refit(const value::FeatureSet& before) {
    read_anew(fresh_batches_, fresh_boards_, before, *model_.feature_set);
    LinearPart(model_, Residuals(model_, fresh_batches_, team_)).step(model_, 1);
    fresh_ = Residuals(model_, fresh_batches_, team_);
    fresh_part_ = LinearPart(model_, fresh_);
  }

  Model& model_;
  const value::SetLanguage& language_;
  const Team& team_;
  double position_cost_;
  Boards known_boards_;
  Boards fresh_boards_;
  /// These follow the model's changes, and the known ones do not.
  std::vector<Minibatch> fresh_batches_;
  Residuals known_;
  Residuals fresh_;
  LinearPart quick_part_;
  LinearPart known_part_;
  LinearPart fresh_part_;
};

}  // namespace

void evolve_for_value(Population& population, Model& model, std::span<const Minibatch> known,
                      std::span<const Minibatch> fresh, double position_cost,
                      const ProgramSettings& settings, Random random, const Team& team,
                      ProgramChanges& changes) {
  const std::size_t count = batches_to_judge_on(settings);
  if (known.empty() || fresh.empty()) return;
  const value::SetLanguage language(model.feature_set->game);
  ValueClient client(model, language, known.first(std::min(known.size(), count)),
                     fresh.first(std::min(fresh.size(), 2 * count)), position_cost, team);
  evolve_programs(population, client, language, gp::kFloat, settings, random, team, changes);
}

}  // namespace evomcts::learning
