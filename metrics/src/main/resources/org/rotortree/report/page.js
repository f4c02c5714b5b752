'use strict';

const PARTS = {
  heading: part => html('h2', {}, part.text),
  text: part => html('p', {}, part.text),
  warning: part => html('p', {class: 'warning'}, part.text),
  table: tablePart,
  chart: chartPart,
  regions: regionsPart,
  circuits: circuitsPart,
  slowFlows: slowFlowsPart,
  faults: faultsPart,
  replay: replayPart,
  racks: racksPart,
};

const report = JSON.parse(document.getElementById('data').textContent);
document.title = `${report.title} · rotortree`;
document.querySelector('main').append(
  html('h1', {}, report.title),
  ...report.parts.map(part => PARTS[part.part](part)),
  html('footer', {}, `rotortree ${report.version}`));
