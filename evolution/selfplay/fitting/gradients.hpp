#pragma once

#include "evolution/selfplay/fitting/optimizer.hpp"
#include "evolution/selfplay/model.hpp"

namespace evomcts::learning {

/// One thread's work on a value's batches. The optimizer's first blocks are the model's terms.
class ValueGradients {
 public:
  /// Both must outlive it.
  ValueGradients(const Model& model, const Optimizer& optimizer);

  /// Of the batch's likelihood, with the board mapped as for find_entries().
  void add(const Minibatch& batch, std::span<const int> image, std::uint32_t* gradients);
  /// Counts how often the batch reads each weight of a table.
  void add_reads(const Minibatch& batch, std::uint32_t* counts);

 private:
  Column<float> errors_in(const Minibatch& batch, std::span<const int> image);

  const Model& model_;
  const Optimizer& optimizer_;
  /// For each term: the entries at its places.
  std::vector<std::vector<Column<std::uint16_t>>> entries_;
  std::optional<Neurons> neurons_;
  /// For each layer.
  std::vector<Neurons::Levels> levels_;
};

}  // namespace evomcts::learning
