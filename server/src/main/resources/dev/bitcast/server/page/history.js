// The recent outages, moves and refusals.

import { html } from './dom.js';
import { joined, link, showList } from './lists.js';
import { count, duration, moment } from './units.js';

/** @typedef {import('./dom.js').Child} Child */

/** @param {import('./types.js').State} state */
export function showHistory({ incidents, refusals, totals: { date } }) {
  showList('incident', incidents, 'No outage or move is on record.', (rows) =>
    html('ul', { class: 'events' }, ...rows.map((incident) =>
      event(moment(incident.since, date), link(incident.mountpoint), incident.summary, outcome(incident, date)))));
  showList('refusal', refusals, 'No refusal is on record.', (rows) =>
    html('ul', { class: 'events' }, ...rows.map((refusal) =>
      event(moment(refusal.last, date),
        html('span', {}, refusal.user, refusal.user && ' ',
          html('span', { class: 'muted' }, joined([refusal.address, refusal.mountpoint, refusal.agent]))),
        refusal.explanation,
        refusal.count > 1 && html('span', { class: 'badge neutral' }, `${count(refusal.count)} times`)))));
}

/** @type {(time: string, who: Child, what: string, tag: Child) => Element} */
const event = (time, who, what, tag) =>
  html('li', {}, html('time', {}, time), html('div', {}, html('b', {}, who), html('p', {}, what)), tag);

/**
 * @param {import('./types.js').Incident} incident
 * @param {string} now
 */
function outcome({ kind, since, until }, now) {
  if (kind === 'move') return html('span', { class: 'badge warning' }, 'moved');
  const span = duration((Date.parse(until ?? now) - Date.parse(since)) / 1000);
  return html('span', { class: `badge ${until ? 'neutral' : 'bad'}` }, until ? `lasted ${span}` : `${span} so far`);
}
