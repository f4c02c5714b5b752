'use strict';

// A table. One with many rows can be sorted by any column, and searched.
const FEW_ROWS = 7;
const MOST_UNSEARCHED_ROWS = 15;
const FIGURE = /^<?(-?[\d,.]+)(?: ± [\d,.]+)? ?(?:([muµnp]?)s|([kKMGTPE]?)i?(?:B|b\/s|bps|\/s)?|%)$/;
const PREFIX_POWERS = {p: -12, n: -9, u: -6, µ: -6, m: -3, k: 3, K: 3, M: 6, G: 9, T: 12, P: 15, E: 18};

// The first figure of a cell, without its unit's prefix; NaN if it has none.
function figureOf(cell) {
  const [, digits, small, large] = FIGURE.exec(cell.split(' / ')[0]) ?? [];
  return Number(digits?.replaceAll(',', '')) * 10 ** (PREFIX_POWERS[small || large] ?? 0);
}

// A caller may draw a cell of the body itself, given its text and its row's index.
function tablePart({rows: [header, ...rows]}, drawCell = cell => cell) {
  const isFigure = cell => cell.split(' / ').every(part => part === '' || part === '-' || !Number.isNaN(figureOf(part)));
  const figures = header.map((unused, column) => rows.every(row => isFigure(row[column] ?? '')));
  const line = (tag, cells) => html('tr', {}, ...cells.map((cell, i) => html(tag, figures[i] ? {class: 'figures'} : {}, cell)));
  const head = line('th', header);
  const lines = rows.map((row, index) => ({row, element: line('td', row.map(cell => drawCell(cell, index)))}));
  const body = html('tbody', {}, ...lines.map(one => one.element));
  const table = html('div', {class: 'table'}, html('table', {}, html('thead', {}, head), body));
  if (rows.length <= FEW_ROWS) return table;

  const sortBy = (column, cell) => {
    const descending = cell.ariaSort ? cell.ariaSort === 'ascending' : figures[column];
    [...head.children].forEach(other => other.removeAttribute('aria-sort'));
    cell.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    const order = (a, b) => figures[column]
      // Cells without a figure come last either way.
      ? Number.isNaN(figureOf(a)) - Number.isNaN(figureOf(b)) || (figureOf(a) - figureOf(b)) * (descending ? -1 : 1)
      : a.localeCompare(b, 'en', {numeric: true}) * (descending ? -1 : 1);
    body.append(...[...lines].sort((a, b) => order(a.row[column] ?? '', b.row[column] ?? '')).map(one => one.element));
  };
  [...head.children].forEach((cell, column) => cell.replaceChildren(button(header[column], () => sortBy(column, cell), {title: 'Sort'})));
  return rows.length <= MOST_UNSEARCHED_ROWS ? table : html('div', {}, searchField(lines, header[0], figures), table);
}

// Looks in the first column and in those of words, as a number would match figures everywhere.
function searchField(lines, firstHeader, figures) {
  const field = html('input', {type: 'search', placeholder: firstHeader});
  const count = html('span', {role: 'status'});
  field.addEventListener('input', () => {
    const wanted = field.value.trim().toLowerCase();
    for (const {row, element} of lines) {
      element.hidden = !row.some((cell, column) => (column === 0 || !figures[column]) && cell.toLowerCase().includes(wanted));
    }
    count.textContent = wanted && `${lines.filter(one => !one.element.hidden).length} of the ${lines.length} rows in this page`;
  });
  return html('div', {class: 'controls key'}, html('label', {}, 'Search ', field), count);
}
