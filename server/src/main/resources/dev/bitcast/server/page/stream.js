import { fact, html, note, show } from './dom.js';
import { badge, identifier, joined, link } from './lists.js';
import { signalChart } from './signals.js';
import { count, counted, duration, moment, rate } from './units.js';

/** @typedef {import('./types.js').Mountpoint & import('./types.js').Details} Selected */
/** @typedef {import('./types.js').Diagnosis} Diagnosis */
/** @typedef {[import('./dom.js').Tone, string, string]} Note */

const WIDE = { class: 'wide' };

/** @type {Partial<Record<Selected['verdict'], Note>>} */
const VERDICT_NOTES = {
  recovering: ['warning', 'It was faulty a moment ago.', 'Nearest-base rovers return once it has been sound for 30 seconds.'],
  starting: ['neutral', 'No findings so far.', 'Its source has only just connected, or has yet to send its position.'],
  maintenance: ['neutral', 'It is in maintenance.', 'It gets no nearest-base rovers, and raises no alarm.'],
  sound: ['good', 'No findings.', ''],
  unjudged: ['neutral', 'It is not judged.', 'Its format is declared to be other than RTCM 3.'],
};

/** @type {Partial<Record<Selected['state'], Note>>} */
const STATE_NOTES = {
  idle: ['neutral', 'Nobody asks for this relay.', 'It is pulled once a rover connects.'],
  nearest: ['neutral', 'Each rover gets its nearest sound base.', 'Open one of the bases to see its signals.'],
  per_rover: ['neutral', 'Each rover has its own connection upstream.', 'It is made once the rover sends its position.'],
};

/**
 * @param {Selected | undefined} selected
 * @param {string} asked the name in the page's address
 * @param {string} now
 */
export function showStream(selected, asked, now) {
  if (!selected) {
    show('stream', asked && html('p', { class: 'lead empty' }, `There is no mountpoint ${asked} now.`));
    return;
  }
  const { diagnosis } = selected;
  show('stream',
    html('div', { class: 'lead' },
      html('header', {}, html('h2', {}, selected.name), badge(selected), identifier(selected), html('a', { href: '#' }, 'Close')),
      html('div', { id: 'findings' }, ...findings(selected))),
    html('div', {}, html('dl', { class: 'facts' }, ...facts(selected, now))),
    !!diagnosis?.signals.length && signalChart(diagnosis.signals),
    !!diagnosis?.messages.length && messages(diagnosis));
}

/** @param {Selected} selected */
function findings({ state, verdict, findings }) {
  const isPlain = verdict === 'sound' || verdict === 'unjudged';
  const explanation = (isPlain && STATE_NOTES[state]) || VERDICT_NOTES[verdict];
  return [
    explanation && note(...explanation),
    ...findings.map(({ serious, summary, evidence, remedy }) =>
      note(serious ? 'bad' : 'warning', `${serious ? 'Serious' : 'Warning'}: ${summary}.`,
        html('p', {}, evidence), html('p', {}, html('b', {}, 'Remedy: '), remedy))),
  ];
}

/**
 * @param {Selected} selected
 * @param {string} now
 */
function facts({ format, bitrate, rovers, open, routable, station, lastMove, source, derivedFrom, elsewhere, diagnosis }, now) {
  const place = [
    typeof diagnosis?.stationId === 'number' && `Id ${diagnosis.stationId}`,
    station && `${station.latitude.toFixed(9)}, ${station.longitude.toFixed(9)}, ${station.height.toFixed(3)}`,
  ];
  const sender = source ? [source.user, source.address, source.agent, `for ${duration(source.seconds)}`] : [];
  return [
    fact('Rate', bitrate > 0 && rate(bitrate)),
    fact('Latency', typeof diagnosis?.latency === 'number' && duration(diagnosis.latency)),
    fact('Rovers', `${count(rovers)}, ${open ? 'open to all' : 'by account'}${routable ? '' : ', none routed'}`),
    fact('Format', diagnosis && format),
    fact('Station', joined(place), WIDE),
    fact('Last move', lastMove && `${lastMove.metres.toFixed(3)} m at ${moment(lastMove.at, now)}`, WIDE),
    fact('Losses since you opened it', diagnosis && losses(diagnosis), WIDE),
    fact('Receiver and antenna', joined([diagnosis?.receiver, diagnosis?.antenna]), WIDE),
    fact('Derived from', derivedFrom && link(derivedFrom), WIDE),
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
