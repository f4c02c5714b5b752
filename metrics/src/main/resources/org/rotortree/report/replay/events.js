'use strict';

// Unpacks the arrays that ExcerptJson writes. An event's node is the one at which it happens.
function unpackEvent([time, request, typeIndex, node, ...rest], texts) {
  const text = index => texts[index] ?? null;
  const event = {time, request, type: text(typeIndex), node};
  switch (event.type) {
    case 'message': {
      const [from, kind, role, body, element, sentAgo, departedAgo] = rest;
      return {...event, from, to: node, kind: text(kind), role: text(role), body: text(body), element: text(element),
        sent: time - sentAgo, departed: time - departedAgo};
    }
    case 'change':
      return {...event, element: text(rest[0]), right: rest[1]};
    case 'dark':
      return {...event, node: undefined, child: node, until: time + rest[0]};
    case 'fault': {
      const [to, fault, kind] = [rest[0], text(rest[1]), text(rest[2])];
      return {...event, node: ['dropped', 'overtook'].includes(fault) ? to : node, from: node, to, fault, kind};
    }
    case 'crashed':
    case 'cut':
      return {...event, faultNumber: text(rest[0])};
    case 'note':
      return {...event, text: text(rest[0])};
    case 'timer':
      return {...event, kind: text(rest[0])};
    default:
      return {...event, element: text(rest[0])};
  }
}

// What befalls a node or the link above it, and belongs to no request.
const DOWNTIMES = {crashDelayed: 'is due to crash', crashed: 'crashes', restarted: 'restarts', cut: 'link goes down', mended: 'link is back'};

// The journal has a message when it arrives. Where nothing else marks its sending, this adds an event.
function withSendings(events) {
  const marked = new Set(events.filter(event => event.type !== 'fault').map(event => `${event.node} ${event.time}`));
  const sendings = [];
  for (const {type, from, sent, request} of events) {
    if (type === 'message' && !marked.has(`${from} ${sent}`)) {
      marked.add(`${from} ${sent}`);
      sendings.push({type: 'sending', node: from, time: sent, request});
    }
  }
  return [...events, ...sendings].sort((a, b) => a.time - b.time);
}

function levelOf(node) {
  return 31 - Math.clz32(node);
}

// A link has the number of its lower node.
function linkOf(message) {
  return Math.max(message.from, message.to);
}
