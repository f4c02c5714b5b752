'use strict';

// An excerpt as steps. A step is one thing that happens at one node, with all that it causes there
// at that instant. Step 0 is the tree before the excerpt.
class Timeline {
  constructor(excerpt, {depth, clock, verdict}) {
    Object.assign(this, {depth, clock, origin: excerpt.origin});
    const unpack = events => events.map(event => unpackEvent(event, excerpt.texts));
    this.start = new Map(excerpt.nodes.map(([node, label, right]) => [node, {element: excerpt.texts[label] ?? null, right}]));
    this.steps = [{time: 0, events: unpack(excerpt.lasting), sends: []}];
    this.messages = [];
    this.requests = new Map();
    this.faults = new Map();
    const events = unpack(excerpt.events);
    for (const event of clock === 'wall' ? events : withSendings(events)) this.place(event);
    this.findSenders();
    this.followRequests();
    this.findMeetings();
    this.labels = new Labels([...this.start.values(), ...this.requests.values()].map(one => one.element));
    this.verdict = verdict && new Verdict(verdict, this);
  }

  get last() {
    return this.steps.length - 1;
  }

  place(event) {
    const {time, node} = this.steps.at(-1);
    const elsewhere = event.type === 'dark' ? node !== event.child && node !== event.child >> 1 : node !== event.node;
    const opens = ['message', 'issued', 'timer', 'sending'].includes(event.type) || event.type in DOWNTIMES;
    const later = event.time !== time && this.clock !== 'wall';
    if (opens || later || this.last === 0 || (node !== undefined && elsewhere)) {
      this.steps.push({time: event.time, request: event.request, events: [], sends: []});
    }
    const step = this.steps.at(-1);
    step.node ??= event.node;
    step.events.push(event);
    event.step = this.last;
    if (event.type === 'message') this.messages.push(event);
    if (event.faultNumber) this.faults.set(event.faultNumber, this.last);
    if (event.type === 'issued') {
      this.requests.set(event.request, {number: event.request, element: event.element, steps: [], messages: [], events: [],
        nodes: new Set([0]), crashStep: null});
    }
  }

  // Of the sender's steps at the time of sending, that of the same request is the likeliest cause.
  findSenders() {
    const stepsAt = new Map();
    const key = (node, time) => this.clock === 'wall' ? node : `${node} ${time}`;
    const originals = new Set();
    this.steps.forEach((step, index) => {
      const [message] = step.events;
      if (message?.type === 'message') {
        const candidates = stepsAt.get(key(message.from, message.sent)) ?? [];
        message.sentStep = candidates.findLast(other => this.steps[other].request === message.request)
          ?? candidates.at(this.clock === 'wall' ? -1 : 0) ?? index - 1;
        const identity = [message.from, message.to, message.request, message.body, message.sent, message.departed].join();
        message.copy = this.clock === 'virtual' && originals.has(identity);
        originals.add(identity);
        if (!message.copy) this.steps[message.sentStep].sends.push(message);
      }
      if (index > 0 && !step.events.every(event => event.type === 'fault')) {
        if (!stepsAt.has(key(step.node, step.time))) stepsAt.set(key(step.node, step.time), []);
        stepsAt.get(key(step.node, step.time)).push(index);
      }
    });
  }

  // The start or end of a crash or an outage is a step of every open request that touches its node.
  followRequests() {
    const down = new Set();
    const open = new Set();
    const outages = [];
    this.mostOpen = 0;
    this.steps.forEach((step, index) => {
      for (const event of [...step.events, ...step.sends]) {
        if (event.type === 'crashed') down.add(event.node);
        if (event.type === 'restarted') down.delete(event.node);
        if (event.request === 0) outages.push({type: event.type, node: event.node, index, open: [...open]});
        const request = this.requests.get(event.request);
        if (!request) continue;
        if (request.steps.at(-1) !== index) request.steps.push(index);
        [event.node, event.from, event.to].filter(node => node !== undefined).forEach(node => request.nodes.add(node));
        if (event.step !== index) continue;
        (event.type === 'message' ? request.messages : request.events).push(event);
        if (event.type === 'message' && down.has(event.to)) request.crashStep ??= index;
        if (event.type === 'issued') this.mostOpen = Math.max(this.mostOpen, open.add(request).size);
        if (event.type === 'completed') open.delete(request);
      }
    });
    // Requests whose messages a crash stops show more of it than those that are only near.
    const anyStopped = [...this.requests.values()].some(request => request.crashStep !== null);
    for (const {type, node, index, open: then} of outages) {
      for (const request of then.filter(one => one.nodes.has(node))) {
        request.steps = [...new Set([...request.steps, index])].sort((a, b) => a - b);
        const meets = ['crashed', 'restarted'].includes(type) && (!anyStopped || request.crashStep !== null);
        if (meets) request.crashStep = Math.min(request.crashStep ?? index, index);
      }
    }
  }

  // The places that the reader can jump to. A note may belong to no request.
  findMeetings() {
    const crashes = [...this.requests.values()].filter(request => request.crashStep !== null)
      .map(request => ({kind: 'crash', request, step: request.crashStep}));
    const others = this.steps.slice(1).flatMap(step => step.events).filter(event => event.fault || ['timer', 'note'].includes(event.type))
      .map(event => ({kind: event.fault ?? event.type, request: this.requests.get(event.request) ?? null, step: event.step}))
      .filter(({kind, request}) => request || kind === 'note');
    this.meetings = [...crashes, ...others].map(meeting => ({...meeting, timeline: this}));
  }

  // The tree at a position, which lies between two steps while playing.
  at(position) {
    const step = Math.floor(position);
    const now = this.steps[step].time;
    const time = now + (position - step) * (this.steps[Math.min(step + 1, this.last)].time - now);
    const state = {step, time, nodes: new Map(this.start), before: new Map(), darkLinks: new Map(), darkNodes: new Map(),
      down: new Set(), cutLinks: new Set(), open: new Set()};
    for (let index = 0; index <= step; index++) {
      for (const event of this.steps[index].events) this.apply(event, state);
    }
    state.flying = this.messages.filter(message => message.sentStep <= step && step < message.step).map(message => {
      const [from, to, at] = this.clock === 'virtual' ? [message.departed, message.time, time] : [message.sentStep, message.step, position];
      return {...message, progress: Math.max(0, Math.min(1, (at - from) / (to - from || 1)))};
    });
    return state;
  }

  apply(event, state) {
    if (event.type === 'change') {
      if (event.step === state.step) state.before.set(event, state.nodes.get(event.node));
      state.nodes.set(event.node, event);
    } else if (event.type === 'dark' && event.until > state.time) {
      const extend = (dark, key) => event.until < dark.get(key)?.until || dark.set(key, event);
      [event.child >> 1, event.child ^ 1, 2 * event.child, 2 * event.child + 1].forEach(link => extend(state.darkLinks, link));
      [event.child >> 1, event.child].forEach(node => extend(state.darkNodes, node));
    } else if (event.type === 'crashed') {
      state.down.add(event.node);
    } else if (event.type === 'restarted') {
      state.down.delete(event.node);
    } else if (event.type === 'cut') {
      state.cutLinks.add(event.node);
    } else if (event.type === 'mended') {
      state.cutLinks.delete(event.node);
    } else if (event.type === 'issued') {
      state.open.add(this.requests.get(event.request));
    } else if (event.type === 'completed') {
      state.open.delete(this.requests.get(event.request));
    }
  }

  // Empty for a counterexample, which has no time.
  timeText(time) {
    if (this.clock === 'steps') return '';
    const micros = (this.origin + time) / 1e6;
    return `${micros.toLocaleString('en', {maximumFractionDigits: micros < 1e4 ? 2 : 1})} µs`;
  }
}
