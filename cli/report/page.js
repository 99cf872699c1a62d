// What the pages of runs and of tournaments share.

const data = JSON.parse(document.getElementById('data').textContent);
const kColours =
    ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7f7f7f', '#6a3d9a'];
const colour = i => kColours[i % kColours.length];
const interval = row => `${row.score.toFixed(3)} (${row.low.toFixed(3)} to ${row.high.toFixed(3)})`;

const main = html('main');

function begin(title, summary) {
  document.title = title;
  document.body.append(html('h1', {}, title), html('p', {}, summary), main);
}

function card(title, note, ...content) {
  return main.appendChild(
      html('section', {}, html('h2', {}, title), html('p', {}, note), ...content));
}

function wideCard(title, note, ...content) {
  card(title, note, ...content).classList.add('wide');
}

const folded = (title, text) =>
    html('details', {}, html('summary', {}, title), html('pre', {}, text));

function table(head, rows) {
  const cell = value => value instanceof Node ? value : html('td', {}, value);
  return html(
      'div', {class: 'scroll'},
      html(
          'table', {}, html('tr', {}, ...head.map(name => html('th', {}, name))),
          ...rows.map(row => html('tr', {}, ...row.map(cell)))));
}

/** A series without a label stays out of the legend and the tips. One point makes no chart. */
function chart(title, note, datasets, x, y, height = 220) {
  if (new Set(datasets.flatMap(series => series.data.map(point => point.x))).size < 2) return;
  if (typeof Chart === 'undefined')
    return card(title, 'This evomcts was built without Chart.js, which draws the charts.');
  const canvas = html('canvas', {role: 'img', 'aria-label': title});
  card(title, note, html('div', {class: 'chart', style: `height: ${height}px`}, canvas));
  const axis = scale =>
      ({type: 'linear', ...scale, title: {display: !!scale.name, text: scale.name}});
  new Chart(canvas, {
    type: 'line',
    data: {datasets},
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: {mode: 'nearest', intersect: false},
      scales: {x: axis(x), y: axis(y)},
      plugins: {
        legend: {
          display: datasets.filter(series => series.label).length > 1,
          labels: {boxWidth: 10, padding: 6, filter: item => !!item.text}
        },
        tooltip: {filter: item => !!item.dataset.label},
      },
    },
  });
}

function line(label, points, i, style = {}) {
  return {
    label,
    data: points,
    borderColor: colour(i),
    backgroundColor: colour(i),
    borderWidth: 1.8,
    pointRadius: points.length > 12 ? 0 : 3,
    ...style
  };
}

/** Two series with the area between them shaded. */
function band(low, high, i) {
  const edge = {borderWidth: 0, pointRadius: 0, backgroundColor: colour(i) + '30'};
  return [line('', low, i, edge), line('', high, i, {...edge, fill: '-1'})];
}

function drawAnswers({answers, warnings}) {
  const answerOf = ({question, gist, reason, commands}) => html(
      'section', {class: 'answer'}, html('h2', {}, question), html('strong', {}, gist),
      html('p', {}, reason), ...commands.map(command => html('pre', {}, command)));
  main.append(
      ...answers.map(answerOf),
      ...warnings.map(warning => html('section', {class: 'wide warning'}, warning)));
}

function drawGame(sample, values) {
  const gets = `gets ${sample.points.toFixed(2)}`;
  const fate = {0: 'loses', 0.5: 'draws', 1: 'wins'}[sample.points] ?? gets;
  card(
      'A sample game',
      sample.one_side ? `The champion has every seat, and ${gets}.` :
                        `The champion is player 1 against the run's opponent, and ${fate}.`,
      stepperOf(sample, values));
}

function drawBalance(balance) {
  const seatName = (_, seat) => `Player ${seat + 1}`;
  const shares = balance.seat_scores.map(
      (score, seat) =>
          [seatName(score, seat),
           interval({score, low: balance.seat_lows[seat], high: balance.seat_highs[seat]})]);
  const draws = {score: balance.draw_share, low: balance.draw_low, high: balance.draw_high};
  const hasRivals = shares.length > 0;
  card(
      hasRivals ? 'Is the game fair?' : 'How the game goes',
      `From ${balance.games} quick games with the champion in every seat. ${
          balance.fairness} A game has ${balance.mean_plies.toFixed(1)} plies on average, from ${
          balance.fewest_plies} to ${balance.most_plies}.`,
      ...hasRivals ? [table(
                         ['Seat', 'Mean result (95% interval)'],
                         [...shares, ['Share of draws', interval(draws)]])] :
                     [],
      table(
          ['Commonest openings', 'Games', ...hasRivals ? shares.map(seatName) : ['Result']],
          balance.openings.map(
              ({moves,
                games,
                seat_scores}) => [moves, games, ...seat_scores.map(score => score.toFixed(2))])));
}

function drawConfig(config) {
  card(
      'Config', 'Every setting of the run',
      html('div', {class: 'scroll'}, html('pre', {}, config.replace(/ +# .*/g, ''))));
}
