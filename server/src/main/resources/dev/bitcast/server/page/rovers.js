import { html } from './dom.js';
import { joined, link, showList } from './lists.js';
import { duration, length, size } from './units.js';

/** @typedef {import('./types.js').Rover} Rover */

// The distances at which bitcast inspect calls a base too far.
export const FAR_METRES = 30_000;
const TOO_FAR_METRES = 50_000;

/** @type {Record<import('./types.js').Fix, [import('./dom.js').Tone, string]>} */
export const FIXES = {
  fixed: ['good', 'fixed'],
  float: ['warning', 'float'],
  dgnss: ['neutral', 'DGNSS'],
  single: ['neutral', 'single'],
  none: ['neutral', 'no fix'],
  unknown: ['neutral', 'unknown'],
};

/** @type {Record<string, (rover: Rover) => import('./dom.js').Child>} */
const COLUMNS = {
  Rover: (rover) => html('span', {}, rover.user, rover.user && ' ',
    html('span', { class: 'muted' }, rover.address + (rover.tls ? ' TLS' : ''))),
  Fix: ({ fix }) => html('span', { class: fix === 'unknown' ? 'muted' : `badge ${FIXES[fix][0]}` }, FIXES[fix][1]),
  Base: base,
  Distance: distance,
  Agent: (rover) => rover.agent,
  Connected: (rover) => duration(rover.seconds),
  Sent: (rover) => size(rover.bytes),
  '': (rover) => html('button', { value: rover.id, 'aria-label': `End the connection of ${joined([rover.user, rover.address])}` }, 'End'),
};

/** @param {import('./types.js').State} state */
export function showRovers({ rovers, totals }) {
  const columns = Object.entries(COLUMNS);
  showList('rover', rovers, totals.rovers ? 'No rover matches.' : 'No rover is connected.', (rows) =>
    html('table', { class: 'records' },
      html('thead', {}, html('tr', {}, ...columns.map(([title]) => html('th', {}, title)))),
      html('tbody', {}, ...rows.map((rover) =>
        html('tr', {}, ...columns.map(([title, cell]) => html('td', { 'data-label': title }, cell(rover))))))));
}

/** @param {Rover} rover */
function base({ mountpoint, base }) {
  return html('span', {},
    base ? link(base) : html('span', { class: 'toned warning' }, 'none'),
    base !== mountpoint && html('span', { class: 'muted' }, ` via ${mountpoint}`));
}

/** @param {Rover} rover */
function distance({ distance, located }) {
  if (distance === null) return html('span', { class: 'muted' }, located ? 'unknown' : 'sent no position');
  if (distance <= FAR_METRES) return length(distance);
  return html('span', { class: `toned ${distance > TOO_FAR_METRES ? 'bad' : 'warning'}` }, `${length(distance)}, far`);
}
