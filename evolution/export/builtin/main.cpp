// The shared library libevomcts_games.so: the built-in games behind the C interface.
#include <evomcts/c_interface.hpp>
#include <evomcts/games.hpp>

/// As evomcts_open_game, for the game that the catalogue gives this name.
extern "C" [[gnu::visibility("default")]] const evomcts_game* evomcts_open_builtin(
    const char* name, const char* options) {
  using namespace evomcts;
  const evomcts_game* game = nullptr;
  const auto offer = [&](const char* known, const auto& start) {
    if (std::string_view(name) == known) game = open_as_c_game(known, options, start);
  };
  offer("reversi", start_reversi);
  offer("reversi-plus", start_reversi_plus);
  offer("dodgem", Dodgem::start);
  offer("hex", start_hex);
  offer("connect4", Connect4::start);
  offer("chess", Chess::start);
  offer("carcassonne", Carcassonne::start);
  offer("cotg", Cotg::start);
  return game;
}
