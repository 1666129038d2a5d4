// One canvas for the map's grid, rovers and labels: ten thousand elements would make it crawl.

import { TONES } from './lists.js';
import { FIXES } from './rovers.js';

/** @typedef {import('./leaflet-types.js').LeafletMap} LeafletMap */
/** @typedef {import('./leaflet-types.js').Point} Point */
/** @typedef {import('./types.js').Network} Network */

const GRID_DEGREES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30];
const GRID_LINES = 6;
const MAX_LABEL_LETTERS = 16;

/** Above this many bases in view, only those in trouble have their name written. */
const MAX_LABELS = 60;

/**
 * The later is drawn on top.
 * @type {import('./dom.js').Tone[]}
 */
const ROVER_TONES = ['good', 'neutral', 'warning'];

// In pixels.
const CLICK_RADIUS = 10;
const LABEL_HEIGHT = 13;

/** @type {(name: string) => string} */
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name === 'neutral' ? 'muted' : name}`);

/** @type {(point: Point, size: Point) => boolean} */
const isWithin = ({ x, y }, size) => x >= 0 && y >= 0 && x <= size.x && y <= size.y;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {LeafletMap} map
 * @param {Network} network
 */
export function draw(canvas, map, network) {
  const size = map.getSize();
  canvas.width = size.x * devicePixelRatio;
  canvas.height = size.y * devicePixelRatio;
  canvas.style.width = `${size.x}px`;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  if (!network.tiles) drawGrid(pen, map);
  drawRovers(pen, map, network.rovers);
  drawLabels(pen, map, network.bases);
}

/**
 * Returns the id of the rover nearest to a click.
 * @param {LeafletMap} map
 * @param {Network} network
 * @param {Point} click
 */
export function roverAt(map, { rovers }, click) {
  let nearest = { id: /** @type {?number} */ (null), pixels: CLICK_RADIUS };
  for (const [id, latitude, longitude] of rovers) {
    const { x, y } = map.latLngToContainerPoint([latitude, longitude]);
    const pixels = Math.hypot(x - click.x, y - click.y);
    if (pixels < nearest.pixels) nearest = { id, pixels };
  }
  return nearest.id;
}

/**
 * Without tiles, only the degrees say where the map is.
 * @param {CanvasRenderingContext2D} pen
 * @param {LeafletMap} map
 */
function drawGrid(pen, map) {
  const size = map.getSize();
  const northWest = map.containerPointToLatLng([0, 0]);
  const southEast = map.containerPointToLatLng([size.x, size.y]);
  pen.font = '10px system-ui, sans-serif';
  for (const latitude of gridLines(southEast.lat, northWest.lat)) {
    const { y } = map.latLngToContainerPoint([latitude, 0]);
    pen.fillStyle = colour('grid');
    pen.fillRect(0, y, size.x, 1);
    pen.fillStyle = colour('muted');
    pen.textAlign = 'right';
    pen.fillText(`${Math.abs(latitude)}° ${latitude < 0 ? 'S' : 'N'}`, size.x - 4, y - 3);
  }
  for (const longitude of gridLines(Math.max(-180, northWest.lng), Math.min(180, southEast.lng))) {
    const { x } = map.latLngToContainerPoint([0, longitude]);
    pen.fillStyle = colour('grid');
    pen.fillRect(x, 0, 1, size.y);
    pen.fillStyle = colour('muted');
    pen.textAlign = 'left';
    pen.fillText(`${Math.abs(longitude)}° ${longitude < 0 ? 'W' : 'E'}`, x + 4, 12);
  }
}

/**
 * @param {number} from
 * @param {number} to
 */
function gridLines(from, to) {
  const step = GRID_DEGREES.find((degrees) => (to - from) / degrees <= GRID_LINES) ?? 60;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => Number(((first + i) * step).toFixed(3)));
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {LeafletMap} map
 * @param {Network['rovers']} rovers
 */
function drawRovers(pen, map, rovers) {
  const size = map.getSize();
  const dots = rovers
    .map(([, latitude, longitude, fix]) => ({ ...map.latLngToContainerPoint([latitude, longitude]), tone: FIXES[fix][0] }))
    .filter((dot) => isWithin(dot, size));
  const radius = dots.length > 2000 ? 1 : dots.length > 200 ? 1.75 : 2.75;
  pen.globalAlpha = dots.length > 2000 ? 0.5 : 0.85;
  for (const tone of ROVER_TONES) {
    pen.fillStyle = colour(`dot-${tone}`);
    for (const { x, y } of dots.filter((dot) => dot.tone === tone)) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  pen.globalAlpha = 1;
}

/**
 * Writes the names that fit, those of faulty bases first.
 * @param {CanvasRenderingContext2D} pen
 * @param {LeafletMap} map
 * @param {Network['bases']} bases
 */
function drawLabels(pen, map, bases) {
  const size = map.getSize();
  const inView = bases
    .map((base) => ({ ...map.latLngToContainerPoint([base.latitude, base.longitude]), name: base.name, isBad: TONES[base.verdict] === 'bad' }))
    .filter((base) => isWithin(base, size));
  const wanted = [...inView.filter((base) => base.isBad), ...inView.filter((base) => !base.isBad && inView.length <= MAX_LABELS)];
  /** @type {{x: number, y: number, width: number}[]} */
  const written = [];
  pen.font = '600 11px system-ui, sans-serif';
  pen.textAlign = 'center';
  pen.lineJoin = 'round';
  pen.lineWidth = 3;
  pen.strokeStyle = colour('card');
  for (const { x, y, name, isBad } of wanted) {
    const text = name.length > MAX_LABEL_LETTERS ? `${name.slice(0, MAX_LABEL_LETTERS - 1)}…` : name;
    const width = pen.measureText(text).width + 4;
    if (written.some((other) => Math.abs(other.y - y) < LABEL_HEIGHT && 2 * Math.abs(other.x - x) < other.width + width)) continue;
    written.push({ x, y, width });
    pen.fillStyle = colour(isBad ? 'bad' : 'text');
    pen.strokeText(text, x, y - 11);
    pen.fillText(text, x, y - 11);
  }
}
