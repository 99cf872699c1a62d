'use strict';
// What the pages of runs and of tournaments share.

const data = JSON.parse(document.getElementById('data').textContent);
const kColours =
    ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7f7f7f', '#6a3d9a'];
const colour = i => kColours[i % kColours.length];
const interval = row => `${row.score.toFixed(3)} (${row.low.toFixed(3)} to ${row.high.toFixed(3)})`;

/** Strings among the children become text, never markup. */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) =>
    filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
    filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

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

/** A series without a label stays out of the legend and the tips. */
function chart(title, note, datasets, x, y, height = 220) {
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

function drawGame({frames, points}) {
  const picture = html('pre', {class: 'picture'}), caption = html('p');
  const slider = html(
      'input', {type: 'range', min: 0, max: frames.length - 1, value: 0, 'aria-label': 'move'});
  const show = () => {
    const frame = frames[slider.value];
    const isBoard = /^[ \da-z.#\n]*$/.test(frame.picture) && / \.|[xo] [xo]/.test(frame.picture);
    picture.textContent = isBoard ?
        frame.picture.replace(/\bx\b/g, '\u25cf').replace(/(?<!n )\bo\b/g, '\u25cb') :
        frame.picture;
    caption.textContent = `${slider.value} of ${frames.length - 1}: ${frame.caption}`;
  };
  const button = (label, by) =>
      Object.assign(html('button', {}, label), {onclick: () => (slider.stepUp(by), show())});
  slider.oninput = show;
  show();
  const gets = `gets ${points.toFixed(2)}`;
  const fate = {0: 'loses', 0.5: 'draws', 1: 'wins'}[points] ?? gets;
  card(
      'A sample game',
      data.sample.one_side ?
          `The champion has every seat, and ${gets}` :
          `The champion has the first seat against ${data.opponent}, and ${fate}`,
      picture, caption, button('Back', -1), slider, button('Next', 1));
}

function drawConfig(config) {
  card(
      'Config', 'Every setting of the run',
      html('div', {class: 'scroll'}, html('pre', {}, config.replace(/ +# .*/g, ''))));
}
