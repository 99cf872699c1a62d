#pragma once

#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "games/rules/c/exported.hpp"

namespace evomcts {

/// The C interface of any game: a C game's own, or else one that calls its positions.
class CFace {
 public:
  using State = std::shared_ptr<void>;

  /// The domain must outlive it.
  explicit CFace(const Domain& domain);

  [[nodiscard]] const evomcts_game* game() const;
  /// Good while the position lives. Whoever gets it may change the position.
  [[nodiscard]] State state_of(Position& position) const;

 private:
  const Domain& domain_;
  std::string name_;
  ExportedGame exported_;
};

}  // namespace evomcts
