// Draws each element that has a data-chart attribute, whose content Chart.java writes.
(() => {
  const DASHES = ['solid', 'dashed', 'dotted'];
  const MOST_MARKED_POINTS = 30;

  function tooltip(chart, points) {
    return textBox([
      `${chart.horizontal}: ${plain(points[0].value[0])}`,
      ...points.map(({seriesName, value: [, y, error]}) =>
        `${seriesName}: ${plain(y)}${error ? ` ± ${tick(error)}` : ''}`),
    ]);
  }

  function errorBar(color, logarithmic, [x, y, error], api) {
    const [middle, top] = api.coord([x, y + error]);
    const bottom = logarithmic && y <= error ? api.getHeight() : api.coord([x, y - error])[1];
    const cap = (height) => [[middle - 3, height], [middle + 3, height], [middle, height]];
    const points = [...cap(top), [middle, bottom], ...cap(bottom)];
    return {type: 'polyline', shape: {points}, style: {stroke: color, fill: 'none'}};
  }

  // The first point draws the whole band.
  function band(color, points, index, api) {
    const edge = (side) => points.map(([x, y, error]) => api.coord([x, y + side * (error ?? 0)]));
    const shape = {points: [...edge(1), ...edge(-1).reverse()]};
    return index === 0 ? {type: 'polygon', shape, style: {fill: color, opacity: 0.2}} : undefined;
  }

  // It has its series' name, so that the legend hides both together.
  function errors(chart, series, color, points) {
    const banded = series.style === 'band' && points.length > 1;
    const drawn = banded ? points : points.filter(([, , error]) => error);
    return {
      type: 'custom',
      name: series.name,
      color,
      data: drawn.map(([x, y, error]) => (banded ? [x, y + (error ?? 0)] : [x, y])),
      encode: {x: 0, y: 1},
      clip: true,
      silent: true,
      tooltip: {show: false},
      renderItem: ({dataIndex}, api) => (banded
        ? band(color, drawn, dataIndex, api)
        : errorBar(color, chart.verticalLog, drawn[dataIndex], api)),
    };
  }

  function look(style, dash, count) {
    if (style === 'points') {
      return {type: 'scatter', symbol: 'emptyDiamond', symbolSize: 11, z: 4};
    }
    const line = {
      type: 'line',
      showSymbol: style === 'band' && count <= MOST_MARKED_POINTS,
      lineStyle: {type: dash, width: 2},
    };
    return style === 'steps' ? {...line, step: 'end', areaStyle: {opacity: 0.3}} : line;
  }

  function marks(chart, series, index) {
    const place = series.color ?? index;
    const color = COLORS[place % COLORS.length];
    const data = series.points.filter(([x, y]) =>
      (!chart.horizontalLog || x > 0) && (!chart.verticalLog || y > 0));
    const dash = series.style === 'dashed'
      ? 'dashed'
      : DASHES[Math.floor(place / COLORS.length) % DASHES.length];
    // Without a zlevel, ECharts warns in the console when the pointer is over a line.
    const main = {name: series.name, color, data, encode: {x: 0, y: 1}, zlevel: 0};
    Object.assign(main, look(series.style, dash, data.length));
    return data.some(([, , error]) => error) ? [main, errors(chart, series, color, data)] : [main];
  }

  function legendEntry({name, style}) {
    const icons = {dashed: 'path://M0 0h10v3H0zM15 0h10v3H15z', points: 'diamond'};
    return {name, icon: icons[style] ?? 'path://M0 0h25v3H0z'};
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const has = (wanted) => chart.series.some(({style}) => style === wanted);
    mount(element, {
      grid: {left: 64, right: 24, top: 40, bottom: 52},
      legend: {type: 'scroll', itemHeight: 10, data: chart.series.map(legendEntry)},
      tooltip: {trigger: 'axis', confine: true, formatter: (points) => tooltip(chart, points)},
      xAxis: {
        ...axis(chart.horizontal, 30, chart.horizontalLog),
        scale: has('band'),
        ...(has('steps') && {min: 'dataMin', max: 'dataMax'}),
      },
      yAxis: {...axis(chart.vertical, 48, chart.verticalLog), axisLine: {onZero: !has('steps')}},
      series: chart.series.flatMap((series, index) => marks(chart, series, index)),
    });
  }

  document.querySelectorAll('[data-chart]').forEach(draw);
})();
