#include "evolution/selfplay/programs/reshape.hpp"

#include <algorithm>

namespace evomcts::learning {
namespace {

using value::FeatureSet;

/// For each source of `from`, that of `to`, which lacks the program `gone` or has one more; -1 if
/// it has none.
std::vector<int> renumbering(const FeatureSet& from, const FeatureSet& to, int gone) {
  std::vector<int> sources(from.sources(), -1);
  for (int source = 0, next = 0; source < from.sources(); ++source) {
    if (source == from.first_numeric()) next = to.first_numeric();
    if (gone < 0 || from.program_of({source}) != gone) sources[source] = next++;
  }
  return sources;
}

/// The rows of the inputs that both have, and those of the outputs.
void copy_rows(const WeightTable& from, const FeatureSet& before, WeightTable& to,
               const FeatureSet& after, std::span<const int> sources) {
  const value::LayerInputs old_inputs(before);
  const value::LayerInputs new_inputs(after);
  const auto copy = [&](int first, int rows, int place) {
    constexpr int kRow = value::kNeurons;
    to.copy(from, first * kRow, rows * kRow, place * kRow);
  };
  copy(0, 1, 0);
  for (std::size_t i = 0, next = 0; i < old_inputs.inputs.size(); ++i) {
    const int source = sources[old_inputs.inputs[i].source];
    if (source < 0) continue;
    while (new_inputs.inputs[next].source != source) ++next;
    copy(old_inputs.first_rows[i], old_inputs.first_rows[i + 1] - old_inputs.first_rows[i],
         new_inputs.first_rows[next]);
  }
  copy(old_inputs.rows(), from.layout->entries, new_inputs.rows());
}

void reshape(Model& model, const std::shared_ptr<const FeatureSet>& after, int gone) {
  const FeatureSet& before = *model.feature_set;
  const std::vector<int> sources = renumbering(before, *after, gone);
  for (WeightTable& table : model.tables) {
    value::Term term = table.term();
    for (value::Input& input : term.inputs) input.source = sources[input.source];
    const auto layout = std::make_shared<value::Layout>(std::move(term), *after);
    if (!layout->term.is_layer()) {
      table.layout = layout;
      continue;
    }
    WeightTable layer(layout);
    copy_rows(table, before, layer, *after, sources);
    table = std::move(layer);
  }
  model.feature_set = after;
}

}  // namespace

bool reads(const value::Term& term, int program, const FeatureSet& feature_set) {
  return std::ranges::any_of(
      term.inputs, [&](value::Input input) { return feature_set.program_of(input) == program; });
}

void add_program(Model& model, gp::Tree tree, value::Levels levels) {
  reshape(model, model.feature_set->with_program(std::move(tree), std::move(levels)), -1);
}

void remove_program(Model& model, int program) {
  const FeatureSet& feature_set = *model.feature_set;
  std::erase_if(model.tables, [&](const WeightTable& table) {
    return reads(table.term(), program, feature_set);
  });
  reshape(model, feature_set.without_program(program), program);
}

void read_anew(std::span<Minibatch> batches, const Boards& boards, const FeatureSet& before,
               const FeatureSet& after) {
  const int cells = after.cells();
  for (Minibatch& batch : batches) {
    auto& sources = batch.sources;
    sources.resize(before.source_of_program(0));
    sources.erase(sources.begin() + cells, sources.begin() + before.first_numeric());
    sources.insert(sources.begin() + cells, after.first_numeric() - cells, {});
    sources.resize(after.sources());
  }
  std::vector<float> numbers(after.program.numbers);
  boards.run(after.program, boards.size(), [&](auto& machine, std::size_t position) {
    auto& sources = batches[position / kBatch].sources;
    const std::size_t row = position % kBatch;
    read_numbers(&machine, numbers.data());
    for (int i = 0; i < after.program.numbers; ++i) {
      const int source = after.source_of_program(i);
      sources[source][row] = after.levels_of({source}).level_of(numbers[i]);
    }
    for (int mark = 0; mark < after.marks(); ++mark) {
      const std::uint64_t* set = register_at(&machine, after.program.marks[mark]);
      for (int cell = 0; cell < cells; ++cell)
        sources[(1 + mark) * cells + cell][row] = value::has_cell(set, cell) ? 1 : 0;
    }
  });
}

void remove_unread_programs(Model& model) {
  for (int program = model.feature_set->program.numbers; program-- > 0;) {
    const bool is_read = std::ranges::any_of(model.tables, [&](const WeightTable& table) {
      return reads(table.term(), program, *model.feature_set);
    });
    if (!is_read) remove_program(model, program);
  }
}

}  // namespace evomcts::learning
