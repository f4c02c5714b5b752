'use strict';

// For each topology, a matrix of racks with the circuits laid over the demand. One slider sets the time of all.
class RackMatrix {
  static SIDE = 400;
  static LEFT = 44;
  static TOP = 8;
  static CIRCUIT_COLOUR = '#0050b3';

  constructor(run, {racks, racksAGroup, limits}) {
    Object.assign(this, {run, racks, racksAGroup, limits, size: Math.ceil(racks.length / racksAGroup)});
    this.picture = svg('svg', {class: 'rack-matrix', viewBox: '0 0 560 444', role: 'img', 'font-size': 11, 'font-family': 'sans-serif', fill: '#444'});
    this.caption = html('span');
    this.element = html('figure', {},
      html('figcaption', {}, this.caption, button('Save SVG', () => downloadSvg(this.picture, this.caption.textContent))), this.picture);
  }

  colour(shade) {
    const darkness = shade / this.limits.length;
    return `hsl(${48 - 30 * darkness}, 95%, ${93 - 43 * darkness}%)`;
  }

  // Shows the step that holds this time, or the last one if the run has ended.
  show(seconds) {
    const frame = this.run.frames.find(one => one.until >= seconds) ?? this.run.frames.at(-1);
    const demand = this.racksAGroup > 1 ? 'the bytes that wait at its end have' : 'the demand has';
    this.caption.textContent = `${this.run.name}, ${frame.time}${frame.until < seconds ? ' (its last step)' : ''}: `
      + (frame.direct ? `${frame.direct} of ${demand} a direct circuit` : 'no demand');
    filled(this.picture, {'aria-label': this.caption.textContent}, []).replaceChildren(
      svg('g', {transform: `translate(${RackMatrix.LEFT} ${RackMatrix.TOP})`},
        ...[...frame.demand].flatMap((shade, index) => this.cell(index, Number(shade), Number(frame.circuits[index]))),
        ...this.axes(), ...this.key()));
  }

  cell(index, shade, circuits) {
    if (shade === 0 && circuits === 0) return [];
    const side = RackMatrix.SIDE / this.size;
    const [row, column] = [Math.floor(index / this.size), index % this.size];
    const rim = circuits === 0 ? 0 : Math.min(2.5, side / 5);
    const words = `${this.groupName(row)} to ${this.groupName(column)}: ${shade === 0 ? 'no demand' : `up to ${this.limits[shade - 1]}`}, `
      + (['no circuit', '1 circuit'][circuits] ?? `${circuits}${circuits === 9 ? ' or more' : ''} circuits`);
    return [svg('rect', {class: circuits === 0 ? 'cell' : 'cell lit', 'data-shade': shade, x: column * side + rim / 2, y: row * side + rim / 2,
      width: side - rim, height: side - rim, fill: shade === 0 ? '#fff' : this.colour(shade), stroke: RackMatrix.CIRCUIT_COLOUR, 'stroke-width': rim},
    svg('title', {}, words))];
  }

  groupName(group) {
    const names = this.racks.slice(group * this.racksAGroup, (group + 1) * this.racksAGroup);
    return names.length === 1 ? `rack ${names[0]}` : `racks ${names[0]}…${names.at(-1)}`;
  }

  axes() {
    const {SIDE} = RackMatrix;
    const [first, last] = [this.racks[0], this.racks.at(-1)].map(name => clipped(name, 6));
    return [svg('rect', {width: SIDE, height: SIDE, fill: 'none', stroke: '#999'}),
      svgText(-4, 9, 'end', first), svgText(-4, SIDE, 'end', last), svgText(-4, SIDE / 2, 'end', 'from'),
      svgText(0, SIDE + 14, 'start', first), svgText(SIDE, SIDE + 14, 'end', last),
      svgText(SIDE / 2, SIDE + 14, 'middle', this.racksAGroup > 1 ? `to rack (${this.racksAGroup} racks per cell)` : 'to rack')];
  }

  key() {
    const x = RackMatrix.SIDE + 12;
    const entry = (row, words, look) => [svg('rect', {x, y: 18 * row, width: 12, height: 12, ...look}), svgText(x + 17, 18 * row + 10, 'start', words)];
    return [...entry(0, 'circuit', {fill: '#fff', stroke: RackMatrix.CIRCUIT_COLOUR, 'stroke-width': 2}),
      ...this.limits.flatMap((limit, i) => entry(i + 1.5, `up to ${limit}`, {fill: this.colour(i + 1)}))];
  }
}

function circuitsPart(part) {
  const matrices = part.runs.map(run => new RackMatrix(run, part));
  const times = [...new Set(part.runs.flatMap(run => run.frames.map(frame => frame.until)))].sort((a, b) => a - b);
  const slider = html('input', {type: 'range', min: 0, max: times.length - 1, value: Math.floor(times.length / 3), id: 'circuits-time'});
  const draw = () => matrices.forEach(matrix => matrix.show(times[slider.value]));
  slider.addEventListener('input', draw);
  draw();
  return html('section', {}, html('div', {class: 'controls sticky'}, html('label', {for: 'circuits-time'}, 'Time'), slider),
    html('div', {class: 'abreast'}, ...matrices.map(matrix => matrix.element)));
}
