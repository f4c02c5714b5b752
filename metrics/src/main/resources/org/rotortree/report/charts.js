'use strict';

// A chart arrives drawn, as the SVG that is saved.
function chartPart(chart) {
  const picture = new DOMParser().parseFromString(chart.svg, 'image/svg+xml').documentElement;
  picture.setAttribute('role', 'img');
  return html('figure', {}, html('div', {class: 'chart'}, picture), html('div', {class: 'controls saving'},
    button('Save SVG', () => download(`${chart.name}.svg`, 'image/svg+xml', chart.svg)),
    button('Save CSV', () => download(`${chart.name}.csv`, 'text/csv', chart.csv))));
}
