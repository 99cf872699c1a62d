#include "evolution/selfplay/model.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

using value::Input;
using value::NumericFeature;
using value::Term;
/// Rows and columns, with no row below 0.
using Shape = std::vector<std::array<int, 2>>;

Shape line(int length, int down, int across) {
  Shape shape;
  for (int i = 0; i < length; ++i) shape.push_back({i * down, i * across});
  return shape;
}

Shape box(int rows, int columns) {
  Shape shape;
  for (int i = 0; i < rows * columns; ++i) shape.push_back({i / columns, i % columns});
  return shape;
}

/// The largest lines and boxes whose tables stay small enough to be learnt in seconds.
std::vector<Shape> first_shapes(const GameDescription& game) {
  constexpr int kMostEntries = 1000;
  int cells = 0;
  for (int entries = game.kinds; entries <= kMostEntries && cells < 6; entries *= game.kinds)
    ++cells;

  std::vector<Shape> shapes{box(1, 1)};
  if (cells >= 3) {
    const int length = std::min({cells, 4, std::max(game.rows, game.columns)});
    shapes.insert(shapes.end(), {line(length, 0, 1), line(length, 1, 0), line(length, 1, -1)});
    if (game.grid == GameDescription::Grid::Squares) shapes.push_back(line(length, 1, 1));
  }
  if (cells >= 6) {
    shapes.insert(shapes.end(), {box(2, 3), box(3, 2)});
  } else if (cells >= 4) {
    shapes.push_back(box(2, 2));
  } else if (cells >= 2) {
    for (int down = 0; down <= 2; ++down) {
      for (int across = down == 0 ? 1 : -2; across <= 2; ++across) {
        shapes.push_back(line(2, down, across));
      }
    }
  }
  return shapes;
}

/// Quick games come by the thousand, which fills far larger tables. In 2048 small ones beside these
/// only slow the learning down.
std::vector<Shape> point_shapes(const value::FeatureSet& feature_set) {
  constexpr int kMostCells = 36;
  constexpr int kMostKinds = 24;
  const GameDescription& game = feature_set.game;
  if (!feature_set.payoff || game.cells() > kMostCells || game.kinds > kMostKinds ||
      std::min(game.rows, game.columns) < 3)
    return {};
  return {box(2, 3),
          box(3, 2),
          {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 0}, {1, 1}},
          {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {1, 1}}};
}

void add_folded_values(const WeightTable& table, const value::FeatureSet& feature_set,
                       const Minibatch& batch, Column<float>& sums) {
  const value::Layout& layout = *table.layout;
  for (int place = 0; place < layout.places(); ++place) {
    Column<std::uint32_t> entries{};
    for (std::size_t i = 0; i < layout.strides.size(); ++i) {
      const Input input{layout.sources_at(place)[i], layout.term.inputs[i].bands};
      const Column<std::uint8_t> digits = digits_of(input, feature_set, batch, {});
      for (int row = 0; row < kBatch; ++row) entries[row] += 1U * layout.strides[i] * digits[row];
    }
    const float* own = &table.weights[layout.table_at[place] * layout.entries];
    for (int row = 0; row < kBatch; ++row) sums[row] += own[layout.entry_at(entries[row])];
  }
}

void add_layer_values(const WeightTable& layer, const value::FeatureSet& feature_set,
                      const Minibatch& batch, Activations& activations, Column<float>& sums) {
  std::vector<std::int16_t>& rounded = activations.rounded[&layer];
  if (rounded.empty())
    std::ranges::transform(layer.weights, std::back_inserter(rounded), value::to_weight);
  if (!activations.neurons) activations.neurons = std::make_unique<Neurons>(feature_set);
  if (std::exchange(activations.read, &batch) != &batch) activations.neurons->read(batch, {});
  Neurons::Levels levels;
  Column<std::int32_t> units{};
  activations.neurons->add_values(rounded.data(), activations.entries[0], levels, units);
  for (int row = 0; row < kBatch; ++row)
    sums[row] += static_cast<float>(units[row]) / value::kWeightUnit;
}

std::optional<Term> tiled(const Shape& shape, const GameDescription& game) {
  const int left = std::ranges::min(shape, {}, [](auto cell) { return cell[1]; })[1];
  Term term{Term::Kind::Tiled, {}};
  for (const auto [row, column] : shape) {
    if (row >= game.rows || column - left >= game.columns) return std::nullopt;
    term.inputs.push_back({row * game.columns + column - left});
  }
  return term;
}

std::vector<Term> first_numeric_terms(const value::FeatureSet& feature_set, bool only_numbers) {
  constexpr int kBandsInAPair = 16;
  const bool has_board = feature_set.cells() > 0;
  std::vector<Input> numerics = feature_set.varying_numerics();
  // Asking for the score mostly means another walk over the board.
  std::erase_if(numerics, [&](Input input) {
    const NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    return only_numbers ? kind != NumericFeature::Kind::Number
                        : has_board && kind == NumericFeature::Kind::ScoreLead;
  });
  // A table with a single entry would be the constant, and Chance is one if there is none.
  std::vector<Term> terms{
      {Term::Kind::Table, {{feature_set.first_numeric(), value::Levels::kMost}}}};
  for (const Input input : numerics) terms.push_back({Term::Kind::Table, {input}});

  std::erase_if(numerics, [&](Input input) {
    return feature_set.numeric_of(input).kind == NumericFeature::Kind::Pieces;
  });
  std::ranges::stable_partition(numerics, [&](Input input) {
    const NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    return kind != NumericFeature::Kind::NumberLead &&
           (kind != NumericFeature::Kind::PieceLead || feature_set.game.kinds <= 5);
  });
  numerics.resize(std::min<std::size_t>(numerics.size(), has_board ? 10 : 18));
  for (std::size_t i = 0; i < numerics.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      terms.push_back({Term::Kind::Table,
                       {{numerics[j].source, kBandsInAPair}, {numerics[i].source, kBandsInAPair}}});
    }
  }
  return terms;
}

}  // namespace

WeightTable::WeightTable(std::shared_ptr<const value::Layout> of) : layout(std::move(of)) {
  weights.resize(layout->weights() + (is_tiled() ? layout->entries : 0));
  if (!layout->folds) resize(weights.size());
}

void WeightTable::add_values(const value::FeatureSet& feature_set, const Minibatch& batch,
                             Activations& activations, Column<float>& sums) const {
  if (layout->folds) return add_folded_values(*this, feature_set, batch, sums);
  std::vector<Column<std::uint16_t>>& entries = activations.entries;
  entries.resize(std::max<std::size_t>(entries.size(), layout->places()));
  find_entries(*layout, feature_set, batch, {}, entries);
  if (term().is_layer()) return add_layer_values(*this, feature_set, batch, activations, sums);
  const float* common = weights.data() + layout->weights();
  Column<float> total = sums;
  for (int place = 0; place < layout->places(); ++place) {
    const float* own = weights.data() + layout->table_at[place] * layout->entries;
    const Column<std::uint16_t>& at = entries[place];
    if (is_tiled()) {
      for (int row = 0; row < kBatch; ++row) total[row] += own[at[row]] + common[at[row]];
    } else {
      for (int row = 0; row < kBatch; ++row) total[row] += own[at[row]];
    }
  }
  sums = total;
}

std::vector<value::Term> Model::terms() const {
  std::vector<Term> terms;
  terms.reserve(tables.size());
  for (const WeightTable& table : tables) terms.push_back(table.term());
  return terms;
}

int Model::places() const {
  int places = 0;
  for (const WeightTable& table : tables) places += table.layout->places();
  return places;
}

int Model::weights() const {
  int weights = deep ? deep->weights() : 0;
  for (const WeightTable& table : tables) weights += table.layout->weights();
  return weights;
}

std::vector<Parameters::Lists> Model::numbers() {
  std::vector<Parameters::Lists> all;
  all.reserve(tables.size() + 1);
  for (WeightTable& table : tables) all.push_back(table.numbers());
  if (policy) all.push_back(policy->numbers());
  if (!deep) return all;
  for (Perceptron& one : deep->perceptrons) {
    all.emplace_back(one.weights, one.squares, one.none);
    all.emplace_back(one.averages, one.momenta, one.none);
  }
  return all;
}

Column<float> Model::sums(const Minibatch& batch, Activations& activations) const {
  Column<float> sums{};
  for (const WeightTable& table : tables) table.add_values(*feature_set, batch, activations, sums);
  return sums;
}

void Model::raise(double amount) {
  // With the fewest places, the least is lost in rounding.
  const auto table = std::ranges::min_element(tables, {}, [](const WeightTable& one) {
    return std::pair(one.term().is_layer(), one.layout->places());
  });
  if (table == tables.end() || table->term().is_layer()) return;
  for (float& weight : std::span(table->weights).first(table->layout->weights()))
    weight += static_cast<float>(amount / table->layout->places());
}

void Model::align() {
  double lost = 0;
  for (WeightTable& table : tables) {
    if (table.term().kind != Term::Kind::Shared || table.layout->folds) continue;
    const float most_read =
        table.weights[std::ranges::max_element(table.squares) - table.squares.begin()];
    const float excess =
        most_read - static_cast<float>(value::to_weight(most_read)) / value::kWeightUnit;
    for (std::size_t i = 0; i < table.weights.size(); ++i)
      table.weights[i] -= table.squares[i] > 0 ? excess : 0;
    lost += static_cast<double>(excess) * table.layout->places();
  }
  raise(lost);
}

std::shared_ptr<const value::Network> Model::network() const {
  if (deep) return deep->network();
  std::vector<value::Network::Part> parts;
  for (const WeightTable& table : tables) {
    const value::Layout& layout = *table.layout;
    std::vector<std::int16_t> weights(layout.weights());
    const float* common = table.weights.data() + layout.weights();
    const int entries = table.is_tiled() ? layout.entries : layout.weights();
    for (int first = 0; first < layout.weights(); first += entries) {
      for (int entry = 0; entry < entries; ++entry) {
        weights[first + entry] =
            value::to_weight(table.weights[first + entry] + (table.is_tiled() ? common[entry] : 0));
      }
    }
    parts.push_back({table.layout, std::move(weights)});
  }
  return std::make_shared<value::Network>(feature_set, std::move(parts),
                                          policy ? policy->rounded() : nullptr);
}

std::string Model::outline() const {
  if (deep) return value::to_text(*deep->network(true));
  std::vector<value::Network::Part> blank;
  blank.reserve(tables.size());
  for (const WeightTable& table : tables) {
    blank.push_back({table.layout, std::vector<std::int16_t>(table.layout->weights())});
  }
  if (!policy) return value::to_text({feature_set, std::move(blank)});
  const std::vector<std::int16_t> zeros(policy->shape->weights());
  return value::to_text(
      {feature_set, std::move(blank), std::make_shared<value::Policy>(policy->shape, zeros)});
}

Model Model::of(const value::Network& network) {
  // As after some hundreds of steps, so that the next few do not undo what was learnt.
  constexpr float kSettled = 30;
  Model model{std::make_shared<value::FeatureSet>(network.feature_set()), {}};
  for (const auto& [layout, weights] : network.parts()) {
    WeightTable& table = model.tables.emplace_back(layout);
    std::ranges::transform(weights, table.weights.begin(),
                           [](float weight) { return weight / value::kWeightUnit; });
    std::ranges::fill(table.squares, kSettled);
  }
  if (network.policy()) model.policy.emplace(*network.policy());
  if (network.shape()) model.deep.emplace(network);
  return model;
}

WeightTable new_layer(std::shared_ptr<const value::Layout> layout,
                      const value::FeatureSet& feature_set, Random random) {
  constexpr double kFirstBias = 0.1;
  WeightTable layer(std::move(layout));
  // Accumulators then spread over about the range in which a neuron answers.
  const double reach = 0.5 / std::sqrt(1.0 + value::LayerInputs(feature_set).inputs.size());
  for (int i = 0; i < layer.layout->rows * value::kNeurons; ++i) {
    layer.weights[i] =
        static_cast<float>(i < value::kNeurons ? kFirstBias : random.uniform(-reach, reach));
  }
  return layer;
}

value::FeatureSet& Model::own_feature_set() {
  const auto copy = std::make_shared<value::FeatureSet>(*feature_set);
  feature_set = copy;
  if (deep) deep->reshape(copy, -1);
  return *copy;
}

Model first_model(std::shared_ptr<const value::FeatureSet> feature_set) {
  Model model{std::move(feature_set), {}};
  const value::FeatureSet& seen = *model.feature_set;
  std::vector<Term> terms;
  const std::vector<Shape> large = point_shapes(seen);
  for (const Shape& shape : seen.cells() > 0 && large.empty() ? first_shapes(seen.game) : large) {
    if (const std::optional<Term> term = tiled(shape, seen.game)) terms.push_back(*term);
  }
  std::ranges::copy(first_numeric_terms(seen, !large.empty()), std::back_inserter(terms));

  constexpr std::size_t kMostTerms = 500;
  constexpr int kMostInAFirstTerm = 150'000;
  constexpr int kMostFirstWeights = 270'000;
  std::set<Term> taken;
  for (Term& term : terms) {
    term = value::canonical(term, seen);
    if (!taken.insert(term).second || model.tables.size() == kMostTerms) continue;
    const int weights = value::Layout(term, seen).weights();
    if (large.empty() &&
        (weights > kMostInAFirstTerm || model.weights() + weights > kMostFirstWeights)) {
      term.kind = term.slides() ? Term::Kind::Shared : term.kind;
    }
    model.tables.emplace_back(std::make_shared<value::Layout>(term, seen));
  }
  return model;
}

}  // namespace evomcts::learning
