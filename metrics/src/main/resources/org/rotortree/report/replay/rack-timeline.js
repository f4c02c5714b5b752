'use strict';

// A rack protocol's steps, in the form that the player takes. What it calls a request is a swap here.
class RackTimeline {
  constructor(excerpt, {clock, verdict}) {
    Object.assign(this, {clock, origin: 0, firstPorts: excerpt.ports, faults: new Map(), requests: new Map(), messages: [], meetings: []});
    this.depth = Math.ceil(Math.log2(excerpt.ports.length));
    this.steps = [{time: 0, request: 0, events: [], actions: [], words: 'The circuits as they are at first.'}];
    this.swaps = new Map();
    // The swap that last changed each port, and the messages that have not arrived.
    this.owners = new Map();
    this.underWay = new Map();
    excerpt.steps.forEach(step => this.place(step));
    this.verdict = verdict && new Verdict({...verdict, nodes: [], expected: null}, this);
  }

  get last() {
    return this.steps.length - 1;
  }

  swapNamed(name) {
    if (name && !this.swaps.has(name)) {
      const swap = {number: this.swaps.size + 1, name, steps: [], racks: new Set(), lights: false};
      this.swaps.set(name, swap);
      this.requests.set(swap.number, swap);
    }
    return this.swaps.get(name);
  }

  // A step belongs to the swaps of its message or its port, and to those of all that it sends.
  place(given) {
    const {picos: time, rack, event: type, other, port, actions} = given;
    const index = this.steps.length;
    const sends = actions.filter(action => action.action === 'send');
    const swaps = [...new Set([this.swapNamed(given.swap), this.owners.get(`${rack} ${port}`), ...sends.map(send => this.swapNamed(send.swap))])].filter(Boolean);
    const request = swaps[0]?.number ?? 0;
    const travels = type === 'message' || type === 'lost';
    const event = {...given, type: {crash: 'crashed', restart: 'restarted'}[type] ?? type, node: rack, request, step: index, ...(travels ? {from: other, to: rack} : {})};
    this.steps.push({time, node: rack, request, events: [event], actions, words: given.words});
    if (type === 'lit') this.owners.delete(`${rack} ${port}`);
    if (travels) Object.assign(this.underWay.get([other, rack, given.body].join())?.shift() ?? {}, {step: index});
    for (const action of actions) {
      if (action.action === 'undrain') this.owners.delete(`${rack} ${action.port}`);
      else if (action.port !== undefined) this.owners.set(`${rack} ${action.port}`, swaps[0]);
    }
    sends.forEach(send => this.send(send, rack, index));
    for (const swap of swaps) {
      swap.steps.push(index);
      swap.lights ||= type === 'lit';
      [rack, ...(travels ? [other] : [])].forEach(one => swap.racks.add(one));
    }
    const kinds = [type, ...actions.map(action => action.action)].filter(kind => kind in MEETINGS);
    new Set(kinds).forEach(kind => this.meetings.push({kind, request: swaps[0] ?? null, step: index, timeline: this}));
  }

  send({to, kind, body, swap}, from, sentStep) {
    const message = {from, to, kind, sentStep, step: Infinity, request: this.swaps.get(swap)?.number ?? 0};
    const key = [from, to, body].join();
    this.underWay.set(key, [...this.underWay.get(key) ?? [], message]);
    this.messages.push(message);
  }

  // The racks at a position, which lies between two steps while playing.
  at(position) {
    const step = Math.floor(position);
    const changed = new Map();
    const portOf = (rack, port) => {
      const [peer, farPort] = this.firstPorts[rack][port];
      return changed.get(`${rack} ${port}`) ?? {peer, farPort, lit: peer >= 0, drained: false};
    };
    const set = (rack, port, change) => changed.set(`${rack} ${port}`, {...portOf(rack, port), ...change});
    const down = new Set();
    for (const {node, events: [{type, port}], actions} of this.steps.slice(1, step + 1)) {
      if (type === 'lit' || type === 'dark') set(node, port, {lit: type === 'lit'});
      if (type === 'crashed') down.add(node);
      if (type === 'restarted') down.delete(node);
      for (const {action, port: own, peer, farPort} of actions) {
        if (action === 'tune') set(node, own, {peer, farPort, lit: false, drained: false});
        else if (own !== undefined) set(node, own, {drained: action === 'drain'});
      }
    }
    const flying = this.messages.filter(message => message.sentStep <= step && step < message.step);
    return {step, portOf, down, flying};
  }

  timeText(time) {
    return this.clock === 'steps' ? `step ${time}` : Timeline.prototype.timeText.call(this, time);
  }
}
