"""A game in Python, in the terms of the C interface."""
import ast
import struct
import zlib
from itertools import chain
from typing import Any, Optional

CHANCE = -1
OPTIONAL = ("notation", "move_cells", "weight", "score", "guess", "next_player", "draw")


class BrokenRule(Exception):
    """The game gives an answer that the interface does not allow."""


def open_game(module: Any, options: str) -> Any:
    """The module's Game, to which "size=9,wrap=true" are keyword arguments."""
    def value_of(text: str) -> Any:
        try:
            return ast.literal_eval({"true": "True", "false": "False"}.get(text, text))
        except (ValueError, SyntaxError):
            return text

    if not hasattr(module, "Game"):
        raise BrokenRule("defines no class Game")
    pairs = (option.partition("=") for option in options.split(",") if option.strip())
    return module.Game(**{key.strip(): value_of(text.strip()) for key, _, text in pairs})


def code_of(move: Any) -> int:
    """A whole number is its own code. Any other move has one that is the same in every process."""
    is_plain = isinstance(move, int) and 0 <= move < 1 << 32
    return int(move) if is_plain else zlib.crc32(repr(move).encode())


class Rules:
    def __init__(self, game: Any, usual_name: str) -> None:
        for member in ("players", "start", "to_move", "moves", "play", "result", "observe"):
            if not hasattr(game, member):
                raise BrokenRule(f"the member {member} is missing")
        self.game = game
        self.name = str(getattr(game, "name", usual_name))
        self.players = self.whole("players")
        self.max_moves = self.whole("max_moves", 1024)
        self.rows, self.columns = self.whole("rows"), self.whole("columns")
        self.kinds, self.numbers = self.whole("kinds"), self.whole("numbers")
        self.grid, self.symmetries = self.whole("grid"), self.whole("symmetries")
        self.members = {name for name in OPTIONAL if getattr(game, name, None) is not None}
        self.pack_numbers = struct.Struct(f"{max(0, self.numbers)}f").pack

    def whole(self, member: str, usual: int = 0) -> int:
        value = getattr(self.game, member, usual)
        if not isinstance(value, int) or abs(value) >= 1 << 31:
            raise BrokenRule(f"{member} is {value!r}, but must be a whole number")
        return value

    def moves(self, state: Any) -> list[Any]:
        moves = self.game.moves(state)
        if moves is None:
            raise BrokenRule("moves() gives None, but must give a list, which is empty at the end")
        return moves if isinstance(moves, list) else list(moves)

    def move_with(self, code: int, state: Any) -> Any:
        for move in self.moves(state):
            if code_of(move) == code:
                return move
        raise BrokenRule("moves() gives other moves each time, or their repr() differs")

    def view(self, state: Any, player: int) -> bytes:
        """The numbers and then the cells, which may come as one list or in rows."""
        seen = self.game.observe(state, player)
        try:
            cells, numbers = seen
            if len(cells) > 0 and hasattr(cells[0], "__len__"):
                cells = list(chain.from_iterable(cells))
            board = bytes(cells if isinstance(cells, (list, tuple)) else list(cells))
            if len(board) == self.rows * self.columns:
                return self.pack_numbers(*numbers) + board
        except (TypeError, ValueError, OverflowError, struct.error):
            pass
        raise BrokenRule(f"observe() must give a pair of {self.rows * self.columns} cells from 0 "
                         f"to 255 and {self.numbers} numbers, but gives {seen!r:.200}")

    def cells_of(self, state: Any, move: Any) -> tuple[int, int]:
        ends: tuple[Optional[int], Optional[int]] = self.game.move_cells(state, move)
        start, end = (-1 if cell is None else cell for cell in ends)
        return start, end

    def notation(self, state: Any, move: Any) -> str:
        if "notation" in self.members:
            return str(self.game.notation(state, move))
        words = map(str, move) if isinstance(move, (tuple, list)) else [str(move)]
        return "-".join(words).replace(" ", "")
