/** A word and a hash, as many tools make them: `css-1x2y3z`, `Card__Title-sc-1x2y3z-0`. */
const HASHED = /(?:^|-)(?:css|sc|svelte|jsx)-(?=\w*[\dA-Z]|\w{5,7}(?:$|-))/;
/** A CSS module's, under Vite: `_title_1x2y3_14`. */
const OF_MODULE = /^_(.+)_[\da-z]{5}_\d+$/;
/** What scopes a component's styles. */
const SCOPE = /^(?:data-v-[\da-f]{8}|_ng(?:content|host)-.*)$/;

/** The classes that a library has made rules for while the page ran. It marks its sheet with an attribute. */
function injectedClasses({ styleSheets }: Document): Set<string> {
  const isInjected = ({ ownerNode: owner }: CSSStyleSheet): boolean =>
    owner instanceof HTMLStyleElement && Object.keys(owner.dataset).some((name) => name !== 'viteDevId');
  const classesIn = (rules: CSSRuleList): string[] =>
    [...rules].flatMap((rule) =>
      rule instanceof CSSStyleRule
        ? (/^\.([\w-]+)/.exec(rule.selectorText)?.[1] ?? [])
        : rule instanceof CSSGroupingRule
          ? classesIn(rule.cssRules)
          : [],
    );
  return new Set([...styleSheets].filter(isInjected).flatMap(({ cssRules }) => classesIn(cssRules)));
}

/** A canvas's markup without the names that a tool has generated, and without the insides of what is ignored. */
export function stableMarkup(canvas: Element, ignore?: string): string {
  // In a document of its own, where no custom element comes to life and no image loads.
  const copy = document.implementation.createHTMLDocument().importNode(canvas, true);
  const injected = injectedClasses(canvas.ownerDocument);
  for (const element of ignore ? copy.querySelectorAll(ignore) : []) element.replaceChildren();
  for (const element of copy.querySelectorAll('*')) {
    for (const name of element.getAttributeNames()) if (SCOPE.test(name)) element.removeAttribute(name);
    const written = [...element.classList];
    const kept = written
      .filter((name) => !injected.has(name) && !HASHED.test(name))
      .map((name) => name.replace(OF_MODULE, '$1'));
    if (kept.join() === written.join()) continue;
    if (kept.length > 0) element.setAttribute('class', kept.join(' '));
    else element.removeAttribute('class');
  }
  return copy.innerHTML;
}
