import { byId, fact, html, note, show } from './dom.js';
import { showHistory } from './history.js';
import { openMap } from './map.js';
import { showMountpoints } from './mountpoints.js';
import { showRovers } from './rovers.js';
import { showStream } from './stream.js';
import { count, rate, share, size } from './units.js';

/** @typedef {import('./types.js').State} State */
/** @typedef {import('./types.js').Totals} Totals */

const PERIOD_MILLIS = 1000;
const MAP_MILLIS = 3000;
const PATIENCE_MILLIS = 5000;
const TYPING_MILLIS = 150;

/** Streams come in bursts, so a rate over one period would jump about. */
const RATE_MILLIS = 10_000;

/** A caster with no more mountpoints than this opens with one of them chosen. */
const FEW_MOUNTPOINTS = 3;

/** @type {import('./types.js').List[]} */
const LISTS = ['mountpoint', 'rover', 'incident', 'refusal'];
const CONTROLS = [...LISTS.map((list) => `${list}Search`), 'roverScope', 'roverFix', 'roverOrder'];

/** @type {Record<import('./types.js').Problem['kind'], string>} */
const HEADLINES = { reload: 'The settings are not in force.', certificate: 'Check the certificate.', setting: 'A setting cannot work.' };

/**
 * The part of the query that no control holds.
 * @type {Record<string, string>}
 */
const choices = { mountpointOrder: 'verdict' };
const map = openMap(choose, findRover);

/** @type {Totals[]} */
let recent = [];
/** @type {AbortController | undefined} */
let pending;
let timer = 0;
let hasChosen = false;
let revealsStream = false;

const selectedName = () => location.hash.slice(1, 201);

/** @type {(id: string) => HTMLInputElement} */
const control = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * A relative address would inherit a token from the page's own, and fetch refuses those.
 * @type {(path: string) => URL}
 */
const address = (path) => new URL(path, location.origin + location.pathname);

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
  const query = new URLSearchParams({ selected: selectedName(), ...choices });
  for (const id of CONTROLS) query.set(id, control(id).value);
  /** @type {State | string} */
  const state = await load(`page/state?${query}`, request);
  if (request !== pending) return;
  refreshIn(PERIOD_MILLIS);
  document.body.classList.toggle('lost', typeof state === 'string');
  if (typeof state === 'string') {
    show('alerts', note('bad', state, 'What is shown is out of date.'));
    recent = [];
    return;
  }
  hasChosen ||= selectedName() !== '';
  const first = hasChosen || state.totals.mountpoints > FEW_MOUNTPOINTS ? undefined : firstToShow(state.mountpoints.rows);
  if (first) location.replace(`#${first.name}`);
  else render(state);
}

async function refreshMap() {
  /** @type {import('./types.js').Network | string} */
  const network = document.hidden ? 'hidden' : await load('page/map', new AbortController());
  setTimeout(refreshMap, MAP_MILLIS);
  if (typeof network !== 'string') map?.show(network);
}

/**
 * Picks a mountpoint with a stream to show, or failing that one that should have a stream.
 * @param {import('./types.js').Mountpoint[]} rows
 */
const firstToShow = (rows) =>
  rows.find(({ state, derivedFrom }) => state === 'live' && !derivedFrom) ??
  rows.find(({ state }) => state === 'stale' || state === 'offline');

/**
 * @template Answer
 * @param {string} path
 * @param {AbortController} request
 * @returns {Promise<Answer | string>} the answer, or why there is none
 */
async function load(path, request) {
  const deadline = setTimeout(() => request.abort(), PATIENCE_MILLIS);
  try {
    const reply = await fetch(address(path), { signal: request.signal });
    return reply.ok ? await reply.json() : `The caster answers ${reply.status} ${reply.statusText}.`;
  } catch {
    return 'The caster does not answer.';
  } finally {
    clearTimeout(deadline);
  }
}

/** @param {State} state */
function render(state) {
  const { totals, cluster, problems } = state;
  const sending = sendingRate(totals);
  for (const list of LISTS) choices[`${list}Page`] = String(state[/** @type {const} */ (`${list}s`)].page);
  document.title = `${totals.unhealthy ? `(${totals.unhealthy} faulty) ` : ''}Bitcast status`;
  show('alerts',
    cluster?.problem && note('bad', 'The cluster is degraded.', cluster.problem),
    ...problems.map(({ kind, serious, text }) => note(serious ? 'bad' : 'warning', HEADLINES[kind], text[0].toUpperCase() + text.slice(1))));
  show('totals',
    fact('Nodes', cluster && count(cluster.nodes)),
    fact('Mountpoints', html('span', {}, count(totals.mountpoints),
      totals.unhealthy > 0 && html('span', { class: 'toned bad' }, ` (${count(totals.unhealthy)} faulty)`))),
    fact(cluster ? 'Rovers on this node' : 'Rovers', count(totals.rovers)),
    fact('Fixed', totals.reporting > 0 && share(totals.fixed, totals.reporting)),
    fact('In', rate(totals.bitrate)),
    fact('Out', sending === null ? '…' : rate(sending)),
    fact('Dropped', totals.droppedBytes > 0 && size(totals.droppedBytes)));
  showMountpoints(state, choices.mountpointOrder);
  showStream(state.selected, selectedName(), totals.date);
  showHistory(state);
  showRovers(state);
  if (revealsStream) byId('stream').querySelector('.lead')?.scrollIntoView({ block: 'nearest' });
  revealsStream = false;
}

/** @param {Totals} now */
function sendingRate(now) {
  recent = [...recent.filter((then) => then.sentBytes <= now.sentBytes && now.millis - then.millis <= RATE_MILLIS), now];
  const millis = now.millis - recent[0].millis;
  return millis >= 2 * PERIOD_MILLIS ? (8000 * (now.sentBytes - recent[0].sentBytes)) / millis : null;
}

/** @param {string} name */
function choose(name) {
  revealsStream = true;
  location.hash = name;
  refreshIn(0);
}

/** @param {number} id */
function findRover(id) {
  control('roverSearch').value = `#${id}`;
  control('roverScope').value = 'all';
  control('roverFix').value = '';
  byId('rovers').scrollIntoView();
  refreshIn(0);
}

/** @param {HTMLButtonElement} button */
async function endConnection(button) {
  // Read now, as the row may be another rover's by the time of the answer.
  const id = button.value;
  if (!confirm(`${button.getAttribute('aria-label')}? It may connect again.`)) return;
  const reply = await fetch(address(`connections/${id}`), { method: 'DELETE' }).catch(() => undefined);
  const hasEnded = reply?.ok || reply?.status === 404;
  show('roverNote', !hasEnded && note('bad', 'The connection was not ended.', reply ? `The caster answers ${reply.status}.` : 'The caster does not answer.'));
  refreshIn(0);
}

for (const list of LISTS) {
  byId(`${list}s`).addEventListener('input', () => {
    choices[`${list}Page`] = '0';
    refreshIn(TYPING_MILLIS);
  });
  byId(`${list}Pager`).addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    choices[`${list}Page`] = target.value;
    byId(`${list}Rows`).scrollTop = 0;
    refreshIn(0);
  });
}
byId('mountpointRows').addEventListener('click', ({ target }) => {
  const name = target instanceof Element && target.closest('tr')?.dataset.name;
  if (name) choose(name);
  if (!(target instanceof HTMLButtonElement)) return;
  choices.mountpointOrder = target.value;
  choices.mountpointPage = '0';
  byId('mountpointRows').scrollTop = 0;
  refreshIn(0);
});
byId('roverRows').addEventListener('click', ({ target }) => target instanceof HTMLButtonElement && endConnection(target));
document.addEventListener('click', ({ target }) => target instanceof HTMLAnchorElement && !target.closest('#map') && target.hash && choose(target.hash.slice(1)));
addEventListener('hashchange', () => {
  map?.select(selectedName());
  refreshIn(0);
});
document.addEventListener('visibilitychange', () => refreshIn(0));
map?.select(selectedName());
refreshIn(0);
refreshMap();
