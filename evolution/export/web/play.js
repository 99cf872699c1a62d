
// A person's game against the champion. After the # of the page's address may come level=3,
// side=1, seed=7 and simulations=500, joined by &.

const TOP_LEVEL = 10;
const THINKING_MS = 1000;
const FRAME_MS = 20;
// The time to follow a move, where several opponents make them.
const SHOWING_MS = 400;
const SEATS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

const byId = (id) => document.getElementById(id);
const wishes = new URLSearchParams(location.hash.slice(1));
const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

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
    byId('side').append(...sequence(game.players, (i) => element('option', {value: i}, SEATS[i])));
    for (const [id, usual] of [['level', '5'], ['side', '0']]) {
      byId(id).value = wishes.get(id);
      byId(id).value ||= usual;
    }
    if (game.players === 1) byId('side').parentElement.style.display = 'none';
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
    this.record.push({...move, secret: this.game.c.isSecret(move.code, this.side)});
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
      this.isCutOff = this.moves.length > 0 && this.record.length >= this.game.maxPlies;
      if (this.isCutOff) this.moves = [];
      this.chosen = [];
      this.hinted = null;
      if (this.moves.length === 0 || this.moves[0].side === this.side) return this.draw(false);
      const move =
          this.moves[0].side === CHANCE ? this.game.drawOutcome(this.moves) : await this.answer();
      if (move === null) return;
      this.play(move);
    }
  }

  // An opponent's move, or null as for think(). Where hands are hidden every move takes as long, or
  // a quick one would show that it was forced.
  async answer() {
    const {epoch, game} = this;
    const level = Number(byId('level').value);
    const least = game.hides && level === TOP_LEVEL ? THINKING_MS + 2 * FRAME_MS : SHOWING_MS;
    const end = performance.now() + least;
    const move = await this.think(level);
    const waits = !game.isDuel && !wishes.has('simulations');
    if (waits) await pause(end - performance.now());
    return epoch === this.epoch ? move : null;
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
    this.showEstimate();
    const best = c.best();
    return this.moves.find((move) => move.code === best);
  }

  // An opponent's estimate would tell of its hand, and among many it says little of the person.
  showEstimate() {
    const {c, isDuel, isOneSide, hides} = this.game;
    const own = this.moves[0].side === this.side || (isOneSide && !hides);
    const chances = Math.round(100 * (own ? c.estimate() : 1 - c.estimate()));
    const words = isOneSide ? `The champion expects a result of ${chances}%.` :
                              `The champion gives you ${chances}%.`;
    byId('estimate').textContent = own || isDuel ? words : '';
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
    const {c, players, isOneSide, maxPlies} = this.game;
    if (this.isCutOff && !isOneSide) return `The game is drawn after ${maxPlies} plies.`;
    const results = sequence(players, c.result);
    const result = `Your result is ${Math.round(100 * results[this.side])}%.`;
    const score = c.score(this.side);
    if (isOneSide) return score < 0 ? result : `${result} Your score is ${score}.`;
    const isGraded = results.some((one) => !Number.isInteger(2 * one)) && players === 2;
    return isGraded ? `${this.winners(results)} ${result}` : this.winners(results);
  }

  winners(results) {
    const winners = SEATS.filter((_, side) => results[side] === Math.max(...results));
    if (winners.length === results.length) return 'The game is drawn.';
    if (winners.includes(SEATS[this.side]))
      return winners.length > 1 ? 'You share the win.' : 'You win.';
    return results.length > 2 ? `The champion wins, playing ${winners.join(' and ')}.` :
                                'The champion wins.';
  }

  // A secret outcome of chance is left out, and a secret move of a player has no name.
  drawRecord() {
    const told = this.record.filter((move) => !move.secret || move.side !== CHANCE);
    byId('record').replaceChildren(...told.map(({side, name, secret}) => {
      const theirs = side !== this.side && side !== CHANCE;
      const item = element('li', {className: theirs ? 'theirs' : ''}, secret ? '?' : name);
      if (!this.game.isDuel)
        item.dataset.seat = side === this.side ? 'you' : SEATS[side] ?? 'chance';
      return item;
    }));
    byId('record').scrollTop = byId('record').scrollHeight;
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
    this.drawRecord();
    const over = this.moves.length === 0;
    const prompt = this.hinted !== null ? `Try “${this.hinted.name}”.` : 'Your move.';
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
