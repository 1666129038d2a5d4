import { html } from './dom.js';
import { badge, identifier, link, showList } from './lists.js';
import { count, rate, share } from './units.js';

/** @typedef {import('./types.js').Mountpoint} Mountpoint */
/** @typedef {import('./dom.js').Child} Child */

/**
 * `order` is the one that a first click asks for: the one that an operator most often wants.
 * @type {{title: string, order: string, cell: (mountpoint: Mountpoint) => Child}[]}
 */
const COLUMNS = [
  { title: 'Verdict', order: 'verdict', cell: badge },
  { title: 'Mountpoint', order: 'name', cell: (row) => html('span', {}, link(row.name), ' ', identifier(row)) },
  { title: 'Finding', order: 'problem', cell: (row) => row.problem ?? html('span', { class: 'muted' }, remark(row)) },
  { title: 'Rovers', order: '-rovers', cell: (row) => count(row.rovers) },
  { title: 'Fixed', order: 'fixed', cell: (row) => row.reporting > 0 && share(row.fixed, row.reporting) },
  { title: 'Rate', order: '-bitrate', cell: (row) => row.bitrate > 0 && rate(row.bitrate) },
];

/** @type {Partial<Record<Mountpoint['state'], string>>} */
const REMARKS = { idle: 'Pulled on demand', nearest: 'Chooses the nearest base', per_rover: 'Pulled for each rover' };

/** @type {(mountpoint: Mountpoint) => Child} */
const remark = ({ derivedFrom, state }) => (derivedFrom ? `Derived from ${derivedFrom}` : REMARKS[state]);

/** @type {(order: string) => string} */
const reversed = (order) => (order.startsWith('-') ? order.slice(1) : `-${order}`);

/**
 * @param {import('./types.js').State} state
 * @param {string} order
 */
export function showMountpoints({ mountpoints, totals, selected }, order) {
  const none = totals.mountpoints ? 'No mountpoint matches.' : 'No mountpoints yet. A base appears here as soon as it uploads.';
  showList('mountpoint', mountpoints, none, (rows) => html('table', {},
    html('thead', {}, html('tr', {}, ...COLUMNS.map((column) => heading(column, order)))),
    html('tbody', {}, ...rows.map((row) =>
      html('tr', { 'data-name': row.name, 'aria-current': String(row.name === selected?.name) },
        ...COLUMNS.map(({ title, cell }) => html('td', { 'data-label': title }, cell(row))))))));
}

/**
 * @param {{title: string, order: string}} column
 * @param {string} present the order in force
 */
function heading({ title, order }, present) {
  const isSorted = present === order || present === reversed(order);
  const direction = present.startsWith('-') ? 'descending' : 'ascending';
  return html('th', { 'data-label': title, 'aria-sort': isSorted ? direction : 'none' },
    html('button', { value: isSorted ? reversed(present) : order }, title));
}
