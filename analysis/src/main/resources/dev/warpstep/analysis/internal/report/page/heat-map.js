// Draws each element that has a data-heat-map attribute, whose content HeatMap.java writes.
document.querySelectorAll('[data-heat-map]').forEach((element) => {
  const map = JSON.parse(element.dataset.heatMap);
  const labels = categories(map.vertical, map.rows.map((row) => row.name));
  const cells = map.rows
    .flatMap((row, y) => row.values.map((value, x) => [x, y, value]))
    .filter(([, , value]) => value !== null);
  const max = Math.max(0, ...cells.map(([, , value]) => value)) || 1;
  const describe = ({value: [x, y, value]}) => textBox([
    `${map.vertical}: ${map.rows[y].name}`,
    `${map.horizontal}: ${map.columns[x]}`,
    `${map.quantity}: ${plain(value)}`,
  ]);
  const firstOfSpan = (name) => name.split(' ')[0];

  element.style.height = `${140 + 14 * map.rows.length}px`;
  mount(element, {
    grid: {left: labels.nameGap + 20, right: 24, top: 40, bottom: 52},
    tooltip: {confine: true, formatter: describe},
    visualMap: {
      min: 0,
      max,
      text: [`${tick(max)} ${map.quantity.toLowerCase()}`, '0'],
      orient: 'horizontal',
      left: 'center',
      top: 0,
      itemWidth: 12,
      itemHeight: 100,
      hoverLink: false,
      inRange: {color: ['#e3eef6', '#56b4e9', '#0072b2', '#08213d']},
    },
    xAxis: {
      ...axis(map.horizontal, 30),
      type: 'category',
      data: map.columns,
      axisLabel: {formatter: firstOfSpan, padding: [0, 8], hideOverlap: true},
    },
    yAxis: labels,
    // Drawn at once, so that a saved map is whole.
    series: [{type: 'heatmap', data: cells, progressive: 0}],
  });
});
