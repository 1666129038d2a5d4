// As much of Leaflet 1.9 as the page uses. No browser loads this file.

/** @typedef {[latitude: number, longitude: number]} Place */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Record<string, unknown>} Options */

/**
 * @typedef {object} Layer
 * @property {(map: LeafletMap) => Layer} addTo
 * @property {() => void} remove
 * @property {(event: 'click', handler: () => void) => Layer} on
 * @property {(content: Element, options: Options) => Layer} bindTooltip
 */

/**
 * @typedef {object} LeafletMap
 * @property {(place: Place, zoom: number) => void} setView
 * @property {(places: Place[], options: Options) => void} fitBounds
 * @property {(place: Place, options: Options) => void} panInside
 * @property {(name: string) => HTMLElement} createPane
 * @property {(events: string, handler: (event: {containerPoint: Point}) => void) => void} on
 * @property {() => Point} getSize
 * @property {() => void} invalidateSize
 * @property {(place: Place) => Point} latLngToContainerPoint
 * @property {(point: [number, number]) => {lat: number, lng: number}} containerPointToLatLng
 * @property {(point: [number, number]) => Point} containerPointToLayerPoint
 * @property {{enable(): void, disable(): void}} scrollWheelZoom
 */

/**
 * @typedef {object} Leaflet
 * @property {(id: string, options: Options) => LeafletMap} map
 * @property {(url: string, options: Options) => Layer} tileLayer
 * @property {(place: Place, options: Options) => Layer} circle
 * @property {(place: Place, options: Options) => Layer} circleMarker
 * @property {{zoom(options: Options): Layer, scale(options: Options): Layer}} control
 * @property {{setPosition(element: HTMLElement, point: Point): void}} DomUtil
 */

export {};
