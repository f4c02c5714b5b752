'use strict';

// Draws one link's use and queue over time, with a flow's lifetime shaded. Times are in microseconds.
class LinkChart {
  static LEFT = 64;
  static WIDTH = 820;
  static PANEL = 110;

  constructor(link, flow) {
    Object.assign(this, {link, flow, from: link.steps[0][0], until: link.steps.at(-1)[1]});
  }

  x(time) {
    return LinkChart.LEFT + LinkChart.WIDTH * (time - this.from) / (this.until - this.from);
  }

  draw() {
    const moments = this.flow?.moments.filter(moment => moment.link === this.link.name) ?? [];
    return svg('svg', {class: 'link-chart', viewBox: `0 0 900 ${330 + 16 * moments.length}`, role: 'img', 'aria-label': this.link.name,
      'font-size': 12, 'font-family': 'sans-serif', fill: '#222'},
    ...this.panel(22, 'use', 'Share of the time spent sending', '%', 2, COLOURS[0], 100),
    ...this.panel(168, 'queue', 'Longest queue in each step', 'kB', 3, COLOURS[4], 1),
    ...roundValues(this.from, this.until).map(time => svgText(this.x(time), 294, 'middle', numberText(time))),
    svgText(this.x((this.from + this.until) / 2), 312, 'middle', 'time (µs)'),
    ...moments.flatMap(({time, text}, i) => {
      const look = {class: 'moment', stroke: '#000', 'stroke-dasharray': i === 0 ? 'none' : '4 3'};
      return [svg('path', {d: `M${this.x(time)} 22v110m0 36v110M${LinkChart.LEFT} ${326 + 16 * i}h20`, ...look}),
        svgText(LinkChart.LEFT + 26, 330 + 16 * i, 'start', `At ${numberText(time)} µs, ${text}.`)];
    }));
  }

  // A step's figure is null if the link was not followed yet.
  panel(top, name, title, unit, column, colour, leastTop) {
    const {LEFT, WIDTH, PANEL} = LinkChart;
    const highest = Math.max(leastTop, ...this.link.steps.map(step => step[column]));
    const y = value => top + PANEL * (1 - value / highest);
    const span = (from, until, above, look, ...children) =>
      svg('rect', {x: this.x(from), y: above, width: Math.max(1, this.x(until) - this.x(from) - 0.5), height: top + PANEL - above, ...look}, ...children);
    const apart = ([from, until]) => this.flow && (until <= this.flow.from || from >= this.flow.until);
    const bars = this.link.steps.map(step => step[column] === null
      ? span(step[0], step[1], top, {fill: '#eee'}, svg('title', {}, 'not recorded'))
      : span(step[0], step[1], y(step[column]), {class: name, 'data-value': step[column], fill: colour, opacity: apart(step) ? 0.35 : 1},
        svg('title', {}, `${numberText(step[0])} to ${numberText(step[1])} µs: ${numberText(step[column])} ${unit}`)));
    return [svgText(LEFT, top - 8, 'start', `${title} (${unit})`),
      ...(this.flow ? [span(this.flow.from, this.flow.until, top - 4, {class: 'lifetime', fill: '#fbeeb8'})] : []),
      ...roundValues(0, highest).flatMap(value => [svg('path', {d: `M${LEFT} ${y(value)}h${WIDTH}`, stroke: '#ddd'}),
        svgText(LEFT - 6, y(value) + 4, 'end', numberText(value))]),
      ...bars];
  }
}

function numberText(value) {
  return value.toLocaleString('en', {maximumFractionDigits: 1});
}

// Up to six round numbers in a range, for an axis.
function roundValues(from, until) {
  const power = 10 ** Math.floor(Math.log10((until - from) / 5));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(one => (until - from) / one <= 5);
  const first = Math.ceil(from / step);
  return Array.from({length: Math.floor(until / step) - first + 1}, (unused, i) => (first + i) * step);
}
