// What the caster answers to page/state and page/map, in metres, seconds and bit/s. No browser loads this file.

/**
 * @typedef {object} State
 * @property {Totals} totals
 * @property {Excerpt<Mountpoint>} mountpoints
 * @property {Excerpt<Rover>} rovers
 * @property {Excerpt<Incident>} incidents
 * @property {Excerpt<Refusal>} refusals
 * @property {Problem[]} problems
 * @property {Mountpoint & Details} [selected]
 * @property {{nodes: number, problem: ?string}} [cluster]
 */

/**
 * @typedef {object} Totals
 * @property {number} millis the caster's time, from any zero
 * @property {string} date the same by its calendar
 * @property {number} mountpoints
 * @property {number} unhealthy
 * @property {number} rovers
 * @property {number} reporting rovers that have told their fix lately
 * @property {number} fixed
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
 * @property {'live' | 'stale' | 'offline' | 'idle' | 'nearest' | 'per_rover'} state
 * @property {Verdict} verdict
 * @property {?string} problem its worst finding
 * @property {?string} derivedFrom
 * @property {number} rovers with those that were routed to it
 * @property {number} bitrate 0 until it is measured
 * @property {number} reporting
 * @property {number} fixed
 */

/**
 * @typedef {object} Details
 * @property {?string} format
 * @property {boolean} open
 * @property {boolean} elsewhere whether the source is on another node
 * @property {boolean} routable
 * @property {{serious: boolean, summary: string, evidence: string, remedy: string}[]} findings
 * @property {?{latitude: number, longitude: number, height: number}} station
 * @property {?{at: string, metres: number}} lastMove
 * @property {Peer} [source]
 * @property {Diagnosis} [diagnosis]
 */

/**
 * @typedef {object} Diagnosis
 * @property {?number} stationId
 * @property {?string} antenna
 * @property {?string} receiver
 * @property {?number} latency
 * @property {number} gaps
 * @property {number} crcFailures
 * @property {number} foreignBytes
 * @property {{type: number, name: string, period: ?number}[]} messages
 * @property {Signal[]} signals
 */

/** @typedef {{constellation: string, satellite: string, code: string, cn0: ?number}} Signal */

/** @typedef {{address: string, tls: boolean, user: ?string, agent: ?string, seconds: number}} Peer */

/** @typedef {Peer & {id: number, fix: Fix, mountpoint: string, base: ?string, located: boolean, distance: ?number, bytes: number}} Rover */

/** @typedef {'mountpoint' | 'rover' | 'incident' | 'refusal'} List */

/** @typedef {'faulty' | 'recovering' | 'warning' | 'starting' | 'maintenance' | 'sound' | 'unjudged'} Verdict */

/** @typedef {'fixed' | 'float' | 'dgnss' | 'single' | 'none' | 'unknown'} Fix */

/** @typedef {{kind: 'reload' | 'certificate' | 'setting', serious: boolean, text: string}} Problem */

/** @typedef {{kind: 'outage' | 'move', mountpoint: string, since: string, until: ?string, summary: string}} Incident */

/**
 * @typedef {object} Refusal
 * @property {string} last
 * @property {number} count
 * @property {string} address
 * @property {?string} user
 * @property {?string} mountpoint
 * @property {?string} agent
 * @property {string} explanation
 */

/** @typedef {{name: string, verdict: Verdict, problem: ?string, latitude: number, longitude: number}} Base */

/**
 * @typedef {object} Network
 * @property {Base[]} bases
 * @property {[id: number, latitude: number, longitude: number, fix: Fix][]} rovers
 * @property {{url: string, attribution: string}} [tiles]
 */

export {};
