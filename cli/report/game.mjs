// What a report draws of the game: a sample of it, and what was learnt, on its board.

import {button, html, svg} from '../../evolution/export/web/dom.mjs';
import {CLEAR, Easel, LIGHT, PIECE, SHADED, TEXT} from '../../evolution/export/web/picture.mjs';
/** @import {Shape} from '../../evolution/export/web/champion.mjs' */

/**
 * @typedef {object} Sample
 * @property {Shape[]} shapes
 * @property {{ply: number, caption: string, shapes: number[], text?: string}[]} frames
 */

/**
 * @typedef {object} ReadBoard The board that a value reads.
 * @property {number} rows
 * @property {number} columns
 * @property {Shape[]} shapes Its cells in order, and then its coordinates.
 * @property {{name: string, colour: number}[]} kinds
 */

/**
 * A game to step through, by buttons, a slider or the arrow keys.
 * @param {Sample} sample
 * @param {number[]} values The champion's opinion after each ply, if it has one.
 */
export function stepperOf({shapes, frames}, values = []) {
  const easel = new Easel();
  easel.makeRoomFor(shapes);
  const [text, caption] = [html('pre', {class: 'picture'}), html('p', {'aria-live': 'polite'})];
  const last = frames.length - 1;
  const slider = /** @type {HTMLInputElement} */ (
      html('input', {'type': 'range', 'max': last, 'value': 0, 'aria-label': 'The move'}));
  const shapesOf = (/** @type {number} */ step) => frames[step].shapes.map((i) => shapes[i]);
  const show = (/** @type {number} */ wanted) => {
    slider.value = `${wanted}`;
    const step = slider.valueAsNumber;
    const value = values[frames[step].ply];
    const opinion =
        value === undefined ? '' : `. The champion expects ${Math.round(100 * value)}%.`;
    easel.show(shapesOf(step), shapesOf(Math.max(0, step - 1)));
    text.textContent = frames[step].text ?? '';
    caption.textContent = `${step} of ${last}. ${frames[step].caption}${opinion}`;
  };
  slider.oninput = () => show(slider.valueAsNumber);
  show(0);
  const stepBy = (/** @type {number} */ steps) => () => show(slider.valueAsNumber + steps);
  const controls =
      html('div', {class: 'steps'}, button('Back', stepBy(-1)), slider, button('Next', stepBy(1)));
  return html(
      'div', {class: 'stepper'}, shapes.length > 0 ? easel.element : text, caption, controls);
}

/**
 * Blue for what is good, and orange for what is bad.
 * @param {number} share From -1 to 1.
 */
function heatOf(share) {
  const mixed = (share < 0 ? [213, 94, 0] : [
                  0, 114, 178
                ]).map((part) => 255 + (part - 255) * Math.abs(share));
  return `rgb(${mixed.map(Math.round)})`;
}

/**
 * In points of the chance of winning, in a level position.
 * @param {number} worth A part of the value's sum.
 */
export const pointsOf = (worth) =>
    `${worth > 0 ? '+' : ''}${+ (50 * Math.tanh(worth)).toPrecision(2)}`;

/**
 * @param {ReadBoard} board
 * @param {number[]} worths By cell.
 * @param {number} largest The worth that gets the full colour.
 */
export function heatMapOf(board, worths, largest) {
  const easel = new Easel();
  const groups = easel.show(board.shapes);
  for (const [cell, worth] of worths.entries()) {
    groups[cell].firstElementChild?.setAttribute(
        'fill', heatOf(Math.tanh(worth) / Math.tanh(largest || 1)));
    groups[cell].append(svg('title', {}, `${pointsOf(worth)} points`));
  }
  return easel.element;
}

/** @param {number} largest */
export function heatKeyOf(largest) {
  const swatch = (/** @type {number} */ share) => html(
      'span', {}, html('i', {style: `background: ${heatOf(share)}`}),
      pointsOf(Math.atanh(share * Math.tanh(largest))));
  return html('p', {class: 'key'}, ...[-1, -0.5, 0, 0.5, 1].map(swatch));
}

/**
 * A pattern in its place on the board, or alone if it counts anywhere. A piece has its kind's
 * number where colours do not tell the kinds apart.
 * @param {ReadBoard} board
 * @param {{cells: number[][], slides: boolean}} term Each cell has the kind that it asks for, or
 *     -1.
 */
export function patternOf(board, {cells, slides}) {
  const placesOf =
      (/** @type {number} */ cell) => [Math.floor(cell / board.columns), cell % board.columns];
  const isWithin = (/** @type {number} */ cell) => placesOf(cell).every((place, axis) => {
    const places = cells.map(([other]) => placesOf(other)[axis]);
    return place >= Math.min(...places) && place <= Math.max(...places);
  });
  const asked = new Map(cells.map(([cell, kind]) => [cell, kind]));
  const ground = board.shapes.flatMap((shape, cell) => {
    if (slides && (shape.kind === TEXT || !isWithin(cell))) return [];
    if (shape.kind === TEXT || shape.colour === CLEAR) return [shape];
    return [{...shape, colour: asked.has(cell) ? SHADED : LIGHT}];
  });
  const pieces = cells.filter(([, kind]) => kind !== 0).map(([cell, kind]) => {
    const text = kind < 0 ? '?' : board.kinds.length > 3 ? `${kind}` : '';
    const colour = board.kinds[kind]?.colour ?? LIGHT;
    return {...board.shapes[cell], kind: PIECE, width: 0.8, height: 0.8, colour, text};
  });
  const easel = new Easel();
  easel.show([...ground, ...pieces]);
  if (slides) {
    const [, , width] = easel.element.getAttribute('viewBox')?.split(' ') ?? [];
    easel.element.style.width = `${22 * Number(width)}px`;
  }
  return easel.element;
}
