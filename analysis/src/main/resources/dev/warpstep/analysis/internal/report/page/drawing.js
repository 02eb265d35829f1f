// What all kinds of chart share. Assets.java joins the scripts into one, with this first.
'use strict';

// Okabe and Ito's colours, which readers with colour blindness can tell apart.
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const COMPACT = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 4});
const PLAIN = new Intl.NumberFormat('en', {maximumSignificantDigits: 7});

function tick(value) {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e15)
    ? Number(value.toPrecision(4)).toExponential()
    : (Number.isInteger(value) && size < 1e4 ? PLAIN : COMPACT).format(value);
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

function plain(value) {
  if (value === null) {
    return 'not traced';
  }
  return Math.abs(value) < 1e-6 ? tick(value) : PLAIN.format(value);
}

// A vertical axis of names, from the top. Long ones are cut; the tooltip has them whole.
function categories(name, names) {
  const width = Math.min(112, 8 * Math.max(...names.map((text) => text.length)));
  return {
    ...axis(name, width + 18),
    type: 'category',
    data: names,
    inverse: true,
    axisTick: {show: false},
    axisLabel: {interval: 0, width: 112, overflow: 'truncate'},
  };
}

// Built from nodes, not from markup, so that a name stays text.
function textBox(lines) {
  const box = document.createElement('div');
  box.className = 'tooltip';
  lines.forEach((line) => {
    box.appendChild(document.createElement('div')).textContent = line;
  });
  return box;
}

function mount(element, option) {
  const drawing = echarts.init(element, null, {renderer: 'svg'});
  drawing.setOption({animation: false, backgroundColor: 'white', color: COLORS, ...option});
  new ResizeObserver(() => drawing.resize()).observe(element);
}
