// The types of champion.mjs.

/** The moves so far, chance's too. No function changes a state. */
export type State = readonly number[];

/** What `to_move` gives where chance is to move. */
export const CHANCE: -1;

export interface Settings {
  /** Fixes the player's choices, and the outcomes that `best` draws. By default it is random. */
  seed?: number;
  /** The memory for the search; 128 by default. */
  megabytes?: number;
}

/** With neither `seconds` nor `simulations`, a move gets 1,000 simulations. */
export interface Effort {
  seconds?: number;
  simulations?: number;
  /** From 1, a beginner, to 10, the default. */
  level?: number;
  /** It may play any move whose value is within so much of the best, such as 0.05. */
  variety?: number;
}

export interface Advice {
  move: number;
  /** How the player to move stands, from 0 for a loss to 1 for a win. */
  estimate: number;
}

/** As in evomcts_game.h, which has the numbers of the kinds and colours. */
export interface Shape {
  kind: number;
  colour: number;
  x: number;
  y: number;
  width: number;
  height: number;
  text: string;
  name: string;
}

export interface Game {
  readonly name: string;
  readonly players: number;
  /** Whether something is hidden from a player. */
  readonly hides: boolean;
  /** Two players who see everything, of whom one gains what the other loses. */
  readonly is_duel: boolean;
  /** All players get the same result. */
  readonly is_one_side: boolean;
  /** A game that lasts so long is cut off. It may be Infinity. */
  readonly max_plies: number;

  start(): State;
  /** A player from 0, or CHANCE. */
  to_move(state: State): number;
  /** The legal moves, or chance's outcomes. None once the game is over. */
  moves(state: State): number[];
  /** Throws a RangeError if the move is not legal. */
  play(state: State, move: number): State;
  /** Of a finished game: from 0 for a loss to 1 for a win. */
  result(state: State, player: number): number;
  /** Null if the game keeps none. */
  score(state: State, player: number): number|null;
  notation(state: State, move: number): string;

  /** The champion's move, or at chance an outcome that is drawn by weight. */
  best(state: State, effort?: Effort): number;
  /** The same in a worker, which has a player of its own, so that the caller stays alive. */
  think(state: State, effort?: Effort): Promise<Advice>;
  /** Starts both players afresh. */
  reseed(seed: number): void;
  /** A random move or outcome, which is always the same for a whole number as the seed. */
  pick(state: State, seed: number|bigint): number;
  /** Ends the worker, if there is one. */
  close(): void;

  /** The picture for a person in this seat, the lowest shape first. */
  draw(state: State, viewer: number): Shape[];
  /** A text in which the names of the shapes to click for a player's move stand in order. */
  clicks(state: State, move: number): string;
  /** Whether that seat may not be told of this move. */
  is_secret(state: State, move: number, viewer: number): boolean;
}

export function load(settings?: Settings): Promise<Game>;
