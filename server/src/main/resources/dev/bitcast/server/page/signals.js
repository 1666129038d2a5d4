import { html, svg } from './dom.js';
import { counted } from './units.js';

/** @typedef {import('./types.js').Signal} Signal */

/** @type {Record<string, string>} */
const NAMES = { GALILEO: 'Galileo', BEIDOU: 'BeiDou', NAVIC: 'NavIC' };
const COLOURS = 6;

// In dB-Hz.
const LOWEST = 15;
const WEAK = 35;
const HIGHEST = 55;

// In pixels.
const TOP = 16;
const FLOOR = 92;
const LABEL = 16;
const GAP = 9;

/**
 * Draws a group of bars for each satellite, with a bar for each of its signals.
 * @param {Signal[]} signals
 */
export function signalChart(signals) {
  return html('div', {},
    html('h3', {}, 'Signals ', html('small', {}, `C/N0 in dB-Hz, dashed at ${WEAK}`)),
    html('div', { class: 'sky' }, ...groups(signals, 'constellation').map(constellation)));
}

/** @param {Signal[]} signals of one constellation */
function constellation(signals) {
  const name = signals[0].constellation;
  const codes = [...new Set(signals.map((signal) => signal.code))].sort();
  const satellites = groups(signals, 'satellite');
  return html('figure', {},
    html('figcaption', {},
      html('span', {}, NAMES[name] ?? name),
      html('small', {}, counted(satellites.length, 'satellite')),
      ...codes.map((code) => html('small', { class: `key ${colour(codes, code)}` }, code))),
    html('div', {}, ...satellites.map((own) => satellite(own, codes))));
}

/**
 * @param {Signal[]} signals of one satellite
 * @param {string[]} codes those of its whole constellation
 */
function satellite(signals, codes) {
  const name = signals[0].satellite;
  const sorted = [...signals].sort((a, b) => codes.indexOf(a.code) - codes.indexOf(b.code));
  const step = codes.length > 2 ? 7 : 12;
  const width = Math.max(24, step * sorted.length) + GAP;
  const left = (width - step * sorted.length) / 2;
  const strongest = Math.max(...sorted.map((signal) => signal.cn0 ?? 0));
  const words = sorted.map(({ code, cn0 }) => `${code} ${cn0 === null ? 'without C/N0' : `${cn0.toFixed(1)} dB-Hz`}`);
  return svg('svg', { width, height: FLOOR + LABEL, role: 'img' },
    svg('title', {}, `${name}: ${words.join(', ')}`),
    svg('line', { class: 'weak', x2: width, y1: level(WEAK), y2: level(WEAK) }),
    svg('line', { x2: width, y1: FLOOR, y2: FLOOR }),
    ...sorted.map(({ code, cn0 }, i) => cn0 !== null && svg('rect', {
      class: colour(codes, code), x: left + i * step, y: level(cn0), width: step - 1, height: FLOOR - level(cn0), rx: 1.5,
    })),
    svg('text', { class: 'strength', x: width / 2, y: level(strongest) - 4 }, strongest ? strongest.toFixed(0) : '?'),
    svg('text', { x: width / 2, y: FLOOR + LABEL - 3 }, name));
}

/**
 * Returns where a bar ends. Even the weakest signal keeps a stub.
 * @param {number} cn0
 */
function level(cn0) {
  const share = Math.min(1, Math.max(0.03, (cn0 - LOWEST) / (HIGHEST - LOWEST)));
  return Math.round(FLOOR - share * (FLOOR - TOP));
}

/** @type {(codes: string[], code: string) => string} */
const colour = (codes, code) => `signal-${codes.indexOf(code) % COLOURS}`;

/**
 * @param {Signal[]} signals
 * @param {'constellation' | 'satellite'} key
 */
function groups(signals, key) {
  const values = new Set(signals.map((signal) => signal[key]));
  return [...values].map((value) => signals.filter((signal) => signal[key] === value));
}
