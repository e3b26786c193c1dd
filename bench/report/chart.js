import { CONTENDERS, isOurs, LISTED } from '../catalog/contenders.js';
import { median } from '../runner/statistics.js';
import { formatNumber } from './format.js';

const PANELS = [
  { order: 'Load an order', webhook: 'Load a webhook' },
  { flat: 'Load 10 flat fields', errors: 'Load an order with 3 errors' },
  { 'parse-order': 'Parse an order', 'parse-webhook': 'Parse a webhook' },
  { stringify: 'Stringify an order', binary: 'Encode and decode an order' },
];
const MARGIN = 20;
const PANEL_WIDTH = 455;
const LABEL_WIDTH = 212;
const BAR_WIDTH = 170;
const ROW_HEIGHT = 20;
const HEADING_HEIGHT = 40;
// On a scale that held the slowest bar, the leaders could not be told apart.
const LONGEST_BAR_OVER_FASTEST = 10;

const STYLE = `text { font: 12px system-ui, sans-serif; fill: #1f2328 }
.heading { font-size: 14px; font-weight: 600 } .note { fill: #59636e } .label { text-anchor: end }
.ours text { font-weight: 600 } g rect { fill: #afb8c1 } .ours rect { fill: #0969da }`;

// Calls that do only part of the work would mislead as bars; the tables have them.
function barsOf(cells) {
  return LISTED.filter(({ id, skips }) => cells[id] && !['checks', 'date-format'].includes(skips))
    .map(({ id }) => ({ id, value: median(cells[id]) }))
    .sort((a, b) => a.value - b.value);
}

function bar({ id, value }, row, scale) {
  const width = Math.min(value / scale, 1) * BAR_WIDTH;
  const cut = `<path d="M${LABEL_WIDTH + BAR_WIDTH - 18} 16l6-16" stroke="#fff" stroke-width="4"/>`;
  return [
    `<g class="${isOurs(id) ? 'ours' : 'peer'}" transform="translate(0 ${10 + row * ROW_HEIGHT})">`,
    `<text class="label" x="${LABEL_WIDTH - 8}" y="12">${CONTENDERS[id].label.replaceAll('`', '')}</text>`,
    `<rect x="${LABEL_WIDTH}" y="1" width="${width.toFixed(1)}" height="14"/>`,
    value > scale ? cut : '',
    `<text x="${(LABEL_WIDTH + width + 6).toFixed(1)}" y="12">${formatNumber(value)}</text></g>`,
  ].join('');
}

function panel(heading, bars, x, y) {
  const scale = Math.min(bars.at(-1).value, bars[0].value * LONGEST_BAR_OVER_FASTEST);
  return [
    `<g transform="translate(${x} ${y})"><text class="heading">${heading}</text>`,
    ...bars.map((entry, row) => bar(entry, row, scale)),
    '</g>',
  ].join('\n');
}

/** A bar chart of a full run, as SVG. It has its own background, so that it reads on light and dark pages. */
export function chartOf(figures) {
  const panels = [];
  let y = MARGIN + HEADING_HEIGHT;
  for (const pair of PANELS) {
    const bars = Object.keys(pair).map((id) => barsOf(figures[id]));
    panels.push(
      ...Object.values(pair).map((heading, column) => panel(heading, bars[column], MARGIN + column * PANEL_WIDTH, y)),
    );
    y += Math.max(...bars.map(({ length }) => length)) * ROW_HEIGHT + HEADING_HEIGHT;
  }
  const [width, height] = [2 * (MARGIN + PANEL_WIDTH), y - MARGIN / 2];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Nanoseconds a call for modelith and its peers</title>
<style>${STYLE}</style>
<rect width="${width}" height="${height}" rx="6" fill="#fff"/>
<text class="note" x="${MARGIN}" y="${MARGIN + 8}">Nanoseconds a call; shorter is faster. Each panel has its own scale, and a broken bar runs past it.</text>
${panels.join('\n')}
</svg>
`;
}
