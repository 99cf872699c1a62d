// The page of a run.

function drawCharts(rows) {
  const series = (value, some = rows) => some.map(row => ({x: row.generation, y: value(row)}));
  const plot = (title, note, datasets, y = {}) => chart(
      title, note, datasets,
      {name: 'generation', min: 1, max: Math.max(2, rows.length), ticks: {precision: 0}}, y);

  const timed = rows.filter(row => row.benchmark);
  if (timed.length > 0) {
    plot(
        'Score against the benchmark',
        `Each generation's fittest against ${data.opponent}, with its 95% interval`,
        [
          line('score', series(row => row.benchmark.score, timed), 0),
          ...band(
              series(row => row.benchmark.low, timed), series(row => row.benchmark.high, timed), 0)
        ],
        {min: 0, max: 1});
  }
  plot('Fitness', 'The band is one standard deviation around the mean', [
    ...['max', 'mean', 'min'].map(
        (key, i) => line(key, series(row => row.fitness[key]), [1, 0, 6][i])),
    ...band(
        ...[-1, 1].map(sign => series(row => row.fitness.mean + sign * row.fitness.deviation)), 0),
  ]);
  plot(
      'Tree size', 'Means over the population',
      [
        line('nodes', series(row => row.size.mean), 0),
        line('without introns', series(row => row.live_size.mean), 1),
        line('instructions', series(row => row.instructions.mean), 2),
      ],
      {min: 0});
  plot(
      'Diversity', 'Formulas that differ once they are simplified',
      [line('distinct', series(row => row.distinct), 0)], {min: 0, max: data.population});
  const share = name => series(row => 100 * (row.terminals[name] ?? 0) / data.population);
  const use = name => share(name).reduce((sum, point) => sum + point.y, 0);
  const terminals =
      [...new Set(rows.flatMap(row => Object.keys(row.terminals)))].sort((a, b) => use(b) - use(a));
  plot(
      'Use of terminals', 'Percent of individuals; rarer terminals are grey',
      terminals.map(
          (name, i) =>
              i < 5 ? line(name, share(name), i) : line('', share(name), 6, {borderWidth: 0.6})),
      {min: 0, max: 100});
  const searched = rows.filter(row => row.playouts > 0);
  plot(
      'Speed', searched.length > 0 ? 'Thousands of playouts for each CPU second' : 'Games a second',
      [line(
          'speed',
          searched.length > 0 ? series(row => row.playouts / row.cpu_seconds / 1000, searched) :
                                series(row => row.games / row.seconds),
          0)],
      {min: 0});
}

/** From left to right, with a row for each leaf. The nodes come in prefix order. */
function drawTree(nodes) {
  const kRow = 20, kLetter = 7.3, kGap = 24;
  const picture = svg('svg');
  let next = 0, leaves = 0, width = 0;
  const place = x => {
    const node = nodes[next++];
    const end = x + kLetter * node.label.length;
    const children = Array.from({length: node.arity}, () => place(end + kGap));
    const y = node.arity > 0 ? (children[0].y + children.at(-1).y) / 2 : kRow * ++leaves;
    for (const child of children) {
      const bend = end + kGap / 2;
      picture.append(svg('path', {
        d: `M${end + 3} ${y - 4}C${bend} ${y - 4} ${bend} ${child.y - 4} ${end + kGap - 3} ${
            child.y - 4}`,
        fill: 'none',
        stroke: '#7b8794',
        class: child.style
      }));
    }
    const style = node.intron ? 'intron' : 'live';
    picture.append(svg(
        'text', {x, y, class: style, fill: node.arity > 0 || node.intron ? '#1f2933' : colour(0)},
        node.label));
    width = Math.max(width, end);
    return {y, style};
  };
  place(2);
  return html(
      'div', {class: 'scroll'}, filled(picture, {width: width + 4, height: kRow * leaves + 8}, []));
}

const operators = one => one.parent === undefined ?
    'first population' :
    [one.crossover, one.mutation].filter(Boolean).join(', then ') || 'copied';

/** A column for each of the last generations, with the main line on top. */
function drawAncestry(ancestors) {
  const kColumn = 38, kHeight = 260;
  const last = ancestors[0].generation, first = Math.max(1, last - 29);
  const columns = new Map();
  for (const one of ancestors.filter(one => one.generation >= first)) {
    columns.set(
        one.generation,
        [...columns.get(one.generation) ?? [], one].sort((a, b) => b.main - a.main));
  }
  const step =
      Math.min(18, kHeight / Math.max(...[...columns.values()].map(column => column.length)));
  const spot = (generation, index) =>
      [20 + kColumn * (generation - first),
       30 + step * columns.get(generation).findIndex(one => one.index === index)];
  const lines = svg('g'), dots = svg('g');
  let bottom = 0;
  for (const [generation, column] of columns) {
    dots.append(
        svg('text', {x: spot(generation, 0)[0], y: 12, 'text-anchor': 'middle'}, generation));
    for (const one of column) {
      const [x1, y1] = spot(generation, one.index);
      for (const [from, dashes] of generation > first ? [[one.parent, ''], [one.donor, '3 3']] :
                                                        []) {
        if (from < 0) continue;
        const [x2, y2] = spot(generation - 1, from);
        const bold = one.main && !dashes;
        lines.append(svg('line', {
          x1,
          y1,
          x2,
          y2,
          stroke: bold ? '#1f2933' : '#c3cad2',
          'stroke-width': bold ? 2.5 : 0.8,
          'stroke-dasharray': dashes
        }));
      }
      const kind = one.crossover && one.mutation ? 3 : one.crossover ? 0 : one.mutation ? 1 : 6;
      dots.append(
          svg('circle',
              {cx: x1, cy: y1, r: one.main ? 5.5 : Math.min(3.5, step / 2), fill: colour(kind)},
              svg('title', {}, operators(one))));
      bottom = Math.max(bottom, y1);
    }
  }
  return html(
      'div', {class: 'scroll'},
      svg('svg', {width: 40 + kColumn * (last - first), height: bottom + 10}, lines, dots));
}

begin(
    `evomcts run: ${data.game}`,
    `${data.statistics.length} of ${data.generations} generations of ${data.population}` +
        (data.finished ? '' : '; not finished'));
drawAnswers(data);
drawGame(data.sample);
drawBalance(data.balance);
wideCard(
    'The champion', data.about, html('pre', {class: 'formula'}, data.readable),
    folded('Exactly', data.text));
drawCharts(data.statistics);
wideCard(
    'Its tree', 'Explicit introns, which are bred but never run, are grey', drawTree(data.tree));
wideCard(
    'Its ancestry',
    'By generation, with the line of parents on top. Dashes lead to the donor of a subtree. ' +
        'Blue: crossover. Orange: mutation. Pink: both. Grey: a copy.',
    drawAncestry(data.ancestry));
card(
    'Its line of parents', 'The operator behind each step',
    table(
        ['generation', 'individual', 'made by'],
        data.ancestry.filter(one => one.main)
            .map(one => [one.generation, one.index, operators(one)])));
drawConfig(data.config);
document.body.dataset.drawn = 'run';
