// One game's course, as the person's seat knows it.

import {CHANCE} from './champion.mjs';
/** @import {Game, State} from './champion.mjs' */

/**
 * @typedef {object} Ply
 * @property {number} mover
 * @property {string} name
 * @property {boolean} isSecret
 */

export class Course {
  /**
   * @param {Game} game
   * @param {number} seed It fixes the deals and the dice.
   * @param {number} seat
   * @param {State} moves
   */
  constructor(game, seed, seat, moves) {
    this.game = game;
    this.seed = seed;
    this.seat = seat;
    this.state = game.start();
    /** @type {Ply[]} */
    this.plies = [];
    for (const move of moves) this.play(move);
  }

  /** @param {number} move */
  play(move) {
    const {game, state} = this;
    // First, since it refuses an illegal move.
    const next = game.play(state, move);
    this.plies.push({
      mover: game.to_move(state),
      name: game.notation(state, move),
      isSecret: game.is_secret(state, move, this.seat),
    });
    this.state = next;
  }

  /** The n-th event of a seed is always the same, so neither undoing nor reloading rolls anew. */
  outcome() {
    const events = this.plies.filter(({mover}) => mover === CHANCE).length;
    return this.game.pick(this.state, BigInt(this.seed) << 32n | BigInt(events));
  }

  /** Its ply, or -1. */
  get lastOwnMove() {
    return this.plies.map(({mover}) => mover).lastIndexOf(this.seat);
  }

  get isDealing() {
    return this.plies.every(({mover}) => mover === CHANCE);
  }

  /** @param {number} seat */
  nameOf(seat) {
    if (seat === CHANCE) return 'Chance';
    return `Player ${seat + 1}${seat === this.seat ? ' (you)' : ''}`;
  }

  /**
   * From this ply on, with what one mover has done in a row put together. A secret outcome of
   * chance is left out, and a secret move has no name.
   */
  turns(first = 0) {
    /** @type {{mover: number, names: string[]}[]} */
    const turns = [];
    for (const {mover, name, isSecret} of this.plies.slice(first)) {
      if (isSecret && mover === CHANCE) continue;
      if (turns.at(-1)?.mover !== mover) turns.push({mover, names: []});
      turns.at(-1)?.names.push(isSecret ? '?' : name);
    }
    return turns;
  }

  /** Once it is over. */
  verdict() {
    const {game, state, seat} = this;
    const results = Array.from({length: game.players}, (_, player) => game.result(state, player));
    const result = `Your result is ${Math.round(100 * results[seat])}%.`;
    const score = game.score(state, seat);
    if (game.is_one_side) return score === null ? result : `${result} Your score is ${score}.`;
    const winners =
        [...results.keys()].filter((player) => results[player] === Math.max(...results));
    const limit = state.length >= game.max_plies ? ` after ${game.max_plies} plies` : '';
    const who = winners.length === game.players ?
        `The game is drawn${limit}.` :
        `${winners.map((player) => this.nameOf(player)).join(' and ')} ${
            winners.length > 1 ? 'share the win' : 'wins'}.`;
    const isGraded = game.players === 2 && !Number.isInteger(2 * results[seat]);
    return isGraded ? `${who} ${result}` : who;
  }
}
