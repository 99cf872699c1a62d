
// Drawing a board. Whatever a game names is only ever set as text.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Around the origin, in a cell of width 1. Beyond two kinds, each piece also shows its number. A
// cell's name, if it has one, takes the middle.
function piece(game, kind, name) {
  const ink = kind === 2 ? '#fff' : '#000';
  const label =
      name ? [shape('text', {class: kind === 0 ? 'name faint' : 'name', fill: ink}, name)] : [];
  if (kind === 0) return label;
  const fill = ['#fbfaf6', '#2b3440'][kind - 1] ?? `hsl(${kind * 137 % 360} 60% 72%)`;
  const disc = shape('circle', {class: 'piece', r: 0.37, fill});
  if (game.kindNames.length <= 3) return [disc, ...label];
  const place = name ? {class: 'corner', x: 0.39, y: -0.37} : {fill: ink};
  return [disc, ...label, shape('text', place, String(kind))];
}

function drawLegend(list, game) {
  list.replaceChildren(...game.kindNames.slice(1).map((name, i) => {
    const sample = shape('svg', {viewBox: '-0.5 -0.5 1 1'}, ...piece(game, i + 1));
    return element('li', {}, sample, name);
  }));
}

const SQUARE = '-0.5,-0.5 0.5,-0.5 0.5,0.5 -0.5,0.5';
const HEX = '0,-0.577 0.5,-0.289 0.5,0.289 0,0.577 -0.5,0.289 -0.5,-0.289';

// Squares have row 0 at the bottom, near the person. Hexes have it at the top, as is their custom.
function centreOf(game, cell) {
  const row = Math.floor(cell / game.columns);
  const column = cell % game.columns;
  return game.hexes ? [column + row / 2, row * 0.866] : [column, game.rows - 1 - row];
}

// `classesOf(cell)` says how a cell is shown. One with the class "target" gets a dot.
function drawBoard(board, game, cells, classesOf, click) {
  const width = game.columns + (game.hexes ? (game.rows - 1) / 2 : 0);
  const height = (game.rows - 1) * (game.hexes ? 0.866 : 1) + 1;
  board.setAttribute('viewBox', `-0.6 -0.6 ${width + 0.2} ${height + 0.2}`);
  board.replaceChildren(...cells.map((kind, cell) => {
    const classes = classesOf(cell);
    const group = shape(
        'g', {
          'class': ['cell', ...classes].join(' '),
          'data-cell': cell,
          'transform': `translate(${centreOf(game, cell)})`,
        },
        shape('polygon', {points: game.hexes ? HEX : SQUARE}),
        ...piece(game, kind, game.cellNames.get(cell)));
    if (classes.includes('target')) group.append(shape('circle', {class: 'mark', r: 0.13}));
    group.addEventListener('click', () => click(cell));
    return group;
  }));
}

function drawNumbers(box, game, numbers) {
  box.replaceChildren(...numbers.map((number, i) => {
    return element(
        'div', {}, element('b', {}, String(+number.toPrecision(6))), game.numberNames[i]);
  }));
}
