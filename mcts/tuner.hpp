#pragma once

#include <memory>
#include <optional>

#include "mcts/descent.hpp"
#include "mcts/settings.hpp"

namespace evomcts::mcts {

/// Changes a search's selection while it runs. To judge its candidates it borrows descents from the
/// search, which go no further than a child of the root.
class Tuner {
 public:
  /// A move of the root, and its node in whichever tree the tuner keeps its trials in.
  struct Trial {
    std::uint32_t node;
    Move move;
  };

  virtual ~Tuner() = default;

  /// Nothing if the next descent is the search's own.
  virtual std::optional<Trial> next_trial(const Tree& tree, const Selection& selection,
                                          Random& random) = 0;
  /// The reward is for the first side.
  virtual void record(const Descent& trial, double reward, Tree& tree, Backup& backup,
                      Selection& selection) = 0;

  [[nodiscard]] virtual int trials() const = 0;
  /// The selection formula that it has settled on, if it has.
  [[nodiscard]] virtual const gp::Tree* result() const = 0;
};

/// Null if the settings ask for none. They must outlive it.
std::unique_ptr<Tuner> make_tuner(const SearchSettings& settings);

}  // namespace evomcts::mcts
