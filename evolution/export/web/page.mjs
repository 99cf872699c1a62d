// A person's game against the champion. After the # of the page's address may come level=3, side=1,
// seed=7, variety=0, simulations=500 and pause=0, joined by &.

import {Board} from './board.mjs';
import {CHANCE, load} from './champion.mjs';
import {Course} from './course.mjs';
import {button, html} from './dom.mjs';
import {Entry, routesOf} from './entry.mjs';
import {SEAT, swatchOf} from './picture.mjs';
/** @import {Advice, Game, Shape, State} from './champion.mjs' */
/** @import {Offer} from './entry.mjs' */

const TOP_LEVEL = 10;
const THINKING_MS = 1000;
const DOUBLE_TAP = {
  ms: 350,
  pixels: 20
};

const wishes = new URLSearchParams(location.hash.slice(1));
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const chooser = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (byId(id));

/**
 * @template T
 * @param {string} key
 * @param {T} usual
 */
function wished(key, usual) {
  const number = parseFloat(wishes.get(key) ?? '');
  return number >= 0 && number < Infinity ? number : usual;
}

class Page {
  /** It grows with each change of the position, which ends any thinking about the old one. */
  #epoch = 0;
  /** @type {MouseEvent|null} The last click, if it has made a move. */
  #moving = null;
  #usesKeys = false;
  #entry = new Entry([]);
  /** @type {Offer|undefined} */
  #hinted;
  /** @type {Shape[]} */
  #shapes = [];
  /** @type {Shape[]} Those of just after the person's last move. */
  #before = [];

  /** @param {Game} game */
  constructor(game) {
    this.game = game;
    this.course = new Course(game, 0, 0, []);
    this.board = this.#newBoard();
    byId('name').textContent = document.title = game.name.replaceAll('_', ' ');
    for (let level = 1; level <= TOP_LEVEL; level++)
      byId('level').append(html('option', {}, `${level}`));
    for (let seat = 0; seat < game.players; seat++) {
      byId('side').append(html('option', {value: seat}, `Player ${seat + 1}`));
    }
    byId('seating').hidden = byId('seats').hidden = game.players === 1;
    byId('new').onclick = () => this.#newGame();
    byId('undo').onclick = () =>
        this.#sit(this.course.seed, this.course.state.slice(0, this.course.lastOwnMove));
    byId('hint').onclick = () => this.#hint();
    byId('level').onchange = () => this.#save();
    byId('side').onchange = () => {
      this.board = this.#newBoard();
      this.#sit(this.course.seed, this.course.state);
    };
    byId('all').ontoggle = () => this.#showButtons();
    addEventListener('pointerdown', () => this.#usesKeys = false);
    addEventListener('keydown', (event) => this.#press(event));
  }

  #newBoard() {
    const board = new Board((name, event) => this.#choose(name, event));
    byId('board').replaceChildren(board.element);
    return board;
  }

  /** Takes up the game that this tab has left, if there is one. */
  open() {
    try {
      const {seed, level, seat, moves} = JSON.parse(sessionStorage.getItem(location.href) ?? '');
      this.#select(level, seat);
      this.#sit(seed, moves);
    } catch {
      this.#select(wished('level', 5), wished('side', 0));
      this.#newGame();
    }
  }

  #save() {
    const {seed, seat, state: moves} = this.course;
    try {
      sessionStorage.setItem(
          location.href, JSON.stringify({seed, level: this.#level, seat, moves}));
    } catch {
      // A browser may refuse to keep anything, and the game goes on all the same.
    }
  }

  /**
   * @param {number} level
   * @param {number} seat
   */
  #select(level, seat) {
    chooser('level').selectedIndex = Math.max(0, Math.min(level, TOP_LEVEL) - 1);
    chooser('side').selectedIndex = seat < this.game.players ? seat : 0;
  }

  get #level() {
    return chooser('level').selectedIndex + 1;
  }

  #newGame() {
    this.#sit(Math.floor(wished('seed', Math.random() * 2 ** 32)), []);
  }

  /**
   * @param {number} seed
   * @param {State} moves
   */
  #sit(seed, moves) {
    this.course = new Course(this.game, seed, chooser('side').selectedIndex, moves);
    this.game.reseed(seed);
    this.#letOthersMove();
  }

  async #letOthersMove() {
    const {game, course} = this;
    const epoch = ++this.#epoch;
    this.#before = game.draw(course.state, course.seat);
    byId('estimate').textContent = '';
    while (game.moves(course.state).length > 0 && game.to_move(course.state) !== course.seat) {
      const isChance = game.to_move(course.state) === CHANCE;
      const ms = this.#timeToFollow(isChance);
      if (isChance && ms === 0) {
        course.play(course.outcome());
        continue;
      }
      this.#present([]);
      const pause = new Promise((resolve) => setTimeout(resolve, ms));
      const advice = isChance ? null : await this.#think(this.#level);
      await pause;
      if (epoch !== this.#epoch) return;
      // An opponent's estimate would tell of its hand, and among many it says little of the person.
      if (advice && game.is_duel) this.#showEstimate(1 - advice.estimate);
      course.play(advice ? advice.move : course.outcome());
    }
    this.#present(game.moves(course.state));
  }

  /**
   * How long a position stays before another moves in it. Where hands are hidden all moves take as
   * long, or a quick one would show that it was forced.
   * @param {boolean} isChance
   */
  #timeToFollow(isChance) {
    const {game, course} = this;
    const last = course.plies.at(-1);
    const usual = wished('pause', wishes.has('simulations') ? 0 : game.is_duel ? 600 : 900);
    if (isChance)
      return course.isDealing || last?.isSecret || last?.mover === course.seat ? 0 : usual;
    if (game.hides && this.#level === TOP_LEVEL && usual > 0)
      return Math.max(usual, 1.1 * THINKING_MS);
    return last?.isSecret ? usual / 4 : usual;
  }

  /**
   * @param {number} level
   * @returns {Promise<Advice>}
   */
  #think(level, variety = wished('variety', this.game.hides? 0: 0.05)) {
    const simulations = wished('simulations', undefined);
    const seconds = simulations === undefined ? THINKING_MS / 1000 : undefined;
    return this.game.think(this.course.state, {level, variety, seconds, simulations});
  }

  async #hint() {
    const epoch = this.#epoch;
    byId('status').textContent = 'Thinking…';
    const {move, estimate} = await this.#think(TOP_LEVEL, 0);
    if (epoch !== this.#epoch) return;
    this.#hinted = this.#entry.offers.find((offer) => offer.move === move);
    this.#entry.chosen = [];
    this.#showEstimate(estimate);
    this.#showEntry();
  }

  /** @param {number} estimate */
  #showEstimate(estimate) {
    const percent = Math.round(100 * estimate);
    byId('estimate').textContent = this.game.is_one_side ?
        `The champion expects a result of ${percent}%.` :
        `The champion gives you ${percent}%.`;
  }

  /**
   * Whether this is the second half of a double click, whose first has made a move.
   * @param {Event} event
   */
  #isEcho(event) {
    const first = this.#moving;
    this.#moving = null;
    if (!first || !(event instanceof MouseEvent) || event.detail === 0) return false;
    const isNear = Math.hypot(event.screenX - first.screenX, event.screenY - first.screenY) <
        DOUBLE_TAP.pixels;
    return isNear && (event.detail > 1 || event.timeStamp - first.timeStamp < DOUBLE_TAP.ms);
  }

  /**
   * @param {string|null} name
   * @param {Event} event
   */
  #choose(name, event) {
    if (this.#isEcho(event) || this.#entry.offers.length === 0) return;
    if (name === null) {
      if (this.#entry.chosen.length > 0)
        byId('status').textContent = 'Not there. Go on to a marked place.';
      return;
    }
    const offer = this.#entry.click(name);
    return offer ? this.#playOwn(offer, event) : this.#showEntry();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    this.#usesKeys = true;
    if (event.target instanceof HTMLSelectElement || event.altKey || event.ctrlKey || event.metaKey)
      return;
    if (event.key === 'Escape') {
      this.#entry.chosen = [];
      this.#showEntry();
    }
    if (!event.key.startsWith('Arrow') || event.defaultPrevented) return;
    const offer = this.#entry.offers.find(({name}) => `arrow${name}` === event.key.toLowerCase());
    if (offer) this.#playOwn(offer, event);
    if (offer || this.board.focus()) event.preventDefault();
  }

  /**
   * @param {Offer} offer
   * @param {Event} event
   */
  #playOwn({move}, event) {
    this.#moving = event instanceof MouseEvent ? event : null;
    this.course.play(move);
    this.#letOthersMove();
  }

  /**
   * Shows the position.
   * @param {number[]} moves Those that the person may now make.
   */
  #present(moves) {
    const {game, course} = this;
    this.#shapes = game.draw(course.state, course.seat);
    const names = new Set(this.#shapes.map(({name}) => name));
    this.#entry = new Entry(moves.map((move) => ({
                                        move,
                                        name: game.notation(course.state, move),
                                        routes: routesOf(game.clicks(course.state, move), names),
                                      })));
    this.#hinted = undefined;
    this.#save();
    this.#showRecord();
    this.#showEntry();
  }

  #showRecord() {
    const {course} = this;
    const nameOf = (/** @type {number} */ seat) =>
        [...seat === CHANCE ? [] : [swatchOf(SEAT + seat)], course.nameOf(seat)];
    byId('seats').replaceChildren(
        ...Array.from({length: this.game.players}, (_, seat) => html('span', {}, ...nameOf(seat))));
    byId('record').replaceChildren(...course.turns().map(
        ({mover, names}, i) => html(
            'li', {}, html('span', {class: 'number'}, `${i + 1}`),
            html('span', {}, ...nameOf(mover)), html('span', {class: 'moves'}, names.join(' ')))));
    byId('record').scrollTop = byId('record').scrollHeight;
    const news = course.isDealing ? [] : course.turns(course.lastOwnMove + 1).slice(-3);
    byId('news').textContent =
        news.map(({mover, names}) => `${course.nameOf(mover)}: ${names.join(' ')}`).join(' · ');
  }

  #showButtons() {
    const buttonOf = (/** @type {Offer} */ offer) => button(
        offer.name, (event) => this.#isEcho(event) || this.#playOwn(offer, event),
        offer === this.#hinted ? {class: 'hinted'} : {});
    const {complete, offers} = this.#entry;
    byId('moves').replaceChildren(...complete.map(buttonOf));
    byId('every').replaceChildren(
        ...(byId('all').hasAttribute('open') ? offers : []).map(buttonOf));
  }

  #showEntry() {
    const {game, course} = this;
    const isOver = game.moves(course.state).length === 0;
    const waits = this.#entry.offers.length > 0;
    this.board.show(this.#shapes, this.#before, this.#entry, this.#hinted?.routes[0] ?? []);
    this.#showButtons();
    if (isOver) byId('estimate').textContent = '';
    byId('status').textContent = isOver ? course.verdict() :
        waits                           ? this.#prompt() :
                                          `${course.nameOf(game.to_move(course.state))} is to move…`;
    byId('hint').toggleAttribute('disabled', !waits);
    byId('undo').toggleAttribute('disabled', course.lastOwnMove < 0);
    document.body.dataset.stage = isOver ? 'over' : waits ? 'waiting' : 'thinking';
    // What had the keyboard has just been drawn anew.
    const hasLostKeys = this.#usesKeys && document.activeElement === document.body;
    if (hasLostKeys && !this.board.focus()) byId('moves').querySelector('button')?.focus();
  }

  #prompt() {
    const chosen = this.#entry.chosen.filter((name) => !name.startsWith('#'));
    if (chosen.length > 0) return `Your move: ${chosen.join(' ')} …`;
    return this.#hinted ? `Try ${this.#hinted.name}.` : 'Your move.';
  }
}

/** @param {{message: string}} error */
function fail(error) {
  byId('status').textContent = `The game has stopped: ${error.message}.`;
  document.body.dataset.stage = 'failed';
}

addEventListener('error', fail);
addEventListener('unhandledrejection', (event) => fail(event.reason));
addEventListener('hashchange', () => location.reload());
load().then((game) => new Page(game).open());
