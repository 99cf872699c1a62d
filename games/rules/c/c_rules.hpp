#pragma once

#include <evomcts/evomcts_game.h>

#include <memory>
#include <optional>
#include <string>

#include "base/native_code.hpp"
#include "games/rules/c/code.hpp"
#include "games/rules/description.hpp"

namespace evomcts {

/// What formulas and players know of a C game without running it.
struct GameOutline {
  GameDescription description;
  bool has_score = false;
  std::string name{};
};

/// The code of a game that has the C interface, in whatever language, loaded and opened with some
/// options. All of its positions share it.
struct CRules {
  /// A checked copy of `opened`, in which the members of later ABIs than the game's are zero.
  evomcts_game game{};
  const evomcts_game* opened = nullptr;
  GameOutline outline;

  GameCode code;
  /// As they were given, and without those that begin with "evomcts.", which are not the game's.
  std::string options;
  std::string own_options;
  /// The bytes that were loaded, and the result.
  std::string library;
  LibraryHandle handle;

  /// Compiles and runs the code. Throws an InputError that names the member at fault. Unless the
  /// contest is known, random games show what the options leave open of it.
  static std::shared_ptr<const CRules> load(GameCode code, std::string options,
                                            std::optional<Contest> known = std::nullopt);
  /// Runs none of the code: the game has this outline, and ends after its one move.
  static std::shared_ptr<const CRules> stand_in(GameCode code, std::string options,
                                                GameOutline outline);
};

}  // namespace evomcts
