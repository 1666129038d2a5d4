// What the caster answers to page/state, in metres, seconds and bit/s. No browser loads this file.

/**
 * @typedef {object} State
 * @property {Totals} totals
 * @property {Excerpt<Mountpoint>} mountpoints
 * @property {Excerpt<Rover>} rovers
 * @property {Mountpoint & Details} [selected]
 * @property {{nodes: number, problem: ?string}} [cluster]
 */

/**
 * @typedef {object} Totals
 * @property {number} millis the caster's time, from any zero
 * @property {number} mountpoints
 * @property {number} unhealthy
 * @property {number} rovers
 * @property {number} bitrate of all live streams that are not derived
 * @property {number} sentBytes
 * @property {number} droppedBytes
 */

/**
 * @template Row
 * @typedef {{found: number, page: number, pageSize: number, rows: Row[]}} Excerpt
 */

/**
 * @typedef {object} Mountpoint
 * @property {string} name
 * @property {string} identifier
 * @property {'live' | 'stale' | 'offline' | 'idle' | 'nearest'} state
 * @property {?string} derivedFrom
 * @property {number} rovers with those that were routed to it
 * @property {number} bitrate 0 until it is measured
 * @property {?number} ageSeconds
 */

/**
 * @typedef {object} Details
 * @property {?string} format
 * @property {boolean} open
 * @property {boolean} elsewhere whether the source is on another node
 * @property {?{latitude: number, longitude: number}} position
 * @property {Peer} [source]
 * @property {Diagnosis} [diagnosis]
 */

/**
 * @typedef {object} Diagnosis
 * @property {?number} seconds how long the stream has been watched
 * @property {boolean} conclusive
 * @property {?number} stationId
 * @property {?string} antenna
 * @property {?string} receiver
 * @property {?number} latency
 * @property {number} gaps
 * @property {number} crcFailures
 * @property {number} foreignBytes
 * @property {{serious: boolean, summary: string, evidence: string, remedy: string}[]} findings
 * @property {{type: number, name: string, period: ?number}[]} messages
 * @property {Signal[]} signals
 */

/** @typedef {{constellation: string, satellite: string, code: string, cn0: ?number}} Signal */

/** @typedef {{address: string, tls: boolean, user: ?string, agent: ?string, seconds: number}} Peer */

/** @typedef {Peer & {mountpoint: string, base: ?string, located: boolean, distance: ?number, bytes: number}} Rover */

export {};
