#pragma once

#include <memory>
#include <optional>

#include "mcts/descent.hpp"
#include "mcts/safe_es.hpp"
#include "mcts/settings.hpp"

namespace evomcts::mcts {

/// Changes a search's selection while it runs. To judge its candidates it watches the search's
/// descents, or borrows some, which go no further than a child of the root.
class Tuner {
 public:
  /// A move of the root, and its node in whichever tree the tuner keeps its trials in.
  struct Trial {
    std::uint32_t node;
    Move move;
  };

  virtual ~Tuner() = default;

  /// Nothing if the next descent is the search's own.
  virtual std::optional<Trial> next_trial(const Tree& /*tree*/, const Selection& /*selection*/,
                                          Random& /*random*/) {
    return std::nullopt;
  }
  virtual void record(const Descent& /*trial*/, const Rewards& /*rewards*/, Tree& /*tree*/,
                      Backup& /*backup*/, Selection& /*selection*/) {}
  /// One of the search's own, which has been backed up. The reward is as the root keeps it.
  virtual void watch(const Descent& /*descent*/, double /*reward*/, Tree& /*tree*/,
                     Selection& /*selection*/, Random& /*random*/) {}

  [[nodiscard]] virtual int trials() const { return 0; }
  /// The selection formula that it has settled on, if it has.
  [[nodiscard]] virtual const gp::Tree* result() const = 0;
};

/// Null if the settings ask for none. A safe ES may be lent, to go on from earlier moves. It and
/// the settings must outlive the tuner.
std::unique_ptr<Tuner> make_tuner(const SearchSettings& settings, Selection& selection, SafeEs* es);

}  // namespace evomcts::mcts
