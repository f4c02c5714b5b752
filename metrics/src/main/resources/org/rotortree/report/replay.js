'use strict';

const VIEW = {width: 620, height: 440, rowHeight: 20, rows: 20};

function requestColour(request) {
  return COLOURS[(request - 1) % COLOURS.length];
}

function arrow(x1, y1, x2, y2, colour, width = 1.5) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const barb = turn => `${x2 - 8 * Math.cos(angle + turn)},${y2 - 8 * Math.sin(angle + turn)}`;
  return svg('g', {},
    svg('line', {x1, y1, x2: x2 - 4 * Math.cos(angle), y2: y2 - 4 * Math.sin(angle), stroke: colour, 'stroke-width': width}),
    svg('polygon', {points: `${x2},${y2} ${barb(0.42)} ${barb(-0.42)}`, fill: colour}));
}

function drawTree(timeline, state) {
  const size = timeline.start.length;
  const depth = Math.floor(Math.log2(size));
  const radius = depth > 3 ? 16 : 21;
  const place = node => {
    const level = node === 0 ? -1 : Math.floor(Math.log2(node));
    const x = node === 0 ? 0.5 : (node - 2 ** level + 0.5) / 2 ** level;
    return [10 + x * (VIEW.width - 20), 34 + (level + 1) * (VIEW.height - 80) / (depth + 1)];
  };
  // The point that lies a share of the way from one node's rim to another's.
  const along = (from, to, share) => {
    const [[x1, y1], [x2, y2]] = [place(from), place(to)];
    const rim = radius / Math.hypot(x2 - x1, y2 - y1);
    const t = rim + share * (1 - 2 * rim);
    return [x1 + t * (x2 - x1), y1 + t * (y2 - y1)];
  };
  const nodes = timeline.start.map((unused, i) => i + 1);
  const links = nodes.map(node => {
    const [[x1, y1], [x2, y2]] = [place(node >> 1), place(node)];
    const look = state.dark.has(node) ? {class: 'dark', stroke: '#aaa', 'stroke-width': 11, 'stroke-dasharray': '4 4'}
      : {stroke: '#ccc', 'stroke-width': 2};
    return svg('line', {x1, y1, x2, y2, ...look});
  });
  const rotors = nodes.filter(node => 2 * node < size).map(node => {
    const child = 2 * node + (state.right[node] ? 1 : 0);
    return arrow(...along(node, child, 0), ...along(node, child, Math.min(0.55, 0.18 + 0.1 * Math.log2(node))), '#000', 2.5);
  });
  const acting = timeline.steps[state.step].events.find(event => event.node !== undefined);
  const discs = [0, ...nodes].map(node => {
    const [x, y] = place(node);
    const label = node === 0 ? 'source' : state.elements[node] ?? '';
    const wanted = [...state.open].find(([, element]) => node > 0 && element === state.elements[node]);
    const rim = acting?.node === node ? {stroke: requestColour(acting.request), 'stroke-width': 4} : {stroke: '#777'};
    const letters = depth > 3 ? 4 : 6;
    return svg('g', node === 0 ? {} : {class: 'node', 'data-element': label, 'data-rotor': state.right[node] ? 'R' : 'L'},
      svg('title', {}, label),
      svg('circle', {cx: x, cy: y, r: radius, fill: '#fff', ...rim}),
      svg('circle', {cx: x, cy: y, r: radius, fill: wanted ? requestColour(wanted[0]) : 'none', opacity: 0.25}),
      svg('text', {x, y}, label.length > letters && node > 0 ? label.slice(0, letters - 1) + '…' : label),
      svg('text', {x, y: y + radius + 9, class: 'small halo'}, node === 0 ? '' : String(node)));
  });
  const queued = new Map();
  const flying = state.flying.map(message => {
    const [x, y] = along(message.from, message.node, 0.12 + 0.76 * message.progress);
    const spot = `${Math.round(x / 12)} ${Math.round(y / 12)}`;
    const behind = queued.get(spot) || 0;
    queued.set(spot, behind + 1);
    const cx = x + 17 * Math.min(behind, 8);
    return svg('g', {class: 'message'}, svg('title', {}, `${message.kind} of request ${message.request}`),
      svg('circle', {cx, cy: y, r: 9, fill: '#fff', stroke: requestColour(message.request), 'stroke-width': 4}),
      svg('text', {x: cx, y, class: 'small'}, String(message.request)));
  });
  return [...links, ...rotors, ...discs, ...flying];
}

// Rows are steps, not time, since darkness lasts far longer than a message takes.
function drawSequence(timeline, state) {
  const first = Math.max(0, Math.min(state.step - VIEW.rows / 2, timeline.last - VIEW.rows + 1));
  const last = Math.min(timeline.last, first + VIEW.rows - 1);
  const shown = timeline.messages.filter(message => message.step >= first && message.sentStep <= last);
  const lanes = [...new Set([0, ...timeline.messages.flatMap(message => [message.from, message.node])])].sort((a, b) => a - b);
  const x = node => 84 + (lanes.indexOf(node) + 0.5) * (VIEW.width - 136) / lanes.length;
  const y = step => 44 + (step - first) * VIEW.rowHeight;
  const times = timeline.steps.slice(first, last + 1).map((unused, i) =>
    svg('text', {x: 38, y: y(first + i), class: 'small'}, timeline.timeText(first + i) || `step ${first + i}`));
  const arrows = shown.map(message => svg('g', {opacity: message.step <= state.step ? 1 : 0.3},
    arrow(x(message.from), y(message.sentStep), x(message.node), y(message.step), requestColour(message.request)),
    svg('text', {x: x(message.node) + (message.node > message.from ? 5 : -5), y: y(message.step), class: 'small halo',
      style: `text-anchor: ${message.node > message.from ? 'start' : 'end'}`}, `${message.kind} #${message.request}`)));
  return [
    svg('rect', {x: 0, y: y(state.step) - VIEW.rowHeight / 2, width: VIEW.width, height: VIEW.rowHeight, fill: '#eef3f8'}),
    ...lanes.map(node => svg('line', {x1: x(node), x2: x(node), y1: 26, y2: VIEW.height, stroke: '#ddd'})),
    ...times, ...arrows,
    svg('rect', {x: 0, y: 0, width: VIEW.width, height: 28, fill: '#fff'}),
    ...lanes.map(node => svg('text', {x: x(node), y: 15}, node === 0 ? 'src' : String(node))),
  ];
}

function replayPart(recording) {
  const timeline = new Timeline(recording);
  const view = label => svg('svg', {viewBox: `0 0 ${VIEW.width} ${VIEW.height}`, role: 'img', 'aria-label': label});
  const [tree, sequence] = [view('The tree'), view('Message sequence diagram')];
  const caption = html('p', {class: 'caption', id: 'caption'});
  const slider = html('input', {type: 'range', id: 'slider', min: 0, max: timeline.last, value: 0, 'aria-label': 'Step'});
  const speed = html('select', {id: 'speed', 'aria-label': 'Speed'}, ...[2, 8, 40].map(n => html('option', {value: n}, `${n} steps/s`)));
  let position = 0;
  let frame = null;

  function show(to) {
    position = Math.max(0, Math.min(timeline.last, to));
    const state = timeline.at(position);
    slider.value = state.step;
    const when = timeline.timeText(state.step);
    caption.textContent = `Step ${state.step} of ${timeline.last}${when && ', at ' + when}: ${timeline.describe(state.step)}.`;
    tree.replaceChildren(...drawTree(timeline, state));
    sequence.replaceChildren(...drawSequence(timeline, state));
  }

  function pause() {
    cancelAnimationFrame(frame);
    frame = null;
    play.textContent = 'Play';
  }

  function advance(before) {
    frame = requestAnimationFrame(now => {
      show(position + Math.max(0, now - before) / 1000 * speed.value);
      if (position < timeline.last) advance(now); else pause();
    });
  }

  function jump(to) {
    pause();
    show(to);
  }

  const play = button('Play', () => {
    if (frame !== null) return pause();
    play.textContent = 'Pause';
    if (position === timeline.last) show(0);
    advance(performance.now());
  }, {id: 'play'});
  slider.addEventListener('input', () => jump(Number(slider.value)));
  show(0);
  return html('section', {},
    html('div', {class: 'controls'}, play, button('Back', () => jump(Math.ceil(position) - 1), {id: 'back'}),
      button('Step', () => jump(Math.floor(position) + 1), {id: 'step'}), slider, speed),
    caption, html('div', {class: 'views'}, tree, sequence),
    html('p', {class: 'key'}, 'Black arrows are rotors, and dashed links are dark. A ring is a message, with its request\'s '
      + 'number and colour; a tinted node holds that request\'s element. '
      + 'An element shows in two nodes until the accept of its swap arrives.'));
}
