'use strict';

// Says what an open request waits for. It knows no protocol: it looks at the request's messages
// under way, and at what the journal shows to set the request going again.

function darkWords(what, dark, request, timeline) {
  const whose = dark.request === request.number ? 'its own swap' : `a swap of request ${dark.request}`;
  return `${what} (dark until ${timeline.timeText(dark.until)}, after ${whose})`;
}

function linkWait(message, request, timeline, state) {
  const link = `the link from ${nodeName(message.from)} to ${nodeName(message.to)}`;
  if (state.cutLinks.has(linkOf(message))) return `${link}, which is down`;
  const fault = request.events.findLast(event => event.type === 'fault' && event.step <= state.step && event.time >= message.sent
    && event.from === message.from && event.to === message.to && event.kind === message.kind);
  if (fault?.fault === 'lost' && ['offer', 'accept'].includes(message.role)) return `the link layer to repeat its lost ${message.kind} on ${link}`;
  const darkLink = state.darkLinks.get(linkOf(message));
  if (darkLink) return darkWords(`${link} to carry its ${message.kind}`, darkLink, request, timeline);
  const darkNode = message.role === 'offer' && state.darkNodes.get(message.from);
  if (darkNode) return darkWords(`the circuits of ${nodeName(message.from)} before it can offer`, darkNode, request, timeline);
  return fault?.fault === 'lost' ? `the link layer to repeat its lost ${message.kind} on ${link}` : `${link} to be free for its ${message.kind}`;
}

function flightWait(message, request, timeline, state) {
  if (timeline.clock === 'virtual' && state.time < message.departed) return linkWait(message, request, timeline, state);
  return `its ${message.kind} to reach ${nodeName(message.to)}${state.down.has(message.to) ? ', which has crashed' : ''}`;
}

// A node answers an offer by taking its element.
function answerTo(offer, request) {
  return request.events.find(event => event.type === 'change' && event.node === offer.to && event.step >= offer.step
    && event.element === offer.element);
}

function unansweredOffers(request, state) {
  return request.messages.filter(message => message.role === 'offer' && message.step <= state.step
    && !(answerTo(message, request)?.step <= state.step));
}

function offerWait(offer, request, timeline, state) {
  const [node, offered] = [nodeName(offer.to), `the offer of ${nodeName(offer.from)}`];
  if (state.down.has(offer.to)) return `the crashed ${node} to restart and answer ${offered}`;
  const dark = state.darkNodes.get(offer.to);
  return dark && dark.until === answerTo(offer, request)?.time
    ? darkWords(`${node} to answer ${offered} once its circuits are lit`, dark, request, timeline)
    : `its turn at ${node}, which has not answered ${offered}`;
}

// Why the request's next step is not now, if no message of its own brings that step about.
function nextStepWait(request, timeline, state) {
  const step = timeline.steps[request.steps.find(index => index > state.step && !['crashDelayed', 'crashed', 'cut', 'mended'].includes(timeline.steps[index].events[0].type))];
  if (!step) return null;
  const [cause] = step.events;
  const node = nodeName(step.node);
  if (cause.type === 'restarted') return state.down.has(step.node) ? `the crashed ${node} to restart` : null;
  if (cause.request !== request.number) return `its turn at ${node}, which request ${cause.request} passes on`;
  if (cause.type === 'timer') {
    return `its timer ${cause.kind} at ${node}${timeline.clock === 'virtual' ? `, due at ${timeline.timeText(step.time)}` : ''}`;
  }
  if (cause.type === 'message') return null;
  if (cause.fault === 'retransmitted') return `the link layer to repeat its ${cause.kind}`;
  const darkLink = cause.type === 'fault' && state.darkLinks.get(linkOf(cause));
  if (darkLink) return darkWords(`the link from ${node} to ${nodeName(cause.to)}`, darkLink, request, timeline);
  if (cause.type === 'fault') return `its ${cause.kind} to cross from ${nodeName(cause.from)} to ${nodeName(cause.to)}`;
  const darkNode = state.darkNodes.get(step.node);
  return darkNode && darkNode.until === step.time ? darkWords(`the circuits of ${node}`, darkNode, request, timeline) : `its turn at ${node}`;
}

function describeWait(request, timeline, state) {
  if (!state.open.has(request)) return state.step < request.steps[0] ? 'has not been issued yet.' : 'is complete.';
  const waits = [
    ...state.flying.filter(message => message.request === request.number && !message.copy)
      .map(message => flightWait(message, request, timeline, state)),
    ...unansweredOffers(request, state).map(offer => offerWait(offer, request, timeline, state)),
  ];
  if (waits.length === 0) {
    const refusing = new Set(request.messages.filter(message => message.step <= state.step && state.down.has(message.to)).map(message => message.to));
    waits.push(...[...refusing].map(node => `the crashed ${nodeName(node)} to restart`), nextStepWait(request, timeline, state));
  }
  const known = [...new Set(waits.filter(Boolean))];
  if (known.length === 0 && request.steps.at(-1) > state.step) return 'waits for its next step.';
  if (known.length === 0) return 'is still open, and no more of it is recorded.';
  return `waits for ${known.slice(0, 2).join(', and for ')}${known.length > 2 ? `, and for ${known.length - 2} more` : ''}.`;
}
