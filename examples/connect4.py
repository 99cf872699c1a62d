"""Connect Four. The players take turns to drop a disc into one of seven columns of six. Four in a
row, column or diagonal win, and a full board is a draw."""
from typing import Any, Optional

ROWS, COLUMNS = 6, 7
# The cells from the bottom row up, each 0 or 1 + its player; the player to move; who has won.
State = tuple[bytes, int, Optional[int]]


def lines_through(cell: int) -> list[slice]:
    """The row, the column and the two diagonals."""
    row, column = divmod(cell, COLUMNS)
    lines = []
    for up, right in ((0, 1), (1, 0), (1, 1), (1, -1)):
        cells = [(row + i * up) * COLUMNS + column + i * right for i in range(-3, 4)
                 if 0 <= row + i * up < ROWS and 0 <= column + i * right < COLUMNS]
        lines.append(slice(cells[0], cells[-1] + 1, up * COLUMNS + right))
    return lines


LINES = [lines_through(cell) for cell in range(ROWS * COLUMNS)]
SWAP_COLOURS = bytes.maketrans(b"\1\2", b"\2\1")


class Game:
    players = 2
    rows, columns, kinds = ROWS, COLUMNS, 3
    kind_names = ["empty", "own", "enemy"]
    symmetries = 1  # Left and right may be exchanged.

    def start(self) -> State:
        return bytes(ROWS * COLUMNS), 0, None

    def to_move(self, state: State) -> int:
        return state[1]

    def moves(self, state: State) -> list[int]:
        board, _, winner = state
        top = board[-COLUMNS:]
        return [column for column in range(COLUMNS) if not top[column]] if winner is None else []

    def play(self, state: State, column: int) -> State:
        board, player, _ = state
        cell = column + COLUMNS * board[column::COLUMNS].index(0)
        disc = bytes([1 + player])
        board = board[:cell] + disc + board[cell + 1:]
        has_won = any(4 * disc in board[line] for line in LINES[cell])
        return board, 1 - player, player if has_won else None

    def result(self, state: State, player: int) -> float:
        return 0.5 if state[2] is None else float(state[2] == player)

    def observe(self, state: State, player: int) -> tuple[bytes, list[float]]:
        return state[0] if player == 0 else state[0].translate(SWAP_COLOURS), []

    def notation(self, state: State, column: int) -> str:
        return str(1 + column)

    def draw(self, state: State, viewer: int) -> list[dict[str, Any]]:
        shapes: list[dict[str, Any]] = []
        for column in range(COLUMNS):
            shapes += [dict(kind="cell", x=column, y=-row, name=1 + column) for row in range(ROWS)]
            shapes.append(dict(kind="text", x=column, y=1, text=1 + column))
        for cell, disc in enumerate(state[0]):
            if disc:
                shapes.append(dict(kind="piece", x=cell % COLUMNS, y=-(cell // COLUMNS),
                                   colour=disc - 1))
        return shapes
