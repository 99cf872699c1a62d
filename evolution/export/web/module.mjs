// A game and its champion, exported by evomcts, for Node and browsers. champion.d.mts has the
// types.

/** @import {Advice, Effort, Game, Settings, Shape, State} from './champion.mjs' */

/** In base 64. */
const WASM = ''; /* @wasm */

export const CHANCE = -1;

/**
 * One instance of the WebAssembly. It names nothing outside itself, so a worker can get its text.
 */
class Engine {
  /**
   * @param {WebAssembly.Module} module
   * @param {Required<Settings>} settings
   */
  static async open(module, settings) {
    // There are no files and no clock, so each call to the system is answered "not supported".
    const NOT_SUPPORTED = 52;
    /** @type {WebAssembly.Imports} */
    const imports = {};
    for (const entry of WebAssembly.Module.imports(module)) {
      imports[entry.module] = {...imports[entry.module], [entry.name]: () => NOT_SUPPORTED};
    }
    return new this((await WebAssembly.instantiate(module, imports)).exports, settings);
  }

  /**
   * @param {WebAssembly.Exports} exports
   * @param {Required<Settings>} settings
   */
  constructor(exports, settings) {
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.c = /** @type {Record<string, (...numbers: (number|bigint)[]) => number>} */ (exports);
    this.settings = settings;
    this.hasPlayer = false;
    /** @type {number[]} The moves that lead to the one state that the WebAssembly holds. */
    this.played = [];
    this.c._initialize();
    if (!this.c.open()) throw new Error('the game cannot be opened');
  }

  /**
   * The functions, once they are about this state.
   * @param {State} state
   */
  at(state) {
    if (this.played.some((move, ply) => move !== state[ply])) {
      this.c.restart();
      this.played = [];
    }
    for (const move of state.slice(this.played.length)) {
      if (!this.listMoves().includes(move)) throw new RangeError(`${move} is not a legal move`);
      this.c.play(move);
      this.played.push(move);
    }
    return this.c;
  }

  listMoves() {
    const count = this.c.listMoves();
    return new Uint32Array(this.memory.buffer, this.c.moves(), count);
  }

  /** @param {number} address */
  text(address) {
    const bytes = new Uint8Array(this.memory.buffer, address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** @param {number} seed */
  reseed(seed) {
    this.settings = {...this.settings, seed};
    this.hasPlayer = false;
  }

  /**
   * @param {State} state
   * @param {Effort} effort
   * @returns {Advice}
   */
  advise(state, {seconds, simulations, level = 10, variety = 0}) {
    const c = this.at(state);
    if (c.listMoves() === 0) throw new RangeError('the game is over');
    this.hasPlayer ||=
        c.newPlayer(this.settings.megabytes * 2 ** 20, BigInt(this.settings.seed)) !== 0;
    if (!this.hasPlayer) throw new Error('there is no memory for the player');
    const end = performance.now() + 1000 * (seconds ?? Infinity);
    let left = simulations ?? (seconds === undefined ? 1000 : Infinity);
    const step = seconds === undefined ? left : 8;
    c.begin(level, variety, state.length);
    while (c.think(Math.min(step, left)) && (left -= step) > 0 && performance.now() < end);
    return {move: c.best() >>> 0, estimate: c.estimate()};
  }
}

/**
 * @typedef {object} Question
 * @property {WebAssembly.Module} module
 * @property {Required<Settings>} settings
 * @property {number} epoch It grows with each new seed.
 * @property {State} state
 * @property {Effort} effort
 * @property {MessagePort} port For the answer.
 */

/**
 * What a worker does with each question. It too names nothing outside itself.
 * @param {typeof Engine} Class
 */
function answerer(Class) {
  /** @type {Promise<Engine>|undefined} */
  let opening;
  let known = 0;
  return async (/** @type {Question} */ {module, settings, epoch, state, effort, port}) => {
    try {
      const engine = await (opening ??= Class.open(module, settings));
      if (epoch !== known) engine.reseed(settings.seed);
      known = epoch;
      port.postMessage(engine.advise(state, effort));
    } catch (error) {
      port.postMessage(error);
    }
  };
}

/**
 * @typedef {object} Thread
 * @property {(question: Question, moved: MessagePort[]) => void} postMessage
 * @property {() => unknown} terminate
 */

/** @returns {Promise<Thread>} */
async function startWorker() {
  const answer = `const answer = (${answerer})(${Engine});`;
  if (typeof Worker !== 'undefined') {
    const source = `${answer} onmessage = (event) => answer(event.data);`;
    return new Worker(URL.createObjectURL(new Blob([source], {type: 'text/javascript'})));
  }
  // In a variable, so that a bundler for browsers does not look for it.
  const name = 'node:worker_threads';
  const source = `${answer} import('${name}').then((n) => n.parentPort.on('message', answer));`;
  const worker = new (await import(name)).Worker(source, {eval: true});
  worker.unref();
  return worker;
}

/** @implements {Game} */
class Champion {
  #module;
  #engine;
  /** @type {Promise<Thread>|undefined} */
  #worker;
  #epoch = 0;

  /**
   * @param {WebAssembly.Module} module
   * @param {Engine} engine
   */
  constructor(module, engine) {
    this.#module = module;
    this.#engine = engine;
    this.name = engine.text(engine.c.name());
    this.players = engine.c.players();
    this.hides = engine.c.hides() !== 0;
    this.is_duel = engine.c.isDuel() !== 0;
    this.is_one_side = engine.c.isOneSide() !== 0;
    this.max_plies = engine.c.maxPlies() || Infinity;
  }

  start() {
    return Object.freeze([]);
  }

  /** @type {Game['to_move']} */
  to_move(state) {
    return this.#engine.at(state).toMove();
  }

  /** @type {Game['moves']} */
  moves(state) {
    this.#engine.at(state);
    return state.length < this.max_plies ? [...this.#engine.listMoves()] : [];
  }

  /** @type {Game['play']} */
  play(state, move) {
    const next = Object.freeze([...state, move]);
    this.#engine.at(next);
    return next;
  }

  /** @type {Game['result']} */
  result(state, player) {
    const c = this.#engine.at(state);
    const isDrawn = state.length >= this.max_plies && !this.is_one_side && c.listMoves() > 0;
    return isDrawn ? 1 / this.players : c.result(player);
  }

  /** @type {Game['score']} */
  score(state, player) {
    const score = this.#engine.at(state).score(player);
    return score < 0 ? null : score;
  }

  /** @type {Game['notation']} */
  notation(state, move) {
    return this.#engine.text(this.#engine.at(state).notation(move));
  }

  /** @type {Game['best']} */
  best(state, effort = {}) {
    return this.#engine.advise(state, effort).move;
  }

  /** @type {Game['think']} */
  async think(state, effort = {}) {
    const {port1, port2: port} = new MessageChannel();
    const {settings} = this.#engine;
    const question = {module: this.#module, settings, epoch: this.#epoch, state, effort, port};
    (await (this.#worker ??= startWorker())).postMessage(question, [port]);
    const answer = await new Promise((resolve) => port1.onmessage = ({data}) => resolve(data));
    port1.close();
    if (answer instanceof Error) throw answer;
    return answer;
  }

  /** @type {Game['reseed']} */
  reseed(seed) {
    this.#engine.reseed(seed);
    this.#epoch++;
  }

  /** @type {Game['pick']} */
  pick(state, seed) {
    if (this.moves(state).length === 0) throw new RangeError('the game is over');
    return this.#engine.c.pick(BigInt(seed)) >>> 0;
  }

  close() {
    this.#worker?.then((worker) => worker.terminate());
    this.#worker = undefined;
  }

  /** @type {Game['draw']} */
  draw(state, viewer) {
    const BYTES = 120;
    const engine = this.#engine;
    return Array.from({length: engine.at(state).draw(viewer)}, (_, i) => {
      const address = engine.c.shapes() + BYTES * i;
      const [kind, colour] = new Int32Array(engine.memory.buffer, address, 2);
      const [x, y, width, height] = new Float32Array(engine.memory.buffer, address + 8, 4);
      const [text, name] = [engine.text(address + 24), engine.text(address + 88)];
      return /** @type {Shape} */ ({kind, colour, x, y, width, height, text, name});
    });
  }

  /** @type {Game['clicks']} */
  clicks(state, move) {
    return this.#engine.text(this.#engine.at(state).clicks(move));
  }

  /** @type {Game['is_secret']} */
  is_secret(state, move, viewer) {
    return this.#engine.at(state).isSecret(move, viewer) !== 0;
  }
}

/**
 * @param {Settings} settings
 * @returns {Promise<Game>}
 */
export async function load({seed = Math.floor(Math.random() * 2 ** 32), megabytes = 128} = {}) {
  const module = await WebAssembly.compile(Uint8Array.from(atob(WASM), (c) => c.charCodeAt(0)));
  return new Champion(module, await Engine.open(module, {seed, megabytes}));
}
