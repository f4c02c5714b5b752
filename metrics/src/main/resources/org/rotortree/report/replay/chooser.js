'use strict';

const MEETINGS = {crash: 'crash', lost: 'loss', duplicated: 'duplicate', overtook: 'overtaking', timer: 'timer', note: 'note'};

// Orders the places of a replay in time. Steps can be compared only within one excerpt.
function comparePlaces(a, b) {
  const time = ({timeline, step}) => timeline.origin + timeline.steps[step].time;
  return (a.timeline === b.timeline ? a.step - b.step : time(a) - time(b)) || (a.request?.number ?? 0) - (b.request?.number ?? 0);
}

// The controls that choose a request. They call choose(request, step, timeline), with null for all
// requests, and learn from here() where the reader is.
class Chooser {
  constructor(timelines, choose, here, noun) {
    Object.assign(this, {choose, here});
    // A later excerpt has the crash whole where two hold the same request.
    const byNumber = new Map(timelines.flatMap(timeline => [...timeline.requests].map(([number, request]) => [number, Object.assign(request, {timeline})])));
    this.requests = [...byNumber.values()].sort((a, b) => a.number - b.number);
    this.meetings = timelines.flatMap(timeline => timeline.meetings)
      .filter(({request}) => !request || byNumber.get(request.number) === request).sort(comparePlaces);
    this.field = html('input', {type: 'text', inputmode: 'numeric', id: 'request', size: 7, placeholder: 'all', autocomplete: 'off'});
    this.note = html('span', {id: 'request-note', role: 'status'});
    const ends = beyond => this.requests.map(request => request.number).filter(number => !byNumber.has(number + beyond));
    const recorded = ends(-1).map((first, i) => [...new Set([first, ends(1)[i]])].join(' to '));
    this.field.addEventListener('change', () => {
      const text = this.field.value.trim();
      if (text === '' || byNumber.has(Number(text))) choose(byNumber.get(Number(text)) ?? null);
      else this.note.textContent = `This replay has only the ${noun}s ${listed(recorded)}.`;
    });
    const jumps = Object.entries(MEETINGS).filter(([kind]) => this.meetings.some(meeting => meeting.kind === kind))
      .map(([kind, name]) => button(`Next ${name}`, () => this.meet(kind), {id: `next-${name}`, title: `Go to the first ${name} after this step`}));
    this.element = html('div', {class: 'controls'}, html('label', {}, `Follow ${noun} `, this.field),
      button('Previous', () => this.move(-1), {id: 'previous-request'}), button('Next', () => this.move(1), {id: 'next-request'}),
      button(`All ${noun}s`, () => choose(null), {id: 'all-requests'}), ...jumps, this.note);
  }

  // While all requests are shown, the next one is the first to be issued from this step on.
  move(by) {
    const here = this.here();
    const ahead = request => here.request ? request.number >= here.request.number
      : comparePlaces({timeline: request.timeline, step: request.steps[0]}, here) >= 0;
    const behind = this.requests.filter(request => !ahead(request)).length;
    const index = behind + (here.request ? by : Math.min(by, 0));
    this.choose(this.requests[Math.max(0, Math.min(this.requests.length - 1, index))]);
  }

  // After the last one it returns to the first.
  meet(kind) {
    const ofKind = this.meetings.filter(meeting => meeting.kind === kind);
    const {request, step, timeline} = ofKind.find(meeting => comparePlaces(meeting, this.here()) > 0) ?? ofKind[0];
    this.choose(request, step, timeline);
  }

  show(chosen) {
    this.field.value = chosen?.number ?? '';
    this.note.textContent = '';
  }
}
