// The page's policy forbids making markup from text. Leaflet does so for one feature test and for
// plain labels, and this lets through no more than that.

/** @typedef {{createPolicy(name: string, rules: {createHTML(text: string): ?string}): unknown}} TrustedTypes */

/** @type {{trustedTypes?: TrustedTypes}} */ (globalThis).trustedTypes?.createPolicy('default', {
  createHTML: (text) => (text === '<svg/>' || !/[<&]/.test(text) ? text : null),
});

export {};
