'use strict';

// Says what a step does. It knows no protocol: all comes from what the journal saw the node do.

function nodeName(node) {
  return node === 0 ? 'the source' : `node ${node}`;
}

function elementName(element) {
  return element ?? 'an idle element';
}

function sentence(text) {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

function listed(parts) {
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

function arrivalWords(message, timeline) {
  const carried = {
    access: () => `, on its way to ${elementName(timeline.requests.get(message.request)?.element)}`,
    offer: () => `, and offers ${elementName(message.element)} in a swap`,
    accept: () => ', and ends their swap',
    control: () => '',
  }[message.role]();
  const fields = timeline.clock === 'steps' ? fieldsOf(message) : '';
  return `${message.copy ? 'a second copy of ' : ''}${message.kind}${fields && ` (${fields})`} of request ${message.request} reaches `
    + `${nodeName(message.to)} from ${nodeName(message.from)}${carried}`;
}

function faultWords({fault, kind, request, from, to}) {
  const message = `${kind} of request ${request} from ${nodeName(from)} to ${nodeName(to)}`;
  return {
    lost: `${message} is lost`,
    duplicated: `${message} is duplicated`,
    retransmitted: `the link layer has no acknowledgement, and repeats ${message}`,
    overtook: `${message} overtakes an earlier message`,
    dropped: `${nodeName(to)} is down, so the message is lost`,
  }[fault];
}

function causeWords(event, timeline) {
  switch (event.type) {
    case 'message': return arrivalWords(event, timeline);
    case 'issued': return `request ${event.request} asks for ${elementName(event.element)}`;
    case 'timer': return `the timer ${event.kind} of request ${event.request} fires at ${nodeName(event.node)}`;
    case 'crashed': return `${nodeName(event.node)} crashes. It keeps its element, its rotor and its stable storage`;
    case 'crashDelayed': return `${nodeName(event.node)} is due to crash, but finishes its swap first`;
    case 'restarted': return `${nodeName(event.node)} restarts`;
    case 'cut': return `the link above ${nodeName(event.node)} goes down, and loses all that is sent on it`;
    case 'mended': return `the link above ${nodeName(event.node)} is back`;
    default: return null;
  }
}

// The journal has a change at the end of its handler, and so after a delivery that depends on it.
function inOrderOfCause(events) {
  const ordered = [...events];
  events.forEach((event, index) => {
    const change = events.slice(index).find(later => later.type === 'change');
    if (event.type === 'delivered' && change?.element === event.element && ordered.indexOf(change) > ordered.indexOf(event)) {
      ordered.splice(ordered.indexOf(event), 0, ...ordered.splice(ordered.indexOf(change), 1));
    }
  });
  return ordered;
}

// Empty if a message's body says no more than its kind does.
function fieldsOf({body, kind}) {
  return body === kind ? '' : body.replace(/^\w+\[(.*)\]$/s, '$1');
}

// What the acting node does, as verbs. Only what it does for this request goes without a number.
function deeds(step, state, request) {
  const whose = event => event.request === request ? '' : ` for request ${event.request}`;
  const done = inOrderOfCause(step.events).flatMap(event => {
    if (event.type === 'delivered') return [`holds ${event.element}, so it delivers request ${event.request}`];
    if (event.type === 'completed') return [`completes request ${event.request}`];
    if (event.type !== 'change') return [];
    const before = state.before.get(event);
    return [
      before.element !== event.element && `takes ${elementName(event.element)} in place of ${elementName(before.element)}${whose(event)}`,
      before.right !== event.right && `flips its rotor to the ${event.right ? 'right' : 'left'}${whose(event)}`,
    ].filter(Boolean);
  });
  const sent = step.sends.map(message => {
    const what = message.role === 'offer' ? `offers ${elementName(message.element)}` : `sends ${message.kind}`;
    return `${what} to ${nodeName(message.to)}${whose(message)}`;
  });
  return [...done, ...sent];
}

function describeStep(timeline, state, chosen) {
  if (state.step === 0) return `The tree before request ${timeline.requests.keys().next().value}.`;
  const step = timeline.steps[state.step];
  const [cause] = step.events;
  const parts = [causeWords(cause, timeline)];
  const faults = step.events.filter(event => event.type === 'fault');
  const request = [...step.events, ...step.sends].find(event => event.request !== 0)?.request;
  const done = deeds(step, state, !chosen || chosen.number === request ? request : null);
  if (done.length > 0) {
    const named = ['message', 'timer', 'issued'].includes(cause.type);
    parts.push(`${named ? '' : `for request ${request}, `}${nodeName(step.node)} ${listed(done)}`);
  } else if (cause.type === 'message' && faults.length === 0 && state.down.has(step.node)) {
    parts.push(`${nodeName(step.node)} is down, so the message waits for its restart`);
  } else if (cause.role === 'offer') {
    parts.push(`${nodeName(step.node)} does not accept yet`);
  }
  parts.push(...step.events.filter(event => event.type === 'note').map(note => `${nodeName(note.node)} notes: ${note.text}`));
  parts.push(...faults.map(faultWords), ...step.events.filter(event => event.type === 'dark').map(dark =>
    `after the swap of request ${dark.request}, the links around nodes ${dark.child >> 1} and ${dark.child} are dark until ${timeline.timeText(dark.until)}`));
  const words = parts.filter(Boolean).map(sentence).join(' ') || sentence(`${nodeName(step.node)} goes on with request ${request}`);
  return `${words} ${timeline.verdict?.explanation(state.step) ?? ''}`.trim();
}
