"""An exported champion plays itself, at level 10 against level 3, in a game without chance.

    evomcts export reversi-strong --out champion --library
    python3 use_player.py champion/libplayer.so
"""
import ctypes as c
import sys


class Game(c.Structure):
    """The first members of evomcts_game, which are all that playing needs."""

    _fields_ = [
        ("abi", c.c_uint32),
        ("name", c.c_char_p),
        ("players", c.c_int),
        ("state_size", c.c_size_t),
        ("max_moves", c.c_int),
        ("shape", c.c_int * 4),
        ("start", c.CFUNCTYPE(None, c.c_void_p, c.c_void_p)),
        ("to_move", c.CFUNCTYPE(c.c_int, c.c_void_p)),
        ("moves", c.CFUNCTYPE(c.c_int, c.c_void_p, c.c_void_p)),
        ("play", c.CFUNCTYPE(None, c.c_void_p, c.c_uint32)),
        ("result", c.CFUNCTYPE(c.c_float, c.c_void_p, c.c_int)),
    ]


def main(path: str) -> None:
    library = c.CDLL(path)
    library.champion_game_options.restype = c.c_char_p
    library.evomcts_open_game.restype = c.POINTER(Game)
    library.champion_create.restype = c.c_void_p
    library.champion_best.restype = c.c_uint32
    library.champion_estimate.restype = c.c_double

    opened = library.evomcts_open_game(library.champion_game_options())
    game = opened.contents
    player = c.c_void_p(library.champion_create(opened, c.c_size_t(64 << 20), c.c_uint64(1)))
    state = (c.c_longdouble * (game.state_size // c.sizeof(c.c_longdouble) + 1))()
    moves = (c.c_uint32 * game.max_moves)()
    game.start(opened, state)
    while game.moves(state, moves) > 0:
        library.champion_set_level(player, 10 if game.to_move(state) == 0 else 3)
        library.champion_begin(player, state)
        library.champion_think(player, 1000)
        move = library.champion_best(player)
        print(f"{move}, with chances of {library.champion_estimate(player):.0%}")
        game.play(state, move)
    print(f"The first player's result is {game.result(state, 0):g}.")
    library.champion_destroy(player)


if __name__ == "__main__":
    main(sys.argv[1])
