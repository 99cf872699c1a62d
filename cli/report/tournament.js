// The page of a tournament.

const players = data.players;
const rated = players[0].elo !== undefined;
/** Then a pairing has its player in one seat and its opponent in all the others. */
const manySeats = data.many_seats ?? false;
const hasShares = data.pairings.some(row => row.times_fair_share !== undefined);
/** In games for one side each player has all the seats, and its score is its mean result. */
const areApart = data.pairings.some(row => row.opponent_score !== undefined);
/** What stands for strength: a list of separate matches has no ratings. */
const strength = rated ?
    {name: 'Elo', of: one => one.elo, low: one => one.elo_low, high: one => one.elo_high} :
    {name: 'score', of: one => one.score, low: one => one.low, high: one => one.high};

function heatCell(one, other) {
  const turned = row => {
    const both = 2 * (row.fair_share ?? 0.5);
    return {...row, score: both - row.score, low: both - row.high, high: both - row.low};
  };
  const rows = data.pairings.flatMap(
      row => row.player === one && row.opponent === other            ? [row] :
          !manySeats && row.player === other && row.opponent === one ? [turned(row)] :
                                                                       []);
  if (rows.length === 0) return html('td', {class: 'heat'});
  const mean = of => rows.reduce((sum, row) => sum + of(row) * row.games, 0) /
      rows.reduce((sum, row) => sum + row.games, 0);
  const score = mean(row => row.score);
  const fair = mean(row => row.fair_share ?? 0.5);
  const lead = (score - fair) / (score > fair ? 1 - fair : fair) || 0;
  const shade = `rgba(${lead > 0 ? '0, 114, 178' : '213, 94, 0'}, ${0.65 * Math.abs(lead)})`;
  const title = rows.map(row => `${row.game}: ${interval(row)}, ${row.games} games`).join('\n');
  return html('td', {class: 'heat', style: `background: ${shade}`, title}, score.toFixed(2));
}

/** A point with a bar over its interval; `at` turns a strength into a place. */
const errorBar = (one, i, at) =>
    [line(one.name, [at(strength.of(one))], i, {pointRadius: 5}),
     line('', [at(strength.low(one)), at(strength.high(one))], i, {pointRadius: 0}),
];

function drawRatings() {
  const names = {
    min: -0.5,
    max: players.length - 0.5,
    reverse: true,
    afterBuildTicks: axis => axis.ticks = players.map((_, value) => ({value})),
    ticks: {autoSkip: false, callback: i => players[i].name}
  };
  const bars = players.flatMap((one, i) => errorBar({...one, name: ''}, i, x => ({x, y: i})));
  chart(
      rated ? 'Ratings' : 'Scores',
      rated ? `Against ${data.anchor}, with 95% intervals` : 'With 95% intervals', bars,
      {name: strength.name}, names, Math.max(300, 26 * players.length));
}

function drawCosts() {
  const points = players.flatMap(
      (one, i) => errorBar(one, i, y => ({x: 1000 * one.cpu_seconds / one.moves, y})));
  chart(
      'Strength against CPU time', 'Further up and left is better', points, {
        name: 'milliseconds a move',
        type: 'logarithmic',
        ticks: {maxTicksLimit: 6, callback: x => +x.toPrecision(2)}
      },
      {name: strength.name}, 300);
}

/** A sweep enters its players as "NAME OPTION=VALUE". */
function drawSweeps() {
  const sweeps = new Map();
  for (const one of players) {
    const [, name, option, value] = one.name.match(/^(.*) (\w+)=(.*)$/) ?? [];
    if (option)
      sweeps.set(
          `${name}: ${option}`,
          [...sweeps.get(`${name}: ${option}`) ?? [], {...one, option, value}]);
  }
  for (const [title, members] of sweeps) {
    members.sort((a, b) => a.value - b.value);
    const curve = value => members.map(one => ({x: one.value, y: value(one)}));
    chart(
        `Sweep of ${title}`, 'With 95% intervals',
        [
          line(strength.name, curve(strength.of), 0),
          ...band(curve(strength.low), curve(strength.high), 0)
        ],
        {name: members[0].option, type: 'category', labels: members.map(one => one.value)},
        {name: strength.name}, 300);
  }
}

const columns = [
  ...['player', 'opponent', 'game', 'games'].map(key => [key, row => row[key]]),
  ...data.pairings.some(row => row.repeats > 0) ? [['repeats', row => row.repeats]] : [],
  ['score', interval],
  ...areApart ? [['opponent\'s score', row => row.opponent_score.toFixed(3)]] : [],
  ...hasShares ? [['fair share', row => row.fair_share.toFixed(3)]] : [],
];

begin('evomcts tournament', data.verdict);
if (!areApart)
  wideCard(
      'Cross table',
      `The row's score against the column${manySeats ? ' in all other seats' : ''}; ` +
          'point at a cell for its interval',
      table(
          ['', '', ...players.map((_, i) => i + 1)],
          players.map(
              (one,
               i) => [i + 1, one.name, ...players.map(other => heatCell(one.name, other.name))])));
drawRatings();
drawCosts();
drawSweeps();
wideCard(
    'Pairings', 'Scores with 95% intervals',
    table(
        columns.map(([heading]) => heading),
        data.pairings.map(row => columns.map(([, of]) => of(row)))),
    folded('Config', data.config));
document.body.dataset.drawn = 'tournament';
