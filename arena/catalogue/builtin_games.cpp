#include "arena/catalogue/game_entry.hpp"
#include "games/carcassonne/carcassonne.hpp"
#include "games/chess/chess.hpp"
#include "games/connect4/connect4.hpp"
#include "games/cotg/cotg.hpp"
#include "games/dodgem/dodgem.hpp"
#include "games/hex/swap.hpp"
#include "games/microrts/microrts.hpp"
#include "games/reversi/reversi.hpp"

namespace evomcts {

Catalogue builtin_games() {
  return {
      game_entry("reversi", "Reversi (Othello)", start_reversi),
      game_entry("reversi-plus", "Reversi with 12 corners and a random start", start_reversi_plus),
      game_entry("dodgem", "Dodgem", Dodgem::start),
      game_entry("hex", "Hex", start_hex),
      game_entry("connect4", "Connect Four", Connect4::start),
      game_entry("chess", "chess", Chess::start),
      game_entry("carcassonne", "Carcassonne for two to five", Carcassonne::start),
      game_entry("cotg", "the turn-based combat of Children of the Galaxy", Cotg::start),
      game_entry("microrts", "the real-time combat of microRTS", MicroRts::start),
  };
}

}  // namespace evomcts
