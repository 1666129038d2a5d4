// All content is made here, from text nodes, so that nothing a peer sends can become markup.

/** @typedef {Node | string | null | undefined | false} Child what is not a node or a text is left out */
/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {'good' | 'warning' | 'bad' | 'neutral'} Tone */

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => Element} */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => Element} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(label: string, value: Child, attributes?: Attributes) => Child} */
export const fact = (label, value, attributes = {}) =>
  value && html('div', attributes, html('dt', {}, label), html('dd', {}, value));

/** @type {(tone: Tone, headline: string, ...rest: Child[]) => Element} */
export const note = (tone, headline, ...rest) =>
  html('div', { class: `note ${tone}` }, html('strong', {}, headline), ' ', ...rest);

/**
 * Gives an element new content, and touches only what differs: focus, selected text and scrolling survive.
 * @param {string} id
 * @param {...Child} children
 */
export function show(id, ...children) {
  patchChildren(byId(id), html('div', {}, ...children));
}

/**
 * @param {Element} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchChildren(shown, wanted) {
  const before = [...shown.childNodes];
  const after = [...wanted.childNodes];
  before.slice(after.length).forEach((node) => node.remove());
  after.forEach((node, i) => (i < before.length ? patch(before[i], node) : shown.append(node)));
}

/**
 * @param {ChildNode} shown
 * @param {ChildNode} wanted
 */
function patch(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  if (shown instanceof Element && wanted instanceof Element && shown.tagName === wanted.tagName) {
    for (const { name } of [...shown.attributes]) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
    for (const { name, value } of wanted.attributes) shown.setAttribute(name, value);
    patchChildren(shown, wanted);
  } else {
    shown.replaceWith(wanted);
  }
}
