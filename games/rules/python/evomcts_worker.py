"""Answers one thread of evomcts about a game. python_game.cpp describes the messages."""
import importlib.abc
import importlib.util
import linecache
import os
import pickle
import signal
import struct
import sys
import traceback
from array import array
from typing import Any, Optional

from evomcts_rules import CHANCE, OPTIONAL, BrokenRule, Rules, code_of, open_game

LENGTH = struct.Struct("I")
REQUEST = struct.Struct("=IIiQ")
POSITION = struct.Struct("iiiII")
SHAPE = struct.Struct("ii4f64s32s")
NOBODY, NEXT_PLAYER = -1, -2
SHAPES = ("cell", "hex", "crossing", "piece", "card", "die", "text")
COLOURS = ("light", "shaded", "dark", "red", "gold", "green", "clear")


class KeptFiles(importlib.abc.MetaPathFinder, importlib.abc.SourceLoader):
    """Imports the game's files as evomcts has read them, whatever has become of the originals."""

    def __init__(self, origin: str, files: dict[str, bytes]) -> None:
        self.origin = origin
        self.files = {os.path.join(origin, path): text for path, text in files.items()}
        self.paths: dict[str, str] = {}
        for path, text in self.files.items():
            lines = text.decode(errors="replace").splitlines(True)
            linecache.cache[path] = (len(text), None, lines, path)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        stem = os.path.join(self.origin, *name.split("."))
        for file in (self.paths.get(name), f"{stem}/__init__.py", f"{stem}.py"):
            if file is not None and file in self.files:
                self.paths[name] = file
                return importlib.util.spec_from_loader(name, self)
        return None

    def get_filename(self, name: Optional[str] = None) -> str:
        return self.paths[name or ""]

    def get_data(self, path: str) -> bytes:
        return self.files[path]


class Watchdog:
    """Interrupts a call that lasts too long. It counts ticks, since a machine may be suspended."""

    def __init__(self) -> None:
        self.seconds_left = 0
        signal.signal(signal.SIGALRM, self.tick)
        signal.setitimer(signal.ITIMER_REAL, 1, 1)

    def tick(self, *_: Any) -> None:
        self.seconds_left -= 1
        if self.seconds_left == 0:
            raise KeyboardInterrupt("it does not return")


class Worker:
    def __init__(self, bundle: bytes) -> None:
        options, origin, main, *rest = bundle.split(b"\0")
        folder, name = os.fsdecode(origin), os.fsdecode(main)
        self.kept = KeptFiles(folder, dict(zip(map(os.fsdecode, rest[::2]), rest[1::2])))
        # Not by its own name, which may be that of a module that it needs.
        self.kept.paths["evomcts_game"] = os.path.join(folder, name)
        sys.meta_path.insert(0, self.kept)
        game = open_game(importlib.import_module("evomcts_game"), options.decode())
        self.rules = Rules(game, os.path.splitext(name)[0])
        self.game = game
        self.seats = range(self.rules.players)
        self.plays_to_check = 200

    def outline(self) -> bytes:
        rules = self.rules
        members = sum(1 << bit for bit, name in enumerate(OPTIONAL) if name in rules.members)
        names = [rules.name]
        for member, count in (("kind_names", rules.kinds), ("number_names", rules.numbers)):
            given = [str(name) for name in getattr(self.game, member, None) or []]
            if given and len(given) != count:
                raise BrokenRule(f"{member} has {len(given)} names, but must have {count}")
            names.append("\n".join(given))
        sizes = array("i", [rules.players, rules.max_moves, rules.rows, rules.columns, rules.kinds,
                            rules.numbers, rules.grid, rules.symmetries, members])
        return sizes.tobytes() + "".join(name + "\0" for name in names).encode()

    def position(self, state: Any, viewer: int) -> bytes:
        game, rules = self.game, self.rules
        if state is None:
            raise BrokenRule("start(), play() and guess() must return a state, but one gives None")
        moves = rules.moves(state)
        mover = game.to_move(state)
        if not moves and not isinstance(mover, int):
            mover = 0
        elif not isinstance(mover, int):
            raise BrokenRule(f"to_move() gives {mover!r}, but must give a player from 0, or -1")
        try:
            codes, mark = array("I", moves), b"\1"
        except (TypeError, OverflowError):
            codes, mark = array("I", map(code_of, moves)), b"\0"
        after = mover
        if not moves:
            more = self.results(state)
            viewer = NOBODY
        elif mover == CHANCE:
            weighs = "weight" in rules.members
            more = self.numbers("weight", "I", [game.weight(state, move) if weighs else 1
                                                for move in moves])
            after = game.next_player(state) if "next_player" in rules.members else NOBODY
        else:
            more = b""
        if viewer == NEXT_PLAYER:
            viewer = after if after in self.seats else NOBODY
        kept = mark + pickle.dumps(state, 4)
        return b"".join((POSITION.pack(mover, after, viewer, len(moves), len(kept)), kept, codes,
                         more, b"" if viewer == NOBODY else self.view(state, viewer)))

    @staticmethod
    def numbers(member: str, kind: str, values: list[Any]) -> bytes:
        try:
            return array(kind, values).tobytes()
        except (TypeError, OverflowError):
            wanted = "numbers" if kind == "f" else "whole numbers from 1"
            raise BrokenRule(f"{member}() must give {wanted}, but gives {values!r:.200}") from None

    def results(self, state: Any) -> bytes:
        return self.numbers("result", "f", [self.game.result(state, seat) for seat in self.seats])

    def view(self, state: Any, viewer: int) -> bytes:
        seen = self.rules.view(state, viewer)
        if "score" not in self.rules.members:
            return seen
        return self.numbers("score", "f", [self.game.score(state, n) for n in self.seats]) + seen

    def unchanged_by(self, member: str, state: Any, *arguments: Any) -> Any:
        """Calls it. Here each call has a copy, but an exported player shares its states."""
        def looks() -> bytes:
            return pickle.dumps(pickle.loads(pickle.dumps(state)))

        before = looks()
        made = getattr(self.game, member)(state, *arguments)
        if looks() != before:
            raise BrokenRule(f"{member}() changes the state that it is given; return a new one")
        self.plays_to_check -= 1
        return made

    def shapes(self, state: Any, viewer: int) -> bytes:
        def packed(kind: str, x: float, y: float, colour: Any = "light", width: float = 0,
                   height: float = 0, text: Any = "", name: Any = "") -> bytes:
            if kind not in SHAPES or not (isinstance(colour, int) or colour in COLOURS):
                raise BrokenRule(f"draw() gives {kind!r} in {colour!r}; the kinds are {SHAPES}, "
                                 f"and the colours are seats' numbers and {COLOURS}")
            number = len(COLOURS) + colour if isinstance(colour, int) else COLOURS.index(colour)
            return SHAPE.pack(SHAPES.index(kind), number, x, y, width, height,
                              str(text).encode()[:63], str(name).encode()[:31])

        return b"".join(packed(**shape) for shape in self.game.draw(state, viewer))

    def answer(self, request: bytes) -> bytes:
        """By the order of Question."""
        question, code, viewer, seed = REQUEST.unpack_from(request, LENGTH.size)
        if question == 0:
            return self.position(self.game.start(), viewer)
        first = LENGTH.size + REQUEST.size
        state = pickle.loads(request[first + 1:])
        if question == 1:
            move = code if request[first] else self.rules.move_with(code, state)
            if self.plays_to_check > 0:
                return self.position(self.unchanged_by("play", state, move), viewer)
            return self.position(self.game.play(state, move), viewer)
        if question == 2:
            if self.plays_to_check > 0:
                return self.position(self.unchanged_by("guess", state, code, seed), viewer)
            return self.position(self.game.guess(state, code, seed), viewer)
        if question == 3:
            return self.view(state, viewer)
        if question == 4:
            cells = (self.rules.cells_of(state, move) for move in self.rules.moves(state))
            return array("i", [cell for pair in cells for cell in pair]).tobytes()
        if question == 5:
            names = (self.rules.notation(state, move) for move in self.rules.moves(state))
            return "".join(name + "\0" for name in names).encode()
        return self.results(state) if question == 6 else self.shapes(state, viewer)


def described(error: BaseException) -> str:
    """With the game's own part of the traceback, if it has one."""
    if isinstance(error, BrokenRule):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith("<")]
    lines = traceback.format_list(own) + traceback.format_exception_only(type(error), error)
    trace = "".join(lines).rstrip()
    return f"Python raises an exception\nTraceback (most recent call last):\n{trace}"


def serve() -> None:
    # What the game prints or asks for must not meet the messages.
    requests, replies = os.dup(0), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.path[:] = filter(None, sys.path)
    watchdog = Watchdog()
    worker: Optional[Worker] = None
    while request := os.read(requests, 1 << 12):
        while len(request) < LENGTH.size or len(request) < LENGTH.unpack_from(request)[0]:
            request += os.read(requests, 1 << 16) or sys.exit()
        try:
            if worker is None:
                watchdog.seconds_left = 60
                worker = Worker(request[LENGTH.size:])
                reply = b"\1" + worker.outline()
            else:
                watchdog.seconds_left = 10
                reply = b"\1" + worker.answer(request)
        except BaseException as error:
            reply = b"\0" + described(error).encode(errors="replace")
        watchdog.seconds_left = -1
        reply = LENGTH.pack(LENGTH.size + len(reply)) + reply
        while reply:
            reply = reply[os.write(replies, reply):]


if __name__ == "__main__":
    serve()
