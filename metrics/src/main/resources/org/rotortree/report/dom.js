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

function svgText(x, y, anchor, words) {
  return svg('text', {x, y, 'text-anchor': anchor}, words);
}

function button(label, action, attributes = {}) {
  const node = html('button', {type: 'button', ...attributes}, label);
  node.addEventListener('click', action);
  return node;
}

function download(name, type, text) {
  html('a', {href: URL.createObjectURL(new Blob([text], {type})), download: name}).click();
}

// Saves a picture of the page under a title, which the page shows only beside it.
function downloadSvg(picture, title) {
  const {width, height} = picture.viewBox.baseVal;
  const lines = title.match(/\S.{0,69}(?=\s|$)|\S{70}/gu) ?? [];
  const room = 18 * lines.length + 14;
  const copy = filled(picture.cloneNode(true), {viewBox: `0 ${-room} ${width} ${height + room}`, width, height: height + room}, []);
  copy.prepend(svg('title', {}, title), svg('rect', {y: -room, width, height: height + room, fill: '#fff'}),
    ...lines.map((line, i) => svg('text',
      {x: width / 2, y: 20 + 18 * i - room, 'text-anchor': 'middle', 'font-size': 14, 'font-weight': 'bold', fill: '#222'}, line)));
  const name = title.toLowerCase().replace(/[^a-z0-9]+/g, '-').slice(0, 80);
  download(`${name}.svg`, 'image/svg+xml', new XMLSerializer().serializeToString(copy));
}
