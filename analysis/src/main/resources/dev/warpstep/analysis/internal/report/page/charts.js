// Draws each element that has a data-chart attribute, whose content Chart.java writes.
(() => {
  'use strict';

  // Okabe and Ito's colours, which readers with colour blindness can tell apart.
  const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
  const DASHES = ['solid', 'dashed', 'dotted'];
  const COMPACT = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 4});
  const PLAIN = new Intl.NumberFormat('en', {maximumSignificantDigits: 7});

  function tick(value) {
    const size = Math.abs(value);
    return size !== 0 && (size < 1e-3 || size >= 1e15)
      ? Number(value.toPrecision(4)).toExponential()
      : COMPACT.format(value);
  }

  function axis(name, nameGap, logarithmic) {
    return {
      type: logarithmic ? 'log' : 'value',
      logBase: 2,
      name,
      nameGap,
      nameLocation: 'middle',
      nameTextStyle: {fontSize: 13},
      axisLabel: {formatter: tick, hideOverlap: true},
    };
  }

  // Built from nodes, not from markup, so that a name stays text.
  function tooltip(chart, points) {
    const box = document.createElement('div');
    const addLine = (text) => {
      box.appendChild(document.createElement('div')).textContent = text;
    };
    addLine(`${chart.horizontal}: ${PLAIN.format(points[0].value[0])}`);
    points.forEach(({seriesName, value: [, y, error]}) =>
      addLine(`${seriesName}: ${PLAIN.format(y)}${error ? ` ± ${tick(error)}` : ''}`));
    return box;
  }

  function errorBar(color, logarithmic, [x, y, error], api) {
    const [middle, top] = api.coord([x, y + error]);
    const bottom = logarithmic && y <= error ? api.getHeight() : api.coord([x, y - error])[1];
    const cap = (height) => [[middle - 3, height], [middle + 3, height], [middle, height]];
    const points = [...cap(top), [middle, bottom], ...cap(bottom)];
    return {type: 'polyline', shape: {points}, style: {stroke: color, fill: 'none'}};
  }

  // It has its series' name, so that the legend hides both together.
  function errorBars(chart, name, color, points) {
    return {
      type: 'custom',
      name,
      color,
      data: points,
      encode: {x: 0, y: 1},
      clip: true,
      silent: true,
      tooltip: {show: false},
      renderItem: ({dataIndex}, api) => errorBar(color, chart.verticalLog, points[dataIndex], api),
    };
  }

  function marks(chart, series, index) {
    const place = series.color ?? index;
    const color = COLORS[place % COLORS.length];
    const data = series.points.filter(([x, y]) =>
      (!chart.horizontalLog || x > 0) && (!chart.verticalLog || y > 0));
    const dash = series.style === 'dashed'
      ? 'dashed'
      : DASHES[Math.floor(place / COLORS.length) % DASHES.length];
    const look = series.style === 'points'
      ? {type: 'scatter', symbol: 'emptyDiamond', symbolSize: 11, z: 4}
      : {type: 'line', showSymbol: false, lineStyle: {type: dash, width: 2}};
    const main = {name: series.name, color, data, encode: {x: 0, y: 1}, ...look};
    const uncertain = data.filter(([, , error]) => error);
    return uncertain.length ? [main, errorBars(chart, series.name, color, uncertain)] : [main];
  }

  function legendEntry({name, style}) {
    const icons = {dashed: 'path://M0 0h10v3H0zM15 0h10v3H15z', points: 'diamond'};
    return {name, icon: icons[style] ?? 'path://M0 0h25v3H0z'};
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const drawing = echarts.init(element, null, {renderer: 'svg'});
    drawing.setOption({
      animation: false,
      color: COLORS,
      grid: {left: 64, right: 24, top: 40, bottom: 52},
      legend: {type: 'scroll', itemHeight: 10, data: chart.series.map(legendEntry)},
      tooltip: {trigger: 'axis', confine: true, formatter: (points) => tooltip(chart, points)},
      xAxis: axis(chart.horizontal, 30, chart.horizontalLog),
      yAxis: axis(chart.vertical, 48, chart.verticalLog),
      series: chart.series.flatMap((series, index) => marks(chart, series, index)),
    });
    new ResizeObserver(() => drawing.resize()).observe(element);
  }

  document.querySelectorAll('[data-chart]').forEach(draw);
})();
