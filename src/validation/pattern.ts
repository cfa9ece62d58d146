import { parseRegExpLiteral, type AST } from '@eslint-community/regexpp';

/** A few milliseconds of work. */
const MOST_STEPS = 200_000;

class Undecided extends Error {}

type Places = Set<number>;

/**
 * Whether a text is known not to match. The built-in engine backtracks, and can take years on a
 * pattern such as `^(\w+\s?)*$`. This follows all the ways at once, and gives up on what it cannot.
 */
export function isMismatch(pattern: RegExp | undefined, text: string): boolean {
  if (!pattern) return false;
  try {
    const characters = [...text];
    const starts = new Set([...characters.keys(), characters.length]);
    return new Matcher(characters).after(parseRegExpLiteral(pattern).pattern, starts).size === 0;
  } catch {
    // Without a repeated group the built-in engine is safe on a short text.
    return (
      !/\)[*+{]/.test(pattern.source) &&
      text.length <= 200 &&
      (pattern.source.match(/[*+{]/g) ?? []).length <= 3 &&
      !pattern.test(text)
    );
  }
}

class Matcher {
  readonly #characters: string[];
  readonly #tests = new Map<string, RegExp>();
  #steps = 0;

  constructor(characters: string[]) {
    this.#characters = characters;
  }

  /** The places where a part of the pattern can end, if it begins at one of these. */
  after(node: AST.Pattern | AST.Element, places: Places): Places {
    if ((this.#steps += places.size + 1) > MOST_STEPS) throw new Undecided();
    if (node.type === 'Backreference' || (node.type === 'Group' && node.modifiers)) throw new Undecided();
    if (node.type === 'Quantifier') return this.#repeat(node, places);
    if (node.type === 'Assertion') return new Set([...places].filter((place) => this.#holds(node, place)));
    if ('alternatives' in node) return this.#either(node.alternatives, places);
    return new Set([...places].filter((place) => this.#fits(node.raw, place)).map((place) => place + 1));
  }

  #either(alternatives: AST.Alternative[], places: Places): Places {
    return new Set(
      alternatives.flatMap(({ elements }) => [
        ...elements.reduce((from, element) => this.after(element, from), places),
      ]),
    );
  }

  #repeat({ element, min, max }: AST.Quantifier, from: Places): Places {
    let places = from;
    for (let count = 0; count < min && places.size > 0; count += 1) places = this.after(element, places);
    const reached = new Set(places);
    for (let count = min; count < max && places.size > 0; count += 1) {
      places = new Set([...this.after(element, places)].filter((place) => !reached.has(place)));
      for (const place of places) reached.add(place);
    }
    return reached;
  }

  #holds(node: AST.Assertion, place: number): boolean {
    switch (node.kind) {
      case 'start':
        return place === 0;
      case 'end':
        return place === this.#characters.length;
      case 'word':
        return (this.#fits('\\w', place - 1) !== this.#fits('\\w', place)) !== node.negate;
      case 'lookahead':
        return this.#either(node.alternatives, new Set([place])).size > 0 !== node.negate;
      case 'lookbehind':
        return this.#either(node.alternatives, new Set(Array(place + 1).keys())).has(place) !== node.negate;
    }
  }

  /** One character against a class or a character of the pattern, which the built-in engine knows best. */
  #fits(source: string, place: number): boolean {
    const test = this.#tests.get(source) ?? new RegExp(`^(?:${source})$`, 'u');
    this.#tests.set(source, test);
    const character = this.#characters[place];
    return character !== undefined && test.test(character);
  }
}
