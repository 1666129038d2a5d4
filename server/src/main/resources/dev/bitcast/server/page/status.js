import { byId, fact, html, note, show } from './dom.js';
import { showMountpoints, showRovers } from './lists.js';
import { showStream } from './stream.js';
import { count, rate, size } from './units.js';

/** @typedef {import('./types.js').State} State */
/** @typedef {import('./types.js').Totals} Totals */

const PERIOD_MILLIS = 1000;
const PATIENCE_MILLIS = 5000;
const TYPING_MILLIS = 150;

/** Streams come in bursts, so a rate over one period would jump about. */
const RATE_MILLIS = 10_000;

const CONTROLS = ['mountpointSearch', 'roverSearch', 'roverScope', 'roverOrder'];
const pages = { mountpointPage: '0', roverPage: '0' };

/** @type {Totals[]} */
let recent = [];
/** @type {AbortController | undefined} */
let pending;
let timer = 0;

const selectedName = () => location.hash.slice(1, 201);

/** @param {number} delay */
function refreshIn(delay) {
  pending?.abort();
  pending = undefined;
  clearTimeout(timer);
  // A hidden page stops asking, and so the caster stops decoding for it.
  if (!document.hidden) timer = setTimeout(refresh, delay);
}

async function refresh() {
  const request = (pending = new AbortController());
  const deadline = setTimeout(() => request.abort(), PATIENCE_MILLIS);
  const state = await load(request.signal);
  clearTimeout(deadline);
  if (request !== pending) return;
  refreshIn(PERIOD_MILLIS);
  document.body.classList.toggle('lost', typeof state === 'string');
  if (typeof state === 'string') {
    show('alerts', note('bad', state, 'What is shown is out of date.'));
    recent = [];
    return;
  }
  const first = selectedName() ? undefined : firstToShow(state.mountpoints.rows);
  if (first) location.replace(`#${first.name}`);
  else render(state);
}

/**
 * Picks a mountpoint with a stream to show, or failing that one that should have a stream.
 * @param {import('./types.js').Mountpoint[]} rows
 */
const firstToShow = (rows) =>
  rows.find(({ state, derivedFrom }) => state === 'live' && !derivedFrom) ??
  rows.find(({ state }) => state !== 'nearest' && state !== 'idle');

/**
 * @param {AbortSignal} signal
 * @returns {Promise<State | string>} the state, or why there is none
 */
async function load(signal) {
  const query = new URLSearchParams({ selected: selectedName(), ...pages });
  for (const id of CONTROLS) query.set(id, /** @type {HTMLInputElement} */ (byId(id)).value);
  try {
    // A relative address would inherit a token from the page's own, and fetch refuses those.
    const url = new URL(`page/state?${query}`, location.origin + location.pathname);
    const reply = await fetch(url, { signal });
    return reply.ok ? await reply.json() : `The caster answers ${reply.status} ${reply.statusText}.`;
  } catch {
    return 'The caster does not answer.';
  }
}

/** @param {State} state */
function render(state) {
  const { totals, cluster } = state;
  const sending = sendingRate(totals);
  pages.mountpointPage = String(state.mountpoints.page);
  pages.roverPage = String(state.rovers.page);
  document.title = `${totals.unhealthy ? `(${totals.unhealthy} down) ` : ''}Bitcast status`;
  show('alerts', cluster?.problem && note('bad', 'The cluster is degraded.', cluster.problem));
  show('totals',
    fact('Nodes', cluster && count(cluster.nodes)),
    fact('Mountpoints', html('span', {}, count(totals.mountpoints),
      totals.unhealthy > 0 && html('span', { class: 'toned bad' }, ` (${count(totals.unhealthy)} down)`))),
    fact(cluster ? 'Rovers on this node' : 'Rovers', count(totals.rovers)),
    fact('In', rate(totals.bitrate)),
    fact('Out', sending === null ? '…' : rate(sending)),
    fact('Dropped', totals.droppedBytes > 0 && size(totals.droppedBytes)));
  showMountpoints(state);
  showStream(state.selected, selectedName());
  showRovers(state);
}

/** @param {Totals} now */
function sendingRate(now) {
  recent = [...recent.filter((then) => then.sentBytes <= now.sentBytes && now.millis - then.millis <= RATE_MILLIS), now];
  const millis = now.millis - recent[0].millis;
  return millis >= 2 * PERIOD_MILLIS ? (8000 * (now.sentBytes - recent[0].sentBytes)) / millis : null;
}

for (const list of /** @type {const} */ (['mountpoint', 'rover'])) {
  byId(`${list}s`).addEventListener('input', () => {
    pages[`${list}Page`] = '0';
    refreshIn(TYPING_MILLIS);
  });
  byId(`${list}Pager`).addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    pages[`${list}Page`] = target.value;
    byId(`${list}Rows`).scrollTop = 0;
    refreshIn(0);
  });
}
addEventListener('hashchange', () => refreshIn(0));
byId('roverRows').addEventListener('click', ({ target }) => {
  if (target instanceof HTMLAnchorElement) byId('stream').scrollIntoView();
});
document.addEventListener('visibilitychange', () => refreshIn(0));
refreshIn(0);
