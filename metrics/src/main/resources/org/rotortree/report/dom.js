'use strict';

// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS = ['#0072B2', '#E69F00', '#009E73', '#CC79A7', '#D55E00', '#56B4E9', '#000000', '#999999'];

// Strings among the children become text nodes, never markup.
function filled(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function button(label, action, attributes = {}) {
  const node = html('button', {type: 'button', ...attributes}, label);
  node.addEventListener('click', action);
  return node;
}

function downloadSvg(node, title) {
  const copy = node.cloneNode(true);
  copy.removeAttribute('style');
  const file = new Blob([new XMLSerializer().serializeToString(copy)], {type: 'image/svg+xml'});
  const name = title.toLowerCase().replace(/[^a-z0-9]+/g, '-').slice(0, 80);
  html('a', {href: URL.createObjectURL(file), download: name + '.svg'}).click();
}
