// Draws each element that has a data-bars attribute, whose content Bars.java writes.
document.querySelectorAll('[data-bars]').forEach((element) => {
  const chart = JSON.parse(element.dataset.bars);
  const names = chart.bars.map((bar) => bar.name);
  const labels = categories(chart.vertical, names);
  const top = chart.parts.length > 1 ? 32 : 8;
  const describe = ([{dataIndex}]) => textBox([
    `${chart.vertical}: ${names[dataIndex]}`,
    ...chart.parts.map((part, i) => `${part}: ${plain(chart.bars[dataIndex].values[i])}`),
  ]);

  element.style.height = `${top + 76 + 20 * names.length}px`;
  mount(element, {
    grid: {left: labels.nameGap + 20, right: 24, top, bottom: 52},
    legend: {show: chart.parts.length > 1},
    tooltip: {trigger: 'axis', confine: true, axisPointer: {type: 'shadow'}, formatter: describe},
    xAxis: axis(chart.horizontal, 30),
    yAxis: labels,
    series: chart.parts.map((name, i) => (
      {type: 'bar', stack: 'parts', name, data: chart.bars.map((bar) => bar.values[i])})),
  });
});
