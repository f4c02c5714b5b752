'use strict';

// Keeps a replay's position in the page's address, as #part=1&request=5&step=30.
// A link may instead name a crash or an outage, as #fault=2.
class Address {
  // Browsers refuse a page that changes its address many times a second.
  static DELAY_MILLIS = 150;

  constructor(timelines) {
    this.timelines = timelines;
  }

  // Null if it names no moment of this replay.
  read(url = location.href) {
    const given = new URLSearchParams(new URL(url).hash.slice(1));
    if (given.has('fault')) {
      return this.timelines.map(timeline => ({timeline, request: null, step: timeline.faults.get(given.get('fault'))}))
        .findLast(place => place.step !== undefined) ?? null;
    }
    const timeline = this.timelines[Number(given.get('part') ?? 1) - 1];
    const request = timeline?.requests.get(Number(given.get('request'))) ?? null;
    return timeline && (request || given.has('step')) ? {timeline, request, step: Number(given.get('step')) || 0} : null;
  }

  write({timeline, chosen, step}) {
    const place = {part: this.timelines.indexOf(timeline) + 1, ...(chosen ? {request: chosen.number} : {}), step};
    clearTimeout(this.timer);
    this.timer = setTimeout(() => history.replaceState(null, '', `#${new URLSearchParams(place)}`), Address.DELAY_MILLIS);
  }
}

function faultsPart({faults}) {
  return html('ul', {class: 'faults'}, ...faults.map(({text, fault, note}) =>
    html('li', {}, `${text}. `, note ?? html('a', {href: `#fault=${fault}`}, 'Go to its moment'))));
}
