import { fact, html, note, show } from './dom.js';
import { badge, identifier } from './lists.js';
import { signalChart } from './signals.js';
import { count, counted, duration, rate } from './units.js';

/** @typedef {import('./types.js').Mountpoint & import('./types.js').Details} Selected */
/** @typedef {import('./types.js').Diagnosis} Diagnosis */

const WIDE = { class: 'wide' };

/** Most faults take some seconds to show, so a stream is not called sound before. */
const SETTLING_SECONDS = 10;

/** @type {Partial<Record<Selected['state'], [import('./dom.js').Tone, string, string]>>} */
const STATE_NOTES = {
  stale: ['warning', 'The source is connected, but silent.', 'Check the receiver and its cable.'],
  offline: ['bad', 'No source is connected.', "Check the base's power, link and password. The caster's log names each refusal."],
  idle: ['neutral', 'Nobody asks for this relay.', 'It is pulled once a rover connects.'],
  nearest: ['neutral', 'Each rover gets its nearest base.', 'Open one of the bases to see its signals.'],
};

/**
 * @param {Selected | undefined} selected
 * @param {string} asked the name in the page's address
 */
export function showStream(selected, asked) {
  if (!selected) {
    const text = asked ? `There is no mountpoint ${asked} now.` : 'A base appears here as soon as it uploads.';
    show('stream', html('p', { class: 'empty' }, text));
    return;
  }
  const { diagnosis } = selected;
  show('stream',
    html('header', {}, html('h2', {}, selected.name), badge(selected), identifier(selected)),
    html('div', { id: 'findings' }, ...findings(selected)),
    html('div', {}, html('dl', { class: 'facts' }, ...facts(selected))),
    !!diagnosis?.signals.length && signalChart(diagnosis.signals),
    !!diagnosis?.messages.length && messages(diagnosis));
}

/** @param {Selected} selected */
function findings({ state, derivedFrom, diagnosis }) {
  if (diagnosis?.findings.length) {
    return diagnosis.findings.map(({ serious, summary, evidence, remedy }) =>
      note(serious ? 'bad' : 'warning', `${serious ? 'Serious' : 'Warning'}: ${summary}.`,
        html('p', {}, evidence), html('p', {}, html('b', {}, 'Remedy: '), remedy)));
  }
  if (derivedFrom && (state === 'stale' || state === 'offline')) {
    const advice = state === 'stale' ? 'Either that is silent, or the repairs pass too little of it.' : 'Open that one to see why.';
    return [note(state === 'stale' ? 'warning' : 'bad', `Nothing comes from ${derivedFrom}.`, advice)];
  }
  const explanation = STATE_NOTES[state];
  if (explanation) return [note(...explanation)];
  const seconds = Math.floor(diagnosis?.seconds ?? 0);
  const watched = `Watched for ${duration(seconds)}.`;
  return diagnosis?.conclusive && seconds >= SETTLING_SECONDS
    ? [note('good', 'No findings.', watched)]
    : [note('neutral', 'No findings so far.', watched)];
}

/** @param {Selected} selected */
function facts({ format, bitrate, rovers, open, position, source, derivedFrom, elsewhere, diagnosis }) {
  const station = [
    typeof diagnosis?.stationId === 'number' && `Id ${diagnosis.stationId}`,
    position && `${position.latitude.toFixed(6)}, ${position.longitude.toFixed(6)}`,
  ];
  const sender = source ? [source.user, source.address, source.agent, `for ${duration(source.seconds)}`] : [];
  return [
    fact('Rate', bitrate > 0 && rate(bitrate)),
    fact('Latency', typeof diagnosis?.latency === 'number' && duration(diagnosis.latency)),
    fact('Rovers', `${count(rovers)}, ${open ? 'open to all' : 'by account'}`),
    fact('Format', diagnosis && format),
    fact('Station', joined(station), WIDE),
    fact('Losses while watched', diagnosis && losses(diagnosis), WIDE),
    fact('Receiver and antenna', joined([diagnosis?.receiver, diagnosis?.antenna]), WIDE),
    fact('Derived from', derivedFrom && html('a', { href: `#${derivedFrom}` }, derivedFrom), WIDE),
    fact('Source', elsewhere ? 'On another node' : joined(sender), WIDE),
  ];
}

/** @param {Diagnosis} diagnosis */
function losses({ gaps, crcFailures, foreignBytes }) {
  return joined([
    gaps > 0 && counted(gaps, 'gap'),
    crcFailures > 0 && counted(crcFailures, 'CRC failure'),
    foreignBytes > 0 && counted(foreignBytes, 'foreign byte'),
  ]) || 'None';
}

/** @param {Diagnosis} diagnosis */
function messages({ messages }) {
  return html('div', {},
    html('h3', {}, 'Messages ', html('small', {}, 'and their periods')),
    html('div', { class: 'messages' }, ...messages.map(({ type, name, period }) =>
      html('p', {},
        html('b', {}, String(type)),
        html('span', {}, name),
        html('span', { class: 'muted' }, period !== null && duration(period))))));
}

/** @type {(parts: (string | false | null | undefined)[]) => string} */
const joined = (parts) => parts.filter(Boolean).join(' · ');
