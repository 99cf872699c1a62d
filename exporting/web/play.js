
// A person's game against the champion. After the # of the page's address may come level=3,
// side=1, seed=7 and simulations=500, joined by &.

const TOP_LEVEL = 10;
const THINKING_MS = 1000;
const FRAME_MS = 20;

const byId = (id) => document.getElementById(id);
const wishes = new URLSearchParams(location.hash.slice(1));
const pause = () => new Promise((resolve) => setTimeout(resolve));

// The cells to click for a move, in order. With none, it has only its button.
function clicksFor(move) {
  return [...new Set([move.from, move.to])].filter((cell) => cell !== NO_CELL);
}

class Table {
  constructor(game) {
    this.game = game;
    // It grows whenever the position is taken back, which ends any thinking about the old one.
    this.epoch = 0;
    byId('name').textContent = document.title = game.name;
    byId('level').append(...sequence(TOP_LEVEL, (i) => element('option', {}, String(i + 1))));
    for (const [id, usual] of [['level', '5'], ['side', '0']]) {
      byId(id).value = wishes.get(id);
      byId(id).value ||= usual;
    }
    byId('new').onclick = byId('side').onchange = () => this.newGame();
    byId('undo').onclick = () => this.rewind(this.lastOwnMove());
    byId('hint').onclick = () => this.hint();
    drawLegend(byId('legend'), game);
  }

  newGame() {
    const seed = Number(wishes.get('seed') ?? Math.random() * 2 ** 31);
    if (!this.game.c.newPlayer(seed)) throw new Error('there is no memory for the player');
    this.side = Number(byId('side').value);
    this.record = [];
    this.rewind(0);
  }

  lastOwnMove() {
    return this.record.map((move) => move.side).lastIndexOf(this.side);
  }

  rewind(length) {
    this.epoch++;
    this.record.length = length;
    this.game.c.restart();
    for (const move of this.record) this.game.c.play(move.code);
    this.before = this.game.view(this.side).cells;
    byId('estimate').textContent = '';
    this.letOthersMove();
  }

  play(move) {
    this.record.push(move);
    this.game.c.play(move.code);
  }

  playOwn(move) {
    this.play(move);
    this.before = this.game.view(this.side).cells;
    this.letOthersMove();
  }

  async letOthersMove() {
    for (;;) {
      this.moves = this.game.moves();
      this.chosen = [];
      this.hinted = null;
      if (this.moves.length === 0 || this.moves[0].side === this.side) return this.draw(false);
      const move = this.moves[0].side === CHANCE ? this.game.drawOutcome(this.moves) :
                                                   await this.think(Number(byId('level').value));
      if (move === null) return;
      this.play(move);
    }
  }

  // In slices, so that the page stays alive. Gives null if the position is taken back meanwhile.
  async think(level) {
    const STEP = 8;
    const {epoch, game: {c}} = this;
    const end = wishes.has('simulations') ? Infinity : performance.now() + THINKING_MS;
    let left = Number(wishes.get('simulations') ?? Infinity);
    this.draw(true);
    c.begin(level);
    for (let helps = true; helps && left > 0 && performance.now() < end;) {
      await pause();
      if (epoch !== this.epoch) return null;
      for (const stop = performance.now() + FRAME_MS; helps && left > 0; left -= STEP) {
        if (performance.now() > stop) break;
        helps = c.think(Math.min(STEP, left));
      }
    }
    const chances = this.moves[0].side === this.side ? c.estimate() : 1 - c.estimate();
    byId('estimate').textContent = `The champion gives you ${Math.round(100 * chances)}%.`;
    const best = c.best();
    return this.moves.find((move) => move.code === best);
  }

  async hint() {
    const move = await this.think(TOP_LEVEL);
    if (move === null) return;
    this.hinted = move;
    this.chosen = [];
    this.draw(false);
  }

  // The moves that begin with these clicks.
  matching(clicks) {
    return this.moves.filter((move) => clicks.every((cell, i) => clicksFor(move)[i] === cell));
  }

  click(cell) {
    const goesOn = this.matching([...this.chosen, cell]).length > 0;
    const starts = !this.chosen.includes(cell) && this.matching([cell]).length > 0;
    this.chosen = goesOn ? [...this.chosen, cell] : starts ? [cell] : [];
    // Where several moves have the same cells, their buttons decide.
    const [move, other] = this.matching(this.chosen);
    const complete = this.chosen.length > 0 && clicksFor(move).length === this.chosen.length;
    if (complete && other === undefined) return this.playOwn(move);
    this.draw(false);
  }

  verdict() {
    const lead = this.game.c.result(this.side) - this.game.c.result(1 - this.side);
    return lead > 0 ? 'You win.' : lead < 0 ? 'The champion wins.' : 'The game is drawn.';
  }

  draw(thinking) {
    const {cells, numbers} = this.game.view(this.side);
    const offered = thinking ? [] : this.matching(this.chosen);
    const open = new Set(offered.map((move) => clicksFor(move)[this.chosen.length]));
    const classesOf =
        (cell) => [cells[cell] !== this.before[cell] && 'changed',
                   open.has(cell) && 'open',
                   open.has(cell) && this.chosen.length > 0 && 'target',
                   this.chosen.includes(cell) && 'chosen',
                   this.hinted !== null && clicksFor(this.hinted).includes(cell) && 'hinted',
    ].filter(Boolean);
    drawBoard(byId('board'), this.game, cells, classesOf, (cell) => thinking || this.click(cell));
    drawNumbers(byId('numbers'), this.game, numbers);
    byId('moves').replaceChildren(...offered.map((move) => {
      const className = move === this.hinted ? 'hinted' : '';
      return element('button', {className, onclick: () => this.playOwn(move)}, move.name);
    }));
    byId('record').replaceChildren(...this.record.map((move) => {
      return element('li', {className: move.side === 1 - this.side ? 'theirs' : ''}, move.name);
    }));
    byId('record').scrollTop = byId('record').scrollHeight;
    const over = this.moves.length === 0;
    const prompt = this.hinted !== null ? `Try ${this.hinted.name}.` : 'Your move.';
    byId('status').textContent = thinking ? 'Thinking…' : over ? this.verdict() : prompt;
    byId('hint').disabled = thinking || over;
    byId('undo').disabled = this.lastOwnMove() < 0;
    document.body.dataset.stage = thinking ? 'thinking' : over ? 'over' : 'waiting';
  }
}

function fail(error) {
  byId('status').textContent = `The game has stopped: ${error.message}.`;
  document.body.dataset.stage = 'failed';
}

addEventListener('error', fail);
addEventListener('unhandledrejection', (event) => fail(event.reason));
Game.load(byId('module').textContent).then((game) => new Table(game).newGame());
