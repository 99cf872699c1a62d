// The page of a run that learns by self-play.

const figure = (picture, caption) => html('figure', {}, picture, html('figcaption', {}, caption));
const gallery = figures => html('div', {class: 'gallery'}, ...figures);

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

function drawPieces(pieces) {
  const largest = Math.max(...pieces.flatMap(piece => piece.worth).map(Math.abs));
  if (largest === 0) return;
  wideCard(
      'Where a piece belongs',
      `What it adds there to the chances of ${
          data.valued_side}, in points of a hundred, beside an empty cell and apart from any count of pieces. The board is player 1's view.`,
      heatKeyOf(largest),
      gallery(pieces.map(({kind, worth}) => figure(heatMapOf(data.board, worth, largest), kind))));
}

function drawReadable({terms}) {
  const {kinds, shapes} = data.board;
  const key = kinds.slice(1).map(
      ({name, colour}, i) =>
          html('span', {}, swatchOf(colour), kinds.length > 3 ? `${i + 1} ${name}` : name));
  const isDrawn = term => term.cells.length > 0 && shapes.length > 0;
  const patterns = terms.filter(isDrawn).map(
      term => figure(
          patternOf(data.board, term),
          `${pointsOf(term.factor)} ${term.slides ? 'anywhere' : 'here'}: ${term.text}`));
  wideCard(
      'The readable champion',
      `A weaker value for ${data.valued_side}, which is the sum of these terms.` +
          (patterns.length > 0 ?
               ' A pattern is its darker cells, and also counts in its mirror images. Its first figure is in points of a hundred.' :
               ''),
      ...patterns.length > 0 ? [html('p', {class: 'key'}, ...key), gallery(patterns)] : [],
      html('pre', {}, terms.filter(term => !isDrawn(term)).map(term => term.text).join('\n')));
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
drawAnswers(data);
drawGame(data.sample, data.values);
drawBalance(data.balance);
chart(
    'The value along the sample game', 'What the champion expects to score, without any search',
    [line('value', data.values.map((y, x) => ({x, y})), 0)],
    {name: 'ply', min: 0, max: data.values.length - 1}, {min: 0, max: 1});
if (data.pieces.length > 0 && data.board.shapes.length > 0) drawPieces(data.pieces);
if (data.programs.length > 0) drawPrograms(data.programs);
if (data.readable) drawReadable(data.readable);
drawStrength(data.statistics);
wideCard(
    'The champion in detail', data.about,
    ...(data.text ? [folded('The terms of its value', data.text)] : []));
drawConfig(data.config);
document.body.dataset.drawn = 'learning';
