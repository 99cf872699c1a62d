"""The rules, which are in the library too."""
import ctypes as c
from typing import Optional

from evomcts_player import Code, Interface, Player, open_library

MAX_PLIES = 0
IS_ONE_SIDE = False


class State:
    """A position. No function changes one."""

    def __init__(self, rules: Interface, plies: int) -> None:
        self.rules, self.plies = rules, plies
        self.memory = (c.c_longdouble * (rules.state_size // c.sizeof(c.c_longdouble) + 2))()

    def __del__(self) -> None:
        if self.rules.destroy:
            self.rules.destroy(self.memory)


class Game:
    def __init__(self, seed: Optional[int], megabytes: int) -> None:
        library = open_library()
        library.evomcts_open_game.restype = c.POINTER(Interface)
        self._rules: Interface = library.evomcts_open_game(library.champion_game_options()).contents
        self._player = Player(library, self._rules, seed, megabytes)
        self._listed = (Code * self._rules.max_moves)()
        self.name: str = self._rules.name.decode()
        self.players: int = self._rules.players

    def start(self) -> State:
        state = State(self._rules, 0)
        self._rules.start(c.addressof(self._rules), state.memory)
        return state

    def to_move(self, state: State) -> int:
        """A player from 0, or CHANCE."""
        return int(self._rules.to_move(state.memory))

    def moves(self, state: State) -> list[int]:
        """The legal moves, or chance's outcomes. None once the game is over."""
        if 0 < MAX_PLIES <= state.plies:
            return []
        return list(self._listed[:self._rules.moves(state.memory, self._listed)])

    def play(self, state: State, move: int) -> State:
        if move not in self.moves(state):
            raise ValueError(f"{move!r} is not a legal move")
        after = State(self._rules, state.plies + 1)
        if self._rules.copy:
            self._rules.copy(after.memory, state.memory)
        else:
            c.memmove(after.memory, state.memory, self._rules.state_size)
        self._rules.play(after.memory, move)
        return after

    def result(self, state: State, player: int) -> float:
        """Of a finished game: from 0 for a loss to 1 for a win."""
        if not IS_ONE_SIDE and self._rules.moves(state.memory, self._listed) > 0:
            return 1 / self.players
        return float(self._rules.result(state.memory, player))

    def notation(self, state: State, move: int) -> str:
        text = c.create_string_buffer(str(move).encode(), 512)
        if self._rules.notation:
            self._rules.notation(state.memory, move, text)
        return text.value.decode()

    def best(self, state: State, *, seconds: Optional[float] = None,
             simulations: Optional[int] = None, level: int = 10, variety: float = 0) -> int:
        """The champion's move, or at chance an outcome that is drawn by weight.

        With neither `seconds` nor `simulations` it gets 1,000 simulations. `level` is from 1 to 10,
        and it may play any move whose value is within `variety` of the best.
        """
        if not self.moves(state):
            raise ValueError("the game is over")
        return self._player.best(state.memory, seconds, simulations, level, variety, state.plies)

    def estimate(self) -> float:
        """How the last call of best() found its mover to stand, from 0 to 1."""
        return self._player.estimate()


def load(seed: Optional[int] = None, megabytes: int = 128) -> Game:
    """The seed fixes the player's choices and the outcomes. The memory is for the search."""
    return Game(seed, megabytes)
