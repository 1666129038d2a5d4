const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** @type {(value: number) => string} */
export const count = (value) => value.toLocaleString('en');

/** @type {(value: number, noun: string) => string} */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** @type {(bitsPerSecond: number) => string} */
export const rate = (bitsPerSecond) => scaled(bitsPerSecond, ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s']);

/** @type {(bytes: number) => string} */
export const size = (bytes) => scaled(bytes, ['B', 'kB', 'MB', 'GB', 'TB']);

/** @type {(metres: number) => string} */
export const length = (metres) => scaled(Math.round(metres), ['m', 'km']);

/**
 * Rounds down, so that 100 % means all.
 * @type {(part: number, whole: number) => string}
 */
export const share = (part, whole) => `${Math.floor((100 * part) / whole)} %`;

/**
 * Gives a time in the browser's zone, with its date unless that is today's.
 * @param {string} time
 * @param {string} now
 */
export function moment(time, now) {
  const date = new Date(time);
  return date.toDateString() === new Date(now).toDateString()
    ? date.toLocaleTimeString('en-GB')
    : date.toLocaleString('en-GB', { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });
}

/** @param {number} seconds */
export function duration(seconds) {
  const magnitude = Math.abs(seconds);
  if (magnitude < 120) return `${Number(seconds.toFixed(magnitude < 10 ? 2 : 0))} s`;
  if (magnitude < 7200) return `${Math.round(seconds / 60)} min`;
  if (magnitude < 172800) return `${Math.round(seconds / 3600)} h`;
  return `${Math.round(seconds / 86400)} days`;
}

/**
 * @param {number} value
 * @param {string[]} units each a thousand times the one before
 * @returns {string}
 */
function scaled(value, [unit, ...larger]) {
  return value >= 999.5 && larger.length ? scaled(value / 1000, larger) : `${THREE_DIGITS.format(value)} ${unit}`;
}
