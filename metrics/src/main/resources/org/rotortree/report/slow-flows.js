'use strict';

// One topology's slowest flows and worst links. A click on a link's name draws that link over time.
function slowFlowsOf({name, flowRows, flows, linkRows, links}) {
  const byName = new Map(links.filter(link => link.steps.length > 0).map(link => [link.name, link]));
  const figure = html('figure', {id: 'link-figure'});
  const show = (link, flow) => {
    const title = `${name}: the link from ${link.name}${flow ? `, with the lifetime of flow ${flow.number} shaded` : ''}`;
    const picture = new LinkChart(link, flow).draw();
    figure.replaceChildren(html('figcaption', {}, title, button('Save SVG', () => downloadSvg(picture, title))), picture);
  };
  const linked = flowOf => (cell, row) => !byName.has(cell) ? cell : button(cell, () => {
    show(byName.get(cell), flowOf(row));
    figure.scrollIntoView({block: 'nearest'});
  }, {class: 'link'});
  const first = byName.get(flows[0]?.links.find(link => byName.has(link)));
  if (first) show(first, flows[0]);
  return [
    flows.length === 0 ? html('p', {}, 'No flow has finished.') : html('div', {id: 'slow-flows'}, tablePart({rows: flowRows}, linked(row => flows[row]))),
    figure,
    html('div', {id: 'worst-links'}, tablePart({rows: linkRows}, linked(() => null)))];
}

function slowFlowsPart({runs}) {
  const area = html('div', {}, ...slowFlowsOf(runs[0]));
  const choice = html('select', {id: 'slow-topology'}, ...runs.map(run => html('option', {}, run.name)));
  choice.addEventListener('change', () => area.replaceChildren(...slowFlowsOf(runs[choice.selectedIndex])));
  return html('section', {}, ...(runs.length > 1 ? [html('label', {class: 'controls'}, 'Topology', choice)] : []), area);
}
