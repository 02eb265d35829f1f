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

  function axis(name, nameGap) {
    return {
      type: 'value',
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
    points.forEach((point) => addLine(`${point.seriesName}: ${PLAIN.format(point.value[1])}`));
    return box;
  }

  function line(series, index) {
    return {
      type: 'line',
      name: series.name,
      data: series.points,
      showSymbol: false,
      lineStyle: {type: DASHES[Math.floor(index / COLORS.length) % DASHES.length]},
    };
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const drawing = echarts.init(element, null, {renderer: 'svg'});
    drawing.setOption({
      animation: false,
      color: COLORS,
      grid: {left: 64, right: 24, top: 40, bottom: 52},
      legend: {type: 'scroll', icon: 'roundRect', itemHeight: 4},
      tooltip: {trigger: 'axis', confine: true, formatter: (points) => tooltip(chart, points)},
      xAxis: axis(chart.horizontal, 30),
      yAxis: axis(chart.vertical, 48),
      series: chart.series.map(line),
    });
    new ResizeObserver(() => drawing.resize()).observe(element);
  }

  document.querySelectorAll('[data-chart]').forEach(draw);
})();
