"""The player's search on the rules in Python, which are in the folder game/."""
import ctypes as c
import importlib.util
import itertools
import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, Optional

from evomcts_player import FOLDER, Interface, Player, open_library
from evomcts_rules import Rules, code_of, open_game

MAIN_FILE = ""


class Callbacks:
    """The C interface. A state in C is a serial number, so equal bytes mean equal states."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.game = rules, rules.game
        # By the address of a state in C: its value, and its moves by their codes.
        self.states: dict[int, tuple[Any, dict[int, Any]]] = {}
        self.serials = itertools.count(1)
        self.error: Optional[BaseException] = None
        self.interface = Interface(3, rules.name.encode(), rules.players, 8, rules.max_moves,
                                   rules.rows, rules.columns, rules.kinds, rules.numbers)
        required = {"start", "to_move", "moves", "play", "result", "observe", "copy"}
        fields: Any = Interface._fields_
        for name, kind in fields:
            if name in required | rules.members and hasattr(self, name):
                setattr(self.interface, name, kind(self.guarded(getattr(self, name))))

    def guarded(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """An exception cannot pass through C. It waits for the end of the simulation."""
        def call(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except BaseException as error:
                self.error = self.error or error
                # So that a playout ends, and a weight or a player is still a possible one.
                if function in (self.play, self.guess):
                    self.states[arguments[0]] = self.states[arguments[0]][0], {}
                return int(function == self.weight)
        return call

    def put(self, address: int, state: Any) -> None:
        self.states[address] = state, {code_of(move): move for move in self.rules.moves(state)}
        c.c_uint64.from_address(address).value = next(self.serials)

    def start(self, _: int, address: int) -> None:
        self.put(address, self.game.start())

    def copy(self, address: int, original: int) -> None:
        self.states[address] = self.states[original]
        c.memmove(address, original, 8)

    def to_move(self, address: int) -> Any:
        state, moves = self.states[address]
        mover = self.game.to_move(state)
        return mover if moves or isinstance(mover, int) else 0

    def moves(self, address: int, listed: Any) -> int:
        moves = self.states[address][1]
        if len(moves) > self.rules.max_moves:
            raise ValueError(f"moves() gives {len(moves)} moves, which is more than max_moves")
        for i, code in enumerate(moves):
            listed[i] = code
        return len(moves)

    def play(self, address: int, code: int) -> None:
        state, moves = self.states[address]
        self.put(address, self.game.play(state, moves[code]))

    def result(self, address: int, player: int) -> Any:
        return self.game.result(self.states[address][0], player)

    def observe(self, address: int, player: int, cells: int, numbers: int) -> None:
        view, split = self.rules.view(self.states[address][0], player), 4 * self.rules.numbers
        c.memmove(numbers, view, split)
        c.memmove(cells, view[split:], len(view) - split)

    def move_cells(self, address: int, code: int, start: Any, end: Any) -> None:
        state, moves = self.states[address]
        start[0], end[0] = self.rules.cells_of(state, moves[code])

    def weight(self, address: int, code: int) -> Any:
        state, moves = self.states[address]
        return self.game.weight(state, moves[code])

    def score(self, address: int, player: int) -> Any:
        return self.game.score(self.states[address][0], player)

    def guess(self, address: int, player: int, seed: int) -> None:
        self.put(address, self.game.guess(self.states[address][0], player, seed))

    def next_player(self, address: int) -> Any:
        return self.game.next_player(self.states[address][0])


class Game:
    """States and moves are those of the game's own class, of which `rules` is the object."""

    def __init__(self, seed: Optional[int], megabytes: int) -> None:
        library = open_library()
        folder = os.path.join(FOLDER, "game")
        spec: Any = importlib.util.spec_from_file_location("evomcts_game", f"{folder}/{MAIN_FILE}")
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        sys.path.append(folder)
        spec.loader.exec_module(module)
        self.rules = open_game(module, library.champion_game_options().decode())
        self._rules = Rules(self.rules, os.path.splitext(MAIN_FILE)[0])
        self._callbacks = Callbacks(self._rules)
        self._new_player = partial(Player, library, self._callbacks.interface, seed, megabytes)
        self._player = self._new_player()
        self._given = c.c_uint64()
        self.name: str = self._rules.name
        self.players: int = self._rules.players

    def start(self) -> Any:
        return self.rules.start()

    def to_move(self, state: Any) -> int:
        """A player from 0, or CHANCE."""
        return int(self.rules.to_move(state))

    def moves(self, state: Any) -> list[Any]:
        return self._rules.moves(state)

    def play(self, state: Any, move: Any) -> Any:
        return self.rules.play(state, move)

    def result(self, state: Any, player: int) -> float:
        return float(self.rules.result(state, player))

    def notation(self, state: Any, move: Any) -> str:
        return self._rules.notation(state, move)

    def best(self, state: Any, *, seconds: Optional[float] = None,
             simulations: Optional[int] = None, level: int = 10, variety: float = 0,
             plies: int = 0) -> Any:
        """The champion's move, or at chance an outcome that is drawn by weight.

        With neither `seconds` nor `simulations` it gets 1,000 simulations. `level` is from 1 to 10,
        and it may play any move whose value is within `variety` of the best. That fades with the
        `plies` that the game has had.
        """
        if not self.moves(state):
            raise ValueError("the game is over")
        callbacks, address = self._callbacks, c.addressof(self._given)
        callbacks.put(address, state)
        code = self._player.best(address, seconds, simulations, level, variety, plies,
                                 lambda: callbacks.error is not None)
        error = callbacks.error
        if error is not None:
            # Its tree may hold what the rules never said.
            self._player = self._new_player()
            callbacks.error = None
            raise error
        return callbacks.states[address][1][code]

    def estimate(self) -> float:
        """How the last call of best() found its mover to stand, from 0 to 1."""
        return self._player.estimate()


def load(seed: Optional[int] = None, megabytes: int = 128) -> Game:
    """The seed fixes the player's choices and the outcomes. The memory is for the search."""
    return Game(seed, megabytes)
