// The picture, with the places on it that take a click or a key.

import {svg} from './dom.mjs';
import {CARD, CLEAR, Easel, outlineOf} from './picture.mjs';
/** @import {Shape} from './champion.mjs' */
/** @import {Entry} from './entry.mjs' */

/** @type {Record<string, number[]|undefined>} */
const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1]
};
/** Of more places to begin a move, none is marked. */
const MOST_MARKED = 16;

export class Board {
  /** @type {{shape: Shape, element: SVGElement}[]} */
  #spots = [];
  /** Where the keyboard has last been. */
  #cursor = {x: 0, y: 0};
  #easel = new Easel();
  element = this.#easel.element;

  /** @param {(name: string|null, event: Event) => void} choose Gets null for any other place. */
  constructor(choose) {
    const nameAt = (/** @type {Event} */ event) =>
        /** @type {Element} */ (event.target).getAttribute('data-name');
    this.element.addEventListener('click', (event) => choose(nameAt(event), event));
    this.element.addEventListener('keydown', (event) => {
      const way = ARROWS[event.key];
      const presses = event.key === 'Enter' || event.key === ' ';
      if (way || presses) event.preventDefault();
      if (way) this.focus(way);
      if (presses && !event.repeat) choose(nameAt(event), event);
    });
  }

  /**
   * @param {Shape[]} shapes
   * @param {Shape[]} before
   * @param {Entry} entry
   * @param {string[]} hinted
   */
  show(shapes, before, entry, hinted) {
    this.#easel.show(shapes, before);
    const [next, first] = [entry.after(entry.chosen), entry.after([])];
    const visible = shapes.filter(({name, colour}) => next.has(name) && colour !== CLEAR);
    const marksAll = entry.chosen.length > 0 || next.size <= MOST_MARKED;
    const isMarked = (/** @type {Shape} */ shape) => next.has(shape.name) &&
        (marksAll || shape.kind === CARD ||
         (visible.length <= MOST_MARKED && visible.includes(shape)));
    this.#spots = [];
    for (const shape of shapes) {
      const {name} = shape;
      if (!next.has(name) && !first.has(name) && !entry.chosen.includes(name)) continue;
      const classes = {
        spot: true,
        open: next.has(name),
        marked: isMarked(shape),
        chosen: entry.chosen.includes(name),
        hinted: hinted.includes(name),
      };
      const element = outlineOf(shape, {
        'class':
            Object.entries(classes).filter(([, holds]) => holds).map(([word]) => word).join(' '),
        'data-name': name,
        'role': 'button',
        'aria-label': name,
        'tabindex': next.has(name) && this.#spots.length === 0 ? 0 : -1,
      });
      this.element.append(element);
      if (next.has(name)) this.#spots.push({shape, element});
      element.addEventListener('focus', () => this.#cursor = shape);
    }
    this.element.append(this.#trail(shapes, entry.chosen));
  }

  /**
   * A line through the places that have been chosen.
   * @param {Shape[]} shapes
   * @param {string[]} chosen
   */
  #trail(shapes, chosen) {
    const places = chosen.flatMap((name) => shapes.filter((shape) => shape.name === name));
    return svg('polyline', {class: 'trail', points: places.map(({x, y}) => [x, y]).join(' ')});
  }

  /**
   * Gives the keyboard the nearest open place, perhaps in one direction. False if there is none.
   * @param {number[]} way
   */
  focus([across, down] = [0, 0]) {
    const distanceOf = (/** @type {Shape} */ shape) => {
      const [x, y] = [shape.x - this.#cursor.x, shape.y - this.#cursor.y];
      const isBehind = (across !== 0 || down !== 0) && x * across + y * down < 0.01;
      return isBehind ? Infinity : Math.hypot(x, y) + 2 * Math.abs(x * down - y * across);
    };
    const [nearest] = this.#spots.filter(({shape}) => distanceOf(shape) < Infinity)
                          .sort((one, other) => distanceOf(one.shape) - distanceOf(other.shape));
    if (!nearest) return false;
    for (const {element} of this.#spots) element.tabIndex = element === nearest.element ? 0 : -1;
    nearest.element.focus({preventScroll: true});
    return true;
  }
}
