// The page of a run that learns by self-play.

/** Blue for what is good for the valued side, and orange for what is bad. */
const heat = (value, largest) => `rgba(${value < 0 ? '213,94,0' : '0,114,178'},${
    (Math.abs(value) / (largest || 1)).toFixed(3)})`;
const largestOf = values => Math.max(...values.map(Math.abs));
const figure = (picture, caption) => html('figure', {}, picture, html('figcaption', {}, caption));
const gallery = figures => html('div', {class: 'gallery'}, ...figures);

/** draw(row, column, x, y) gives what lies on a cell whose top left corner is at x, y. */
function drawGrid(rows, columns, size, slanted, draw) {
  const shift = slanted ? size / 2 : 0;
  const picture = svg('svg', {width: size * columns + shift * (rows - 1), height: size * rows});
  for (let row = 0; row < rows; ++row) {
    for (let column = 0; column < columns; ++column) {
      picture.append(...draw(row, column, size * column + shift * row, size * row));
    }
  }
  return picture;
}

const square = (x, y, size, fill, ...children) =>
    svg('rect', {x, y, width: size, height: size, fill, stroke: '#dfe3e8'}, ...children);

function drawHeatMap(values, columns, width, slanted, largest) {
  const size = Math.max(3, Math.min(24, Math.floor(width / columns)));
  return drawGrid(values.length / columns, columns, size, slanted, (row, column, x, y) => {
    const value = values[row * columns + column];
    return [square(x, y, size, heat(value, largest), svg('title', {}, value))];
  });
}

/** On the whole board, or on as much of it as a term that slides needs. */
function drawTerm({cells, slides}) {
  const {rows, columns, hexes, kinds} = data.board;
  const span = (place, whole) => {
    const places = cells.map(([cell]) => place(cell));
    return slides ? [Math.min(...places), Math.max(...places) + 1] : [0, whole];
  };
  const [top, bottom] = span(cell => Math.floor(cell / columns), rows);
  const [left, right] = span(cell => cell % columns, columns);
  const size = Math.max(6, Math.min(18, Math.floor(120 / (right - left))));
  return drawGrid(bottom - top, right - left, size, hexes, (row, column, x, y) => {
    const place = cells.findIndex(([cell]) => cell === (top + row) * columns + left + column);
    if (place < 0) return [square(x, y, size, '#eceff2')];
    const kind = cells[place][1], middle = size / 2;
    const mark = kind < 0 ?
        svg('text', {x: x + middle, y: y + middle + 4, 'text-anchor': 'middle'}, place + 1) :
        svg('circle', {
          cx: x + middle,
          cy: y + middle,
          r: kind > 0 ? 0.38 * size : 1.5,
          fill: kind > 0 ? colour(kind - 1) : '#1f2933'
        },
            svg('title', {}, kinds[kind]));
    return [square(x, y, size, '#fff'), mark];
  });
}

/** In a game for one side. */
function drawResults(timed) {
  for (const [key, name] of [['result', 'result'], ['points', 'score']]) {
    if (!timed.some(row => row[key] > 0)) continue;
    chart(
        `Mean ${name} against evolution time`, 'In the quick games of self-play',
        [line(`mean ${name}`, timed.map(row => ({x: row.time, y: row[key]})), 0)],
        {name: 'seconds', min: 0}, {min: 0});
  }
}

function drawRatings(timed) {
  const rated = timed.filter(row => row.rating);
  const over = (x, key) => rated.map(row => ({x: row[x], y: row.rating[key]}));
  const start = [{x: 0, y: 0}];
  chart(
      'Strength against evolution time',
      'Elo above the untrained value in quick games, from a chain of matches, with its 95% interval',
      [
        line('Elo', [...start, ...over('time', 'elo')], 0),
        ...band([...start, ...over('time', 'low')], [...start, ...over('time', 'high')], 0)
      ],
      {name: 'seconds', min: 0}, {});

  const dots = {showLine: false, pointRadius: 4};
  const sizes = [line('strongest, by generation', over('weights', 'elo'), 0, dots)];
  if (data.readable && rated.length > 0) {
    const at = lead => ({x: data.readable.terms.length, y: rated.at(-1).rating.elo + lead});
    sizes.push(
        line('readable', [at(data.readable.lead)], 1, dots),
        line('', [at(data.readable.low), at(data.readable.high)], 1, {pointRadius: 0}));
  }
  chart(
      'Strength against size',
      'The readable champion is placed by a match with the strongest at equal simulations', sizes,
      {name: 'weights', type: 'logarithmic'}, {});
}

function drawStrength(rows) {
  let seconds = 0;
  const timed = rows.map(row => ({...row, time: seconds += row.seconds}));
  (data.sample.one_side ? drawResults : drawRatings)(timed);
  const generations = {name: 'generation', min: 1, max: Math.max(2, rows.length)};
  const each = key => rows.map(row => ({x: row.generation, y: row[key]}));
  if (!data.text) return;
  chart(
      'The value tree', 'Its tables, and the places on the board at which they are read',
      [line('tables', each('terms'), 0), line('places', each('places'), 1)], generations, {min: 0});
}

function drawReadable({terms}) {
  const kinds =
      data.board.kinds.slice(1, kColours.length + 1)
          .map((kind, i) => html('span', {style: `color: ${colour(i)}`}, ` \u25cf ${kind}`));
  wideCard(
      'The readable champion',
      `The sum of these terms, for ${
          data.valued_side}. A pattern also counts in its mirror images.`,
      html('p', {}, ...kinds),
      gallery(terms.map(
          term => figure(term.cells.length > 0 ? drawTerm(term) : html('span'), term.text))));
}

function drawPrograms(programs) {
  const row = (tag, ...cells) => html('tr', {}, ...cells.map(cell => html(tag, {}, cell)));
  wideCard(
      'The evolved programs', 'What genetic programming has found worth working out in a position',
      html(
          'table', {}, row('th', 'Used for', 'In words', 'As a formula'),
          ...programs.map(
              ({use, words, formula}) => row('td', use, words, html('code', {}, formula)))));
}

begin(
    `evomcts run: ${data.game}`,
    `${data.statistics.length} of ${data.generations} generations of self-play` +
        (data.finished ? '' : '; not finished'));
wideCard(
    'The champion', data.about,
    ...(data.text ? [folded('The terms of its value', data.text)] : []));
if (data.programs.length > 0) drawPrograms(data.programs);
drawStrength(data.statistics);
if (data.pieces.length > 0) {
  const largest = largestOf(data.pieces.flatMap(piece => piece.worth));
  card(
      'Where a piece belongs',
      `Where it stands well for ${data.valued_side} (blue), apart from what it adds to any count`,
      gallery(data.pieces.map(
          ({kind, worth}) => figure(
              drawHeatMap(worth, data.board.columns, 160, data.board.hexes, largest), kind))));
}
drawGame(data.sample);
chart(
    'The value along that game', 'What the champion expects to score, without any search',
    [line('value', data.values.map((y, x) => ({x, y})), 0)],
    {name: 'move', min: 0, max: data.values.length - 1}, {min: 0, max: 1});
if (data.text)
  wideCard(
      'The tables that matter most',
      'The first half of a table\'s inputs counts across and the rest down, the earliest fastest.',
      gallery(data.tables.map(
          table => figure(
              html(
                  'div', {}, ...(table.cells.length > 0 ? [drawTerm(table), ' '] : []),
                  drawHeatMap(table.weights, table.width, 190, false, largestOf(table.weights))),
              table.text))));
if (data.readable) drawReadable(data.readable);
drawConfig(data.config);
document.body.dataset.drawn = 'learning';
