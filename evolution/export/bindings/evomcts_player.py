"""A game and its champion, exported by evomcts. It needs only the player's library beside it.

    game = champion.load()
    state = game.start()
    while game.moves(state):
        state = game.play(state, game.best(state, seconds=0.1, level=5))
"""
import ctypes as c
import math
import os
import random
import time
from collections.abc import Callable
from typing import Any, Optional

CHANCE = -1
FOLDER = os.path.dirname(os.path.abspath(__file__))
Address, Code, Int, Function = c.c_void_p, c.c_uint32, c.c_int, c.CFUNCTYPE


class Interface(c.Structure):
    """The struct evomcts_game, up to the last member that a player calls."""

    _fields_ = [
        ("abi", Code), ("name", c.c_char_p), ("players", Int), ("state_size", c.c_size_t),
        ("max_moves", Int), ("rows", Int), ("columns", Int), ("kinds", Int), ("numbers", Int),
        ("start", Function(None, Address, Address)),
        ("to_move", Function(Int, Address)),
        ("moves", Function(Int, Address, c.POINTER(Code))),
        ("play", Function(None, Address, Code)),
        ("result", Function(c.c_float, Address, Int)),
        ("observe", Function(None, Address, Int, Address, Address)),
        ("grid", Int), ("symmetries", Code), ("kind_names", Address), ("number_names", Address),
        ("notation", Function(None, Address, Code, c.c_char_p)),
        ("move_cells", Function(None, Address, Code, c.POINTER(Int), c.POINTER(Int))),
        ("weight", Function(Code, Address, Code)),
        ("score", Function(c.c_float, Address, Int)),
        ("guess", Function(None, Address, Int, c.c_uint64)),
        ("copy", Function(None, Address, Address)),
        ("destroy", Function(None, Address)),
        ("context", Address),
        ("next_player", Function(Int, Address)),
    ]


def open_library() -> Any:
    names = ("libplayer.so", "libplayer.dylib", "player.dll")
    paths = [os.path.join(FOLDER, name) for name in names]
    library: Any = c.CDLL(next((path for path in paths if os.path.exists(path)), paths[0]))
    signatures: list[tuple[Any, ...]] = [
        (library.champion_game_options, c.c_char_p),
        (library.champion_create, Address, c.POINTER(Interface), c.c_size_t, c.c_uint64),
        (library.champion_destroy, None, Address),
        (library.champion_set_level, None, Address, Int),
        (library.champion_set_variety, None, Address, c.c_double, Int),
        (library.champion_begin, None, Address, Address),
        (library.champion_think, Int, Address, Int),
        (library.champion_best, Code, Address),
        (library.champion_estimate, c.c_double, Address),
    ]
    for function, result, *arguments in signatures:
        function.restype, function.argtypes = result, arguments
    return library


class Player:
    """The search. One thread at a time may use it."""

    def __init__(self, library: Any, game: Interface, seed: Optional[int], megabytes: int) -> None:
        self.library, self.game = library, game
        seed = random.getrandbits(64) if seed is None else seed
        self.handle = library.champion_create(game, megabytes << 20, seed)
        if not self.handle:
            raise RuntimeError("the player is for another game, or there is no memory for it")

    def __del__(self) -> None:
        self.library.champion_destroy(self.handle)

    def best(self, state: Any, seconds: Optional[float], simulations: Optional[int], level: int,
             variety: float, plies: int, has_failed: Callable[[], bool] = bool) -> int:
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        left = simulations if simulations is not None else 1000 if seconds is None else math.inf
        step = left if seconds is None else 8
        self.library.champion_set_level(self.handle, level)
        self.library.champion_set_variety(self.handle, variety, plies)
        self.library.champion_begin(self.handle, state)
        while self.library.champion_think(self.handle, min(step, left)):
            left -= step
            if left <= 0 or time.monotonic() >= end or has_failed():
                break
        return int(self.library.champion_best(self.handle))

    def estimate(self) -> float:
        return float(self.library.champion_estimate(self.handle))
