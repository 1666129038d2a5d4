// What the lists share.

import { html, show } from './dom.js';
import { count } from './units.js';

/** @typedef {import('./types.js').Mountpoint} Mountpoint */
/** @typedef {import('./dom.js').Child} Child */

/** @type {Record<import('./types.js').Verdict, import('./dom.js').Tone>} */
export const TONES = {
  faulty: 'bad', recovering: 'warning', warning: 'warning', starting: 'neutral', maintenance: 'neutral', sound: 'good', unjudged: 'neutral',
};

/** @type {(mountpoint: Mountpoint) => Element} */
export const badge = ({ verdict }) => html('span', { class: `badge ${TONES[verdict]}` }, verdict);

/** @type {(mountpoint: Mountpoint) => Child} */
export const identifier = (mountpoint) =>
  mountpoint.identifier !== mountpoint.name && html('span', { class: 'muted' }, mountpoint.identifier);

/** @type {(name: string) => Element} */
export const link = (name) => html('a', { href: `#${name}` }, name);

/** @type {(parts: (string | false | null | undefined)[]) => string} */
export const joined = (parts) => parts.filter(Boolean).join(' · ');

/**
 * Shows a page of a list, with its pager.
 * @template Row
 * @param {import('./types.js').List} list
 * @param {import('./types.js').Excerpt<Row>} excerpt
 * @param {string} none the text for an empty list
 * @param {(rows: Row[]) => Element} content
 */
export function showList(list, excerpt, none, content) {
  show(`${list}Rows`, excerpt.found ? content(excerpt.rows) : html('p', { class: 'empty' }, none));
  show(`${list}Pager`, ...pager(excerpt));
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
