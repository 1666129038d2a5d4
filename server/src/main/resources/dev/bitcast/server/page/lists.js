import { html, show } from './dom.js';
import { count, counted, duration, length, rate, size } from './units.js';

/** @typedef {import('./types.js').State} State */
/** @typedef {import('./types.js').Mountpoint} Mountpoint */
/** @typedef {import('./types.js').Rover} Rover */
/** @typedef {import('./dom.js').Child} Child */

/** @type {Record<Mountpoint['state'], import('./dom.js').Tone>} */
const TONES = { live: 'good', stale: 'warning', offline: 'bad', idle: 'neutral', nearest: 'neutral' };

// The distances at which bitcast inspect calls a base too far.
const FAR_METRES = 30_000;
const TOO_FAR_METRES = 50_000;

/** @type {Record<string, (rover: Rover) => Child>} */
const ROVER_COLUMNS = {
  Rover: (rover) => html('span', {}, rover.user, rover.user && ' ',
    html('span', { class: 'muted' }, rover.address + (rover.tls ? ' TLS' : ''))),
  Base: base,
  Distance: distance,
  Agent: (rover) => rover.agent,
  Connected: (rover) => duration(rover.seconds),
  Sent: (rover) => size(rover.bytes),
};

/** @type {(mountpoint: Mountpoint) => Element} */
export const badge = ({ state }) => html('span', { class: `badge ${TONES[state]}` }, state);

/** @type {(mountpoint: Mountpoint) => Child} */
export const identifier = (mountpoint) =>
  mountpoint.identifier !== mountpoint.name && html('span', { class: 'muted' }, mountpoint.identifier);

/** @param {State} state */
export function showMountpoints({ mountpoints, totals, selected }) {
  const none = totals.mountpoints ? 'No mountpoint matches.' : 'No mountpoints yet.';
  show('mountpointRows',
    ...mountpoints.rows.map((row) => mountpointRow(row, row.name === selected?.name)),
    !mountpoints.found && html('p', { class: 'empty' }, none));
  show('mountpointPager', ...pager(mountpoints));
}

/** @param {State} state */
export function showRovers({ rovers, totals }) {
  const columns = Object.entries(ROVER_COLUMNS);
  const none = totals.rovers ? 'No rover matches.' : 'No rover is connected.';
  show('roverRows', !rovers.found ? html('p', { class: 'empty' }, none) : html('table', { class: 'records' },
    html('thead', {}, html('tr', {}, ...columns.map(([title]) => html('th', {}, title)))),
    html('tbody', {}, ...rovers.rows.map((rover) =>
      html('tr', {}, ...columns.map(([title, cell]) => html('td', { 'data-label': title }, cell(rover))))))));
  show('roverPager', ...pager(rovers));
}

/**
 * @param {Mountpoint} mountpoint
 * @param {boolean} isSelected
 */
function mountpointRow(mountpoint, isSelected) {
  const { name, state, rovers, bitrate, ageSeconds, derivedFrom } = mountpoint;
  const figures = [
    counted(rovers, 'rover'),
    bitrate && rate(bitrate),
    derivedFrom && `from ${derivedFrom}`,
    state !== 'live' && ageSeconds !== null && `silent for ${duration(Math.round(ageSeconds))}`,
  ];
  return html('a', { href: `#${name}`, 'aria-current': String(isSelected) },
    html('span', {}, html('b', {}, name), ' ', identifier(mountpoint)),
    badge(mountpoint),
    html('small', {}, figures.filter(Boolean).join(' · ')));
}

/** @param {Rover} rover */
function base({ mountpoint, base }) {
  return html('span', {},
    base ? html('a', { href: `#${base}` }, base) : html('span', { class: 'toned warning' }, 'none'),
    base !== mountpoint && html('span', { class: 'muted' }, ` via ${mountpoint}`));
}

/** @param {Rover} rover */
function distance({ distance, located }) {
  if (distance === null) return html('span', { class: 'muted' }, located ? 'unknown' : 'sent no position');
  if (distance <= FAR_METRES) return length(distance);
  return html('span', { class: `toned ${distance > TOO_FAR_METRES ? 'bad' : 'warning'}` }, `${length(distance)}, far`);
}

/** @param {import('./types.js').Excerpt<unknown>} excerpt */
function pager({ found, page, pageSize, rows }) {
  if (found <= pageSize) return [];
  const first = page * pageSize;
  /** @type {(label: string, target: number, isOpen: boolean) => Element} */
  const button = (label, target, isOpen) => html('button', isOpen ? { value: target } : { disabled: '' }, label);
  return [
    html('small', {}, `${count(first + 1)}–${count(first + rows.length)} of ${count(found)}`),
    button('Back', page - 1, page > 0),
    button('Next', page + 1, first + rows.length < found),
  ];
}
