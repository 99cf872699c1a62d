// A game's shapes as SVG, for the page and for reports.

import {svg} from './dom.mjs';
/** @import {Shape} from './champion.mjs' */
/** @import {Attributes} from './dom.mjs' */

// As in evomcts_game.h.
export const [CELL, HEX, CROSSING, PIECE, CARD, DIE, TEXT] = [0, 1, 2, 3, 4, 5, 6];
export const [LIGHT, SHADED, DARK, RED, GOLD, GREEN, CLEAR, SEAT] = [0, 1, 2, 3, 4, 5, 6, 7];

const FILLS = [
  '#eedcb3', '#cfae7c', '#54412f', '#d1493f', '#f4c542', '#9cc78a', 'none',  //
  '#26303b', '#fdfcf8', '#2f7fd1', '#d9731a', '#2f8a52', '#a55bb5', '#c73a68', '#148f8f'
];
const PAPERS = ['#fff', '#c9ced6', '#39598a', '#f5b5ae', '#fdeeb3', '#d9efd0'];
const INK = '#1f2933';
/** A letter's usual width, over its height. */
const LETTER = 0.56;
const HEX_CORNERS =
    [[0, -0.577], [0.5, -0.289], [0.5, 0.289], [0, 0.577], [-0.5, 0.289], [-0.5, -0.289]];
/** The places of a die's pips, counted along its three rows. */
const PIPS = ['', '4', '26', '246', '0268', '02468', '023568'];

/** @param {number} colour */
const inkOn = (colour) =>
    colour === DARK || colour === RED || (colour >= SEAT && colour !== SEAT + 1) ? '#fff' : INK;

/** @param {{x: number, y: number}} place */
const placeOf = ({x, y}) => `${x.toFixed(2)} ${y.toFixed(2)}`;

/**
 * @param {Shape} shape
 * @param {Attributes} attributes
 */
export function outlineOf({kind, x, y, width, height}, attributes) {
  if (kind === HEX) {
    const points = HEX_CORNERS.map(([across, down]) => [x + across * width, y + down * height]);
    return svg('polygon', {points: points.join(' '), ...attributes});
  }
  const rx = kind === PIECE ? Math.min(width, height) / 2 : kind >= CARD ? 0.11 * width : 0;
  return svg('rect', {x: x - width / 2, y: y - height / 2, width, height, rx, ...attributes});
}

/**
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} size
 * @param {string} fill
 */
function lettersAt(text, x, y, size, fill) {
  // Browsers lay out tiny fonts badly, so the text is large and scaled down.
  return svg('text', {transform: `translate(${x} ${y}) scale(${size / 20})`, fill}, text);
}

/**
 * @param {Shape} shape
 * @param {string} text
 * @param {string} ink
 */
function labelOf({x, y, width, height}, text, ink) {
  const size = Math.min(0.55 * Math.min(width, height), 0.8 * width / LETTER / text.length);
  return text === '' ? [] : [lettersAt(text, x, y, size, ink)];
}

/** @param {Shape} shape */
function paintCard(shape) {
  const face = shape.colour === DARK ? '' : shape.text || shape.name;
  const fill = face === '' ? PAPERS[DARK] : PAPERS[shape.colour] ?? FILLS[shape.colour];
  const body = outlineOf(shape, {class: 'solid', fill});
  const [, rank, suit] = face.match(/^(10|[2-9TJQKA])([cdhs])$/) ?? [];
  if (!suit)
    return [body, ...labelOf(shape, face, shape.colour < SEAT ? INK : inkOn(shape.colour))];
  const ink = 'dh'.includes(suit) ? '#c62828' : INK;
  const {x, y, width, height} = shape;
  return [
    body, lettersAt(rank.replace('T', '10'), x, y - 0.2 * height, 0.55 * width, ink),
    lettersAt(
        '\u2663\u2666\u2665\u2660'['cdhs'.indexOf(suit)] + '\ufe0e', x, y + 0.2 * height,
        0.65 * width, ink)
  ];
}

/** @param {Shape} shape */
function paintDie(shape) {
  const {x, y, width, colour, text} = shape;
  const body = outlineOf(shape, {class: 'solid', fill: colour === LIGHT ? '#fff' : FILLS[colour]});
  if (!/^[1-6]$/.test(text)) return [body, ...labelOf(shape, text, inkOn(colour))];
  const pips =
      [...PIPS[Number(text)]].map(Number).map((place) => svg('circle', {
                                                cx: x + 0.26 * width * (place % 3 - 1),
                                                cy: y + 0.26 * width * (Math.floor(place / 3) - 1),
                                                r: 0.09 * width,
                                                fill: inkOn(colour),
                                              }));
  return [body, ...pips];
}

/**
 * A seat's text follows a piece of its colour.
 * @param {Shape} shape
 */
function paintText(shape) {
  const {x, y, height, colour, text} = shape;
  const ink = colour === SHADED ? '#66727f' : colour === RED ? '#b3261e' : INK;
  if (colour < SEAT) return [lettersAt(text, x, y, height, ink)];
  const left = x - extentOf(shape) / 2;
  const letters = lettersAt(text, left + 1.25 * height, y, height, ink);
  letters.classList.add('after');
  const piece = {...shape, kind: PIECE, x: left + height / 2, width: height};
  return [outlineOf(piece, {class: 'solid', fill: FILLS[colour]}), letters];
}

/**
 * Its lines run only towards other crossings.
 * @param {Shape} shape
 * @param {Set<string>} crossings
 */
function paintCrossing(shape, crossings) {
  const {x, y, width, height} = shape;
  const arms = [[width, 0], [-width, 0], [0, height], [0, -height]]
                   .filter(([across, down]) => crossings.has(placeOf({x: x + across, y: y + down})))
                   .map(([across, down]) => `M${x} ${y}l${across / 2} ${down / 2}`);
  const fill = FILLS[shape.colour];
  return [outlineOf(shape, {class: 'wood', fill}), svg('path', {class: 'lines', d: arms.join('')})];
}

/**
 * @param {Shape} shape
 * @param {Set<string>} crossings
 */
function paintShape(shape, crossings) {
  const {kind, colour, text} = shape;
  if (kind === TEXT) return paintText(shape);
  if (colour === CLEAR) return [];
  if (kind === CARD) return paintCard(shape);
  if (kind === DIE) return paintDie(shape);
  if (kind === CROSSING) return paintCrossing(shape, crossings);
  const body = outlineOf(shape, {class: kind === PIECE ? 'solid' : 'ground', fill: FILLS[colour]});
  return [body, ...labelOf(shape, text, inkOn(colour))];
}

/** @param {Shape} shape */
function extentOf({kind, colour, width, height, text}) {
  return kind === TEXT ? height * (LETTER * text.length + (colour >= SEAT ? 1.25 : 0)) : width;
}

/**
 * Marks on the pieces that have come, changed or gone.
 * @param {Shape[]} before
 * @param {Shape[]} after
 */
function marksOfChange(before, after) {
  const piecesOf = (/** @type {Shape[]} */ shapes) =>
      new Map(shapes.filter(({kind}) => kind === PIECE).map((piece) => [placeOf(piece), piece]));
  const [old, now] = [piecesOf(before), piecesOf(after)];
  const isFresh = (/** @type {Shape} */ piece) => {
    const was = old.get(placeOf(piece));
    return was?.colour !== piece.colour || was.text !== piece.text;
  };
  return [
    ...[...now.values()].filter(isFresh).map((piece) => outlineOf(piece, {class: 'fresh'})),
    ...[...old.values()]
        .filter((piece) => !now.has(placeOf(piece)))
        .map((piece) => outlineOf(piece, {class: 'gone'})),
  ];
}

/** Shows one picture after another. Its frame only ever grows, so that nothing jumps about. */
export class Easel {
  element = svg('svg', {class: 'picture'});
  #frame = [Infinity, Infinity, -Infinity, -Infinity];

  /** @param {Shape[]} shapes */
  makeRoomFor(shapes) {
    const MARGIN = 0.15;
    const LARGEST_CELL = shapes.every(({kind}) => kind === TEXT) ? 50 : 100;
    for (const shape of shapes) {
      const [across, down] = [extentOf(shape) / 2 + MARGIN, shape.height / 2 + MARGIN];
      const [left, top, right, bottom] = this.#frame;
      this.#frame = [
        Math.min(left, shape.x - across), Math.min(top, shape.y - down),
        Math.max(right, shape.x + across), Math.max(bottom, shape.y + down)
      ];
    }
    const [left, top, right, bottom] = this.#frame;
    this.element.style.maxWidth = `${LARGEST_CELL * (right - left)}px`;
    if (left < right)
      this.element.setAttribute('viewBox', `${left} ${top} ${right - left} ${bottom - top}`);
  }

  /**
   * Gives each shape's group.
   * @param {Shape[]} shapes
   * @param {Shape[]} before What has changed since these is marked.
   */
  show(shapes, before = shapes) {
    this.makeRoomFor(shapes);
    const crossings = new Set(shapes.filter(({kind}) => kind === CROSSING).map(placeOf));
    const groups = shapes.map((shape) => svg('g', {}, ...paintShape(shape, crossings)));
    this.element.replaceChildren(...groups, ...marksOfChange(before, shapes));
    return groups;
  }
}

/**
 * A piece, to stand in a line of text.
 * @param {number} colour
 */
export function swatchOf(colour) {
  const disc = svg('circle', {class: 'solid', r: 0.45, fill: FILLS[colour]});
  return svg('svg', {'class': 'swatch', 'viewBox': '-0.5 -0.5 1 1', 'aria-hidden': 'true'}, disc);
}
