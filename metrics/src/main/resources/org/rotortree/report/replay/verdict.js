'use strict';

// What a counterexample shows: a step that breaks a rule, or steps that repeat for ever.
// Its clock counts the checker's steps. For a run that failed, it is the last step and the reason.
class Verdict {
  constructor(verdict, timeline) {
    Object.assign(this, {failure: null, cycleStart: null, explanations: {}}, verdict);
    this.checkerStep = step => timeline.steps[step].time + timeline.origin;
    this.label = this.failure ? 'then the run fails' : 'breaks the rule';
    const reached = this.checkerStep(timeline.last) >= verdict.steps;
    // The step at which it shows; -1 in a part of the replay that ends before.
    this.end = reached ? timeline.last : -1;
    this.cycle = reached && this.cycleStart !== null
      ? timeline.steps.findIndex((step, index) => index > 0 && this.checkerStep(index) >= verdict.cycleStart) : -1;
  }

  inCycle(step) {
    return this.cycle > 0 && step >= this.cycle;
  }

  // Whether the nodes that it concerns are marked at this step.
  showsAt(step) {
    return step === this.end || this.inCycle(step);
  }

  // The fields of a step's timer, and those of the state machine that it changed.
  explanation(step) {
    return step === 0 ? '' : this.explanations[this.checkerStep(step)] ?? '';
  }

  words(step) {
    if (!this.showsAt(step)) return [];
    if (this.failure) return [html('b', {}, 'The run fails after this step: '), `${this.failure}.`];
    const where = this.nodes.length ? `, at ${listed(this.nodes.map(nodeName))}` : '';
    if (this.inCycle(step)) {
      const what = step === this.end ? `All is now as it was before step ${this.cycle}, so steps` : 'Steps';
      return [html('b', {}, `${what} ${this.cycle} to ${this.end} repeat for ever${where}. `), `That breaks ${this.rule}.`];
    }
    const sides = this.expected === null ? [] : [html('dl', {},
      ...[['Expected', this.expected], ['Found', this.found]].map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value))))];
    return [html('b', {}, `This breaks ${this.rule}${where}: `), `${this.message}.`, ...sides];
  }
}
