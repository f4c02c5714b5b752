'use strict';

// Draws racks on a circle, with their circuits and the messages between them.

const CIRCUIT_LOOKS = {
  lit: {stroke: '#009E73', 'stroke-width': 2},
  draining: {stroke: '#E69F00', 'stroke-width': 5},
  dark: {stroke: '#555', 'stroke-width': 2, 'stroke-dasharray': '5 4'},
};
const MOST_RACKS_DRAWN = 16;

function swapColour(number) {
  return number === 0 ? '#555' : requestColour(number);
}

// A small fabric is drawn whole. Of a large one, only the racks of the swap or of the diagram's page are.
function layOutRacks(timeline, chosen, page, width) {
  const all = timeline.firstPorts.length <= MOST_RACKS_DRAWN ? timeline.firstPorts.keys() : chosen?.racks ?? page.lanes;
  const racks = [...all].sort((a, b) => a - b);
  const height = Math.min(width, 520);
  const radius = height / 2 - 44;
  const angle = index => 2 * Math.PI * (index - 0.5) / racks.length;
  return {width, height, places: new Map(racks.map((rack, i) => [rack, [width / 2 + radius * Math.sin(angle(i)), height / 2 - radius * Math.cos(angle(i))]]))};
}

// A port that is not named back is drawn as a stub, as it is no circuit yet or no longer.
function drawCircuit(state, places, rack, port) {
  const own = state.portOf(rack, port);
  if (!places.has(own.peer)) return [];
  const far = state.portOf(own.peer, own.farPort);
  const mutual = far.peer === rack && far.farPort === port;
  if (mutual && own.peer < rack) return [];
  const look = !mutual || !(own.lit || far.lit) ? 'dark' : own.drained || far.drained ? 'draining' : 'lit';
  const [[x1, y1], [x2, y2]] = [places.get(rack), places.get(own.peer)];
  // Circuits between the same two racks bend apart.
  const bend = 0.09 * [...Array(port).keys()].filter(earlier => state.portOf(rack, earlier).peer === own.peer).length;
  const along = (share, aside) => `${x1 + share * (x2 - x1) - aside * (y2 - y1)},${y1 + share * (y2 - y1) + aside * (x2 - x1)}`;
  const d = mutual ? `M${x1},${y1}Q${along(0.5, bend)} ${x2},${y2}` : `M${x1},${y1}L${along(0.35, bend / 2)}`;
  return [svg('path', {class: 'circuit', 'data-circuit': `${rack} ${own.peer} ${look}`, d, fill: 'none', ...CIRCUIT_LOOKS[look]},
    svg('title', {}, `Port ${port} of rack ${rack} to port ${own.farPort} of rack ${own.peer}: ${look}`))];
}

function drawRacks(timeline, state, {places, height}, chosen) {
  const acting = timeline.steps[state.step].node;
  const blamed = timeline.verdict?.showsAt(state.step) ? timeline.verdict.racks : [];
  const circuits = [...places.keys()].flatMap(rack => timeline.firstPorts[rack].flatMap((unused, port) => drawCircuit(state, places, rack, port)));
  const racks = [...places].map(([rack, [x, y]]) => svg('g', {class: blamed.includes(rack) ? 'rack blamed' : 'rack', 'data-node': rack},
    svg('rect', {x: x - 17, y: y - 14, width: 34, height: 28, rx: 4, fill: state.down.has(rack) ? '#f3bdb9' : rack === acting ? '#cfe0f3' : '#fff',
      stroke: blamed.includes(rack) ? FAULT_COLOUR : '#333', 'stroke-width': blamed.includes(rack) ? 4 : 1.5}),
    svg('text', {x, y}, String(rack))));
  const messages = state.flying.filter(({from, to, request}) => from !== to && places.has(from) && places.has(to) && (!chosen || request === chosen.number))
    .map(({from, to, kind, request}) => {
      const [x, y] = [0, 1].map(axis => 0.3 * places.get(from)[axis] + 0.7 * places.get(to)[axis]);
      return ofRequest(request, chosen, {}, svg('circle', {cx: x, cy: y, r: 6, fill: '#fff', stroke: swapColour(request), 'stroke-width': 3}),
        svg('text', {class: 'label halo', x, y: y - 15}, clipped(kind, 16)));
    });
  const legend = Object.entries(CIRCUIT_LOOKS).flatMap(([name, look], i) => [
    svg('line', {x1: 12 + 100 * i, x2: 40 + 100 * i, y1: height - 12, y2: height - 12, ...look}),
    svg('text', {class: 'start', x: 46 + 100 * i, y: height - 12}, name)]);
  return [...circuits, ...racks, ...messages, ...legend];
}

// The sequence diagram, with a lane for each rack.
class RackDiagram extends Diagram {
  laneName(rack) {
    return String(rack);
  }

  // Other swaps seldom share two racks with the chosen one.
  others() {
    return [];
  }

  row({events: [event], actions, request}, x, y) {
    const {verdict} = this.timeline;
    const colour = swapColour(this.chosen?.number ?? request);
    const [from, to] = [x(event.from ?? event.node), x(event.node)];
    const middle = (from + to) / 2;
    const mark = event.type === 'lost' ? [svg('line', {x1: from, x2: middle, y1: y, y2: y, stroke: FAULT_COLOUR, 'stroke-dasharray': '3 2'}), cross(middle, y)]
      : from !== to ? [arrow(from, y, to, y, colour, {'data-message': `${event.from} ${event.to} ${event.kind}`})]
        : [event.type === 'timer' ? clockFace(to, y + 2, colour) : svg('circle', {cx: to, cy: y + 1, r: 4, fill: colour})];
    const kind = clipped(event.kind ?? '', 20);
    const what = {message: kind, lost: `${kind} lost`, timer: `timer ${kind}`, flow: `flow to ${event.other}`, 'first-packet': `flow from ${event.other}`,
      'flow-end': `flow to ${event.other} ends`, lit: `lit to ${event.other}`, dark: `dark to ${event.other}`, start: 'starts', ...DOWNTIMES}[event.type];
    const deeds = new Set(actions.filter(action => action.port !== undefined).map(({action}) => `${action}s`));
    const broken = event.step === verdict?.end && !verdict.inCycle(verdict.end);
    const words = [what, ...deeds, ...(broken ? [verdict.label] : [])].join(', ');
    return ofRequest(this.chosen?.number ?? request, this.chosen, {}, svg('title', {}, event.body ?? what), ...mark,
      svg('text', {class: `label halo${broken || event.type === 'lost' ? ' fault' : ''}`, y: y - 9,
        x: Math.max(this.margin + 3.4 * words.length, Math.min(this.width - 3.6 * words.length - 4, middle))}, words));
  }
}
