'use strict';

// The game and the player, from bridge.c in WebAssembly.

const CHANCE = -1;
const NO_CELL = -1;

function sequence(length, at) {
  return Array.from({length}, (_, i) => at(i));
}

// A page has no files and no clock, so each call to the system is answered with "not supported".
function noSystem(module) {
  const NOT_SUPPORTED = 52;
  const imports = {};
  for (const entry of WebAssembly.Module.imports(module)) {
    imports[entry.module] = {...imports[entry.module], [entry.name]: () => NOT_SUPPORTED};
  }
  return imports;
}

class Game {
  static async load(base64) {
    const module = await WebAssembly.compile(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    const {exports} = await WebAssembly.instantiate(module, noSystem(module));
    exports._initialize();
    if (!exports.open()) throw new Error('the game cannot be opened');
    return new Game(exports);
  }

  constructor(c) {
    this.c = c;
    this.name = this.words(c.name());
    this.players = c.players();
    this.hides = c.hides() !== 0;
    this.isDuel = c.isDuel() !== 0;
    this.isOneSide = c.isOneSide() !== 0;
    this.maxPlies = c.maxPlies() || Infinity;
    this.rows = c.rows();
    this.columns = c.columns();
    this.hexes = c.hexes() !== 0;
    this.kindNames = sequence(c.kinds(), (i) => this.words(c.kindName(i)) ?? `kind ${i}`);
    this.numberNames = sequence(c.numbers(), (i) => this.words(c.numberName(i)) ?? `number ${i}`);
    this.cellNames = this.hides ? this.nameCells() : new Map();
  }

  // A board of cards means little without their names. Some random games give each cell the name
  // of the move that only points at it, unless there are moves that disagree.
  nameCells() {
    const PLIES = 2000;
    const names = new Map();
    this.c.restart();
    for (let ply = 0; ply < PLIES; ply++) {
      const moves = this.moves();
      for (const {name, to} of moves.filter(({from, to}) => from === NO_CELL && to !== NO_CELL)) {
        const [short, long] = [name, names.get(to) ?? name].sort((a, b) => a.length - b.length);
        if (!long.startsWith(short)) return new Map();
        names.set(to, short);
      }
      if (moves.length === 0)
        this.c.restart();
      else
        this.c.play(moves[Math.floor(Math.random() * moves.length)].code);
    }
    return names;
  }

  text(address) {
    if (address === 0) return null;
    const bytes = new Uint8Array(this.c.memory.buffer, address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  words(address) {
    return this.text(address)?.replaceAll('_', ' ');
  }

  // The board and the numbers, as this side sees them.
  view(side) {
    this.c.observe(side);
    return {
      cells: sequence(this.rows * this.columns, this.c.cell),
      numbers: sequence(this.numberNames.length, this.c.number),
    };
  }

  // Each with its cells, on the board that the mover sees.
  moves() {
    const c = this.c;
    const side = c.toMove();
    const cell = (code, end) => side === CHANCE ? NO_CELL : c.moveCell(code, end);
    return sequence(c.listMoves(), c.move).map((code) => {
      return {
        code,
        side,
        name: this.text(c.notation(code)),
        from: cell(code, 0),
        to: cell(code, 1)
      };
    });
  }

  drawOutcome(outcomes) {
    const weights = outcomes.map((outcome) => this.c.weight(outcome.code) >>> 0);
    let ticket = Math.random() * weights.reduce((a, b) => a + b);
    return outcomes.find((_, i) => (ticket -= weights[i]) < 0) ?? outcomes[0];
  }
}
