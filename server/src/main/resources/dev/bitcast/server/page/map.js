import { byId, html, show } from './dom.js';
import { TONES } from './lists.js';
import { draw, roverAt } from './overlay.js';
import { FAR_METRES } from './rovers.js';

/** @typedef {import('./leaflet-types.js').Leaflet} Leaflet */
/** @typedef {import('./leaflet-types.js').Layer} Layer */
/** @typedef {import('./leaflet-types.js').Place} Place */
/** @typedef {import('./types.js').Network} Network */
/** @typedef {import('./types.js').Base} Base */

/** Markers are smaller on a map with more bases than this. */
const MANY_BASES = 150;

/** @type {(base: Base) => Place} */
const placeOf = ({ latitude, longitude }) => [latitude, longitude];

/**
 * Starts the map, or returns nothing if the caster was built without Leaflet.
 * @param {(name: string) => void} onBase
 * @param {(id: number) => void} onRover
 */
export function openMap(onBase, onRover) {
  const { L } = /** @type {{L?: Leaflet}} */ (globalThis);
  if (L) return new NetworkMap(L, onBase, onRover);
  show('mapNote', html('p', { class: 'empty' }, 'The map needs the library org.webjars.npm:leaflet.'));
  return undefined;
}

class NetworkMap {
  /** @type {Network} */
  network = { bases: [], rovers: [] };
  /**
   * The layers of each base, by all that they show.
   * @type {Map<string, Layer[]>}
   */
  drawn = new Map();
  /** @type {{url: string, layer: Layer} | undefined} */
  tiles;
  selected = '';
  /** Until the user moves the map, it keeps every base in view. */
  isFollowing = true;
  canvas = /** @type {HTMLCanvasElement} */ (html('canvas'));

  /**
   * @param {Leaflet} leaflet
   * @param {(name: string) => void} onBase
   * @param {(id: number) => void} onRover
   */
  constructor(leaflet, onBase, onRover) {
    this.leaflet = leaflet;
    this.onBase = onBase;
    // The canvas cannot follow an animated zoom, and the wheel scrolls the page until the map has the focus.
    const map = (this.map = leaflet.map('map', {
      attributionControl: false, zoomControl: false, zoomAnimation: false, scrollWheelZoom: false, zoomSnap: 0.25, minZoom: 0, maxZoom: 18,
    }));
    leaflet.control.zoom({ zoomInText: '+', zoomOutText: '−' }).addTo(map);
    leaflet.control.scale({ imperial: false }).addTo(map);
    map.createPane('reach');
    map.createPane('gaps');
    map.createPane('dots').append(this.canvas);
    map.setView([20, 0], 1);
    map.on('move viewreset resize', () => this.paint());
    map.on('focus', () => map.scrollWheelZoom.enable());
    map.on('blur', () => map.scrollWheelZoom.disable());
    map.on('click', ({ containerPoint }) => {
      const id = roverAt(map, this.network, containerPoint);
      if (id !== null) onRover(id);
    });
    for (const event of ['pointerdown', 'keydown']) {
      byId('map').addEventListener(event, ({ target }) => (this.isFollowing &&= target instanceof SVGPathElement), true);
    }
    byId('fit').addEventListener('click', () => {
      this.isFollowing = true;
      this.fit();
    });
    new ResizeObserver(() => {
      map.invalidateSize();
      this.fit();
    }).observe(byId('map'));
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.paint());
  }

  /** @param {Network} network */
  show(network) {
    this.network = network;
    if (this.tiles?.url !== network.tiles?.url) {
      this.tiles?.layer.remove();
      this.tiles = network.tiles && { url: network.tiles.url, layer: this.leaflet.tileLayer(network.tiles.url, {}).addTo(this.map) };
    }
    show('mapNote',
      !network.bases.length && !network.rovers.length && html('p', { class: 'empty' }, 'Nobody has sent a position yet.'),
      network.tiles?.attribution && html('small', {}, network.tiles.attribution));
    this.placeBases();
    this.fit();
    this.paint();
  }

  /** @param {string} name */
  select(name) {
    this.selected = name;
    this.placeBases();
    const base = this.network.bases.find((each) => each.name === name);
    if (base) this.map.panInside(placeOf(base), { padding: [30, 30], animate: false });
  }

  /** One rover with a wrong position would shrink the whole network to a dot, so bases decide. */
  fit() {
    const { bases, rovers } = this.network;
    const places = bases.length ? bases.map(placeOf) : rovers.map(([, latitude, longitude]) => /** @type {Place} */ ([latitude, longitude]));
    if (this.isFollowing && places.length) this.map.fitBounds(places, { padding: [40, 40], maxZoom: 9, animate: false });
  }

  paint() {
    this.leaflet.DomUtil.setPosition(this.canvas, this.map.containerPointToLayerPoint([0, 0]));
    draw(this.canvas, this.map, this.network);
  }

  placeBases() {
    const { bases } = this.network;
    const isCrowded = bases.length > MANY_BASES;
    const wanted = new Map(bases.map((base) => [JSON.stringify([base, base.name === this.selected, isCrowded]), base]));
    for (const [key, layers] of this.drawn) {
      if (wanted.has(key)) continue;
      layers.forEach((layer) => layer.remove());
      this.drawn.delete(key);
    }
    for (const [key, base] of wanted) {
      if (!this.drawn.has(key)) this.drawn.set(key, this.layersOf(base, isCrowded).map((layer) => layer.addTo(this.map)));
    }
  }

  /**
   * @param {Base} base
   * @param {boolean} isCrowded
   */
  layersOf(base, isCrowded) {
    const tone = TONES[base.verdict];
    const isSelected = base.name === this.selected;
    // In a crowd, sound bases go beneath the others and their names.
    const isMinor = isCrowded && tone === 'good' && !isSelected;
    const isOut = base.verdict === 'faulty' || base.verdict === 'maintenance';
    const marker = this.leaflet.circleMarker(placeOf(base), {
      className: `station ${tone}${isSelected ? ' selected' : ''}`,
      radius: isSelected ? 8 : isMinor ? 3.5 : 6,
      pane: isMinor ? 'gaps' : 'overlayPane',
      bubblingMouseEvents: false,
    });
    marker.bindTooltip(html('span', {}, html('b', {}, base.name), ` ${base.verdict}`, base.problem && html('p', {}, base.problem)), { direction: 'top', offset: [0, -6] });
    marker.on('click', () => this.onBase(base.name));
    const reach = this.leaflet.circle(placeOf(base), {
      radius: FAR_METRES, pane: isOut ? 'gaps' : 'reach', className: isOut ? `gap ${tone}` : 'reach', interactive: false,
    });
    return [reach, marker];
  }
}
