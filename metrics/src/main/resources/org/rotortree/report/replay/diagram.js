'use strict';

// The message sequence diagram. A row is a step, not a time, since darkness lasts far longer than a
// message takes. It turns pages, and a page has lanes only for its own nodes, so it never crowds.
class Diagram {
  static ROW = 26;
  static ROWS = 19;
  

  constructor(timeline, steps, chosen, width) {
    Object.assign(this, {timeline, chosen, width, height: 44 + Diagram.ROWS * Diagram.ROW});
    // The column of times is as wide as the latest of them needs.
    this.margin = Math.max(78, 26 + 6 * timeline.timeText(timeline.steps.at(-1).time).length);
    const laneWidth = Math.max(30, 6 + 7 * String(2 ** (timeline.depth + 1)).length);
    const mostLanes = Math.max(3, Math.floor((width - this.margin - 20) / laneWidth));
    this.pages = [{steps: [], lanes: new Set()}];
    for (const index of steps) {
      const own = index === 0 ? [0] : timeline.steps[index].events.flatMap(event => [event.node, event.from, event.to]).filter(node => node !== undefined);
      const page = this.pages.at(-1);
      const lanes = new Set([...page.lanes, ...own]);
      if (page.steps.length < Diagram.ROWS && lanes.size <= mostLanes) Object.assign(page, {lanes}).steps.push(index);
      else this.pages.push({steps: [index], lanes: new Set(own)});
    }
  }

  pageAt(step) {
    return this.pages.findLast(page => page.steps[0] <= step) ?? this.pages[0];
  }

  laneName(node) {
    return node === 0 ? 'src' : String(node);
  }

  draw(state) {
    const {timeline} = this;
    const page = this.pageAt(state.step);
    const lanes = [...page.lanes].sort((a, b) => a - b);
    const x = node => this.margin + (lanes.indexOf(node) + 0.5) * (this.width - this.margin - 20) / lanes.length;
    const y = row => 52 + row * Diagram.ROW;
    const band = (row, from, width, look) => svg('rect', {x: from, y: y(row) - 17, width, height: Diagram.ROW, ...look});
    const down = new Set(timeline.at(page.steps[0]).down);
    const outages = page.steps.flatMap((index, row) => {
      for (let passed = page.steps[row - 1] + 1; passed <= index; passed++) {
        const [{type, node}] = timeline.steps[passed].events;
        if (type === 'crashed') down.add(node);
        if (type === 'restarted') down.delete(node);
      }
      return lanes.filter(node => down.has(node)).map(node => band(row, x(node) - 6, 12, {class: 'outage', fill: '#f3bdb9'}));
    });
    return [
      band(Math.max(0, page.steps.findLastIndex(index => index <= state.step)), 0, this.width, {fill: '#e6eef7'}),
      ...lanes.map(node => svg('line', {x1: x(node), x2: x(node), y1: 26, y2: this.height, stroke: '#ddd'})),
      ...lanes.map(node => svg('text', {x: x(node), y: 15}, this.laneName(node))),
      ...outages,
      ...page.steps.flatMap((index, row) => timeline.verdict?.showsAt(index)
        ? [band(row, 0, 6, {class: timeline.verdict.inCycle(index) ? 'cycle' : 'violation', fill: FAULT_COLOUR})] : []),
      ...(this.chosen ? page.steps.flatMap((index, row) => this.others(page, row, x, y(row))) : []),
      ...page.steps.map((index, row) => svg('g', {class: 'row', 'data-step': index, opacity: index <= state.step ? 1 : 0.6},
        band(row, 0, this.width, {fill: 'transparent'}),
        svg('text', {x: this.margin - 6, y: y(row) - 3, class: 'small end'}, timeline.timeText(timeline.steps[index].time) || `step ${index}`),
        ...(index === 0 ? [] : [this.row(timeline.steps[index], x, y(row))]))),
    ];
  }

  // A few of the messages of other requests that arrive between two rows.
  others(page, row, x, y) {
    const between = this.timeline.steps.slice(page.steps[row] + 1, page.steps[row + 1] ?? 0).map(step => step.events[0])
      .filter(event => event.type === 'message' && page.lanes.has(event.from) && page.lanes.has(event.to));
    return between.slice(0, 2).map((message, i) => ofRequest(message.request, this.chosen, {},
      arrow(x(message.from), y + 6 + 5 * i, x(message.to), y + 6 + 5 * i, requestColour(message.request), {'stroke-width': 1})));
  }

  // A step may serve several requests, so each mark is drawn as that of its own event's request.
  row(step, x, y) {
    const {chosen} = this;
    const [cause] = step.events;
    const lostOnTheWay = step.events.filter(event => event.fault === 'lost').map(event => {
      const end = (x(event.from) + x(event.to)) / 2;
      return ofRequest(event.request, chosen, {},
        svg('line', {x1: x(event.from), x2: end, y1: y + 3, y2: y + 3, stroke: FAULT_COLOUR, 'stroke-dasharray': '3 2'}), cross(end, y + 3));
    });
    const at = x(step.node ?? cause.child);
    // Another request's step that sets the chosen one going is dimmed, and named for what it means to that one.
    const resumed = chosen && step.request !== chosen.number && step.request !== 0;
    const owner = resumed ? chosen.number : step.request;
    const middle = cause.type === 'message' && !resumed ? (x(cause.from) + x(cause.to)) / 2 : at;
    return svg('g', {}, ofRequest(step.request, chosen, {}, ...this.causeShapes(step, x, y)), ...lostOnTheWay,
      ofRequest(owner, chosen, {}, ...(resumed ? [svg('circle', {cx: at, cy: y + 1, r: 4, fill: requestColour(owner)})] : []),
        this.label(step, owner, resumed ? `its turn, after #${step.request}` : this.causeWords(cause), middle, y - 9)));
  }

  causeShapes(step, x, y) {
    const [cause] = step.events;
    const colour = requestColour(step.request);
    if (cause.type === 'message') {
      const look = {'data-message': `${cause.from} ${cause.to} ${cause.kind}`, ...(cause.copy ? {'stroke-dasharray': '5 3'} : {})};
      return [svg('title', {}, cause.body), arrow(x(cause.from), y, x(cause.to), y, colour, look),
        ...step.events.filter(event => event.fault === 'dropped').map(() => cross(x(cause.to), y))];
    }
    const at = x(step.node ?? cause.child);
    return [cause.type === 'timer' ? clockFace(at, y + 2, colour) : svg('circle', {cx: at, cy: y + 1, r: 4, fill: colour})];
  }

  causeWords(cause) {
    switch (cause.type) {
      case 'message': {
        const fields = this.timeline.clock === 'steps' ? clipped(fieldsOf(cause), 36) : '';
        return `${cause.copy ? 'copy of ' : ''}${clipped(cause.kind, 20)}${fields && ` (${fields})`}`;
      }
      case 'issued': return `asks for ${this.timeline.labels.short(cause.element, 15)}`;
      case 'timer': return `timer ${clipped(cause.kind, 14)}`;
      case 'fault': return `${clipped(cause.kind, 20)} to ${cause.to || 'src'}`;
      default: return {...DOWNTIMES, dark: 'swaps', change: 'changes'}[cause.type] ?? 'goes on';
    }
  }

  // What happens, and its outcomes: those of the chosen request alone, or else all, each under its number.
  label(step, owner, what, middle, y) {
    const {chosen} = this;
    const {verdict} = this.timeline;
    const broken = verdict && step.events[0].step === verdict.end && !verdict.inCycle(verdict.end);
    const outcomes = step.events.filter(event => ['delivered', 'completed', 'fault'].includes(event.type)
      && (!chosen || event.request === chosen.number));
    const notes = outcomes.map(event => {
      const words = !event.fault || event === step.events[0] || event.fault === 'dropped' ? event.fault ?? event.type
        : `${clipped(event.kind, 12)} ${event.fault}`;
      return svg('tspan', {'data-request': event.request, 'data-outcome': `${event.fault ?? event.type} ${event.node}`},
        `, ${event.request === owner ? '' : `#${event.request} `}${words}`);
    });
    const noted = step.events.filter(event => event.type === 'note' && (!chosen || event.request === chosen.number))
      .map(note => svg('tspan', {class: 'note'}, `, ${clipped(note.text.split(',')[0], 30)}`));
    const alarming = broken || owner === 0 || outcomes.some(event => event.fault);
    const text = svg('text', {class: `label halo${alarming ? ' fault' : ''}`, y},
      chosen || owner === 0 ? what : `#${owner} ${what}`, ...notes, ...noted, broken ? `, ${verdict.label}` : '');
    const {length} = text.textContent;
    return filled(text, {x: Math.max(this.margin + 3.4 * length, Math.min(this.width - 3.6 * length - 4, middle))}, []);
  }
}
