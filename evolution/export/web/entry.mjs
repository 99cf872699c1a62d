// Entering a move by clicking named shapes.

/**
 * @typedef {object} Offer A legal move.
 * @property {number} move
 * @property {string} name
 * @property {string[][]} routes The ways to click it. A move without shapes has one, of no clicks.
 */

/**
 * The names that stand in the text, from left to right. Of two at one place, the longer counts.
 * @param {string} text
 * @param {Set<string>} names
 */
function namesIn(text, names) {
  const found = [];
  for (let at = 0; at < text.length;) {
    let end = text.length;
    while (end > at && !names.has(text.slice(at, end))) end--;
    if (end > at) found.push(text.slice(at, end));
    at = Math.max(end, at + 1);
  }
  return found;
}

/**
 * @param {string[][]} parts
 * @returns {string[][]}
 */
function ordersOf(parts) {
  const MOST_PARTS = 4;
  if (parts.length < 2 || parts.length > MOST_PARTS) return [parts.flat()];
  return parts.flatMap(
      (part, i) => ordersOf(parts.filter((_, j) => j !== i)).map((rest) => [...part, ...rest]));
}

/**
 * @param {string} text A move's clicks, whose parts between commas may come in any order.
 * @param {Set<string>} names
 */
export function routesOf(text, names) {
  return ordersOf(text.split(',').map((part) => namesIn(part, names)));
}

/** A move in the making. */
export class Entry {
  /** @param {Offer[]} offers */
  constructor(offers) {
    this.offers = offers;
    /** @type {string[]} */
    this.chosen = [];
  }

  /**
   * The names that may follow these.
   * @param {string[]} clicks
   */
  after(clicks) {
    const routes = this.offers.flatMap((offer) => offer.routes);
    return new Set(routes
                       .filter(
                           (route) => route.length > clicks.length &&
                               clicks.every((name, i) => route[i] === name))
                       .map((route) => route[clicks.length]));
  }

  /** The moves that need no more clicks. Unless one is left alone, buttons decide. */
  get complete() {
    const sofar = this.chosen.join('\n');
    return this.offers.filter(({routes}) => routes.some((route) => route.join('\n') === sofar));
  }

  /**
   * Goes on, takes back or begins anew. Gives the move once there is no doubt of it.
   * @param {string} name
   */
  click(name) {
    if (this.after(this.chosen).has(name)) {
      this.chosen.push(name);
    } else {
      this.chosen = this.chosen.includes(name) ? [] : [name];
    }
    const [only, other] = this.complete;
    const isSettled = this.chosen.length > 0 && !other && this.after(this.chosen).size === 0;
    return isSettled ? only : undefined;
  }
}
