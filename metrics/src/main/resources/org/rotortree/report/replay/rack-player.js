'use strict';

// The trees' player, with racks in place of the tree and swaps in place of requests.
class RackPlayer extends Player {
  static Timeline = RackTimeline;
  static NOUN = 'swap';
  static PICTURE = 'The racks and their circuits';
  static KEY = 'Click a message to follow its swap. Keys: ← and → step, [ and ] change the swap, and Esc shows all. '
    + 'A ring is a message on its way, and a dashed stub is a port that its far end does not name. Of a large fabric, only the '
    + 'racks that take part are drawn. In the diagram, a message is drawn in the step of its arrival.';

  // A run opens on the first swap that gets its light.
  firstChoice() {
    return this.timeline.verdict ? null : this.chooser.requests.find(swap => swap.lights) ?? null;
  }

  layOut() {
    this.diagram = new RackDiagram(this.timeline, this.steps, this.chosen, this.width);
    this.page = null;
  }

  layOutPicture(page) {
    return layOutRacks(this.timeline, this.chosen, page, this.width);
  }

  drawPicture(state) {
    return drawRacks(this.timeline, state, this.layout, this.chosen);
  }

  tell(state, whole) {
    const {timeline, chosen} = this;
    const {time, words, events: [event]} = timeline.steps[state.step];
    const count = chosen ? `Step ${whole + 1} of ${this.steps.length} of ${chosen.name}`
      : timeline.verdict ? `Step ${time} of ${timeline.verdict.steps}` : `Step ${whole} of ${timeline.last}`;
    this.caption.replaceChildren(html('b', {}, `${count}${timeline.verdict ? '' : `, at ${timeline.timeText(time)}`}. `), words);
    this.wait.textContent = event?.body ?? '';
    this.verdict.replaceChildren(...timeline.verdict?.words(state.step) ?? []);
  }
}

function racksPart(recording) {
  return new RackPlayer(recording).element;
}
