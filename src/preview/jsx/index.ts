import type { JsxElement, Site } from '../../channel/elements.ts';
import { NO_REFERENCE, referenceOf } from '../../reference/attached.ts';
import { getMeta, textMeta } from '../../reference/meta.ts';
import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { Code, Printer } from '../../values/code.ts';
import { isData, isPlainDate, mapContainer, ownValue, type Path } from '../../values/data.ts';
import { componentName, summarize } from '../../values/summary.ts';
import type { Instance } from '../elements/inspector.ts';
import { isJsxElement } from '../elements/jsx-element.ts';
import type { StoryElements } from '../elements/story-elements.ts';
import { elementsOf } from '../session/elements.ts';
import type { Session } from '../session/session.ts';
import { isPlainAttribute, laidOut, textCode } from './layout.ts';

const MOST_DEPTH = 200;
const LONGEST_VALUE = 60;
const HANDLER = /^(?:on|handle|set)\p{Lu}/u;

const opaque = (): string => 'undefined';
const ON_ONE_LINE = new Printer({ quote: '"', opaque });
const SPREAD_OUT = new Printer({ quote: '"', opaque, indent: '  ' });

/** The story as it is on screen, as code that needs only the imports of its file. */
export async function jsxOf(session: Session): Promise<string> {
  const elements = elementsOf(session);
  // The types say which values are members of an enum.
  await Promise.all([...(elements?.edited.keys() ?? [])].map((target) => target.whenTyped()));
  const mounted = session.framework.mountedIn?.(session.story.context.canvasElement) ?? [];
  return new JsxWriter(elements, mounted).whole(session.renders.output, 0);
}

class JsxWriter {
  readonly #elements?: StoryElements;
  readonly #mounted: Instance[];
  readonly #names: Map<unknown, string>;

  constructor(elements: StoryElements | undefined, mounted: Instance[]) {
    this.#elements = elements;
    this.#mounted = mounted;
    this.#names = new Map(
      Object.entries(elements?.file.tags ?? {})
        .map(([name, read]) => [read(), name] as const)
        .filter(([value]) => Object(value) === value),
    );
  }

  whole(node: unknown, depth: number): string {
    const [only, ...more] = this.#flat(node);
    return isJsxElement(only) && more.length === 0
      ? this.#element(only, depth)
      : laidOut({ tag: '', attributes: [], children: this.#children(node, depth) }, depth);
  }

  /** Elements and texts. A component that only the story's file has gives way to what it has rendered. */
  #flat(node: unknown): unknown[] {
    if (Array.isArray(node)) return node.flatMap((item) => this.#flat(item));
    if (typeof node === 'string' || typeof node === 'number') return [String(node)];
    if (!isJsxElement(node)) return [];
    if (typeof node.type === 'symbol' && !this.#siteOf(node)) return this.#flat(node.props.children);
    const isHelper = this.#siteOf(node)?.isHelper && !this.#isImported(node.type);
    const instance = isHelper ? this.#mounted.find(({ props }) => props === node.props) : undefined;
    return instance ? this.#flat(instance.rendered()) : [node];
  }

  #children(node: unknown, depth: number): string[] {
    const joined: unknown[] = [];
    for (const child of this.#flat(node))
      joined.push(
        typeof child === 'string' && typeof joined.at(-1) === 'string' ? joined.pop() + child : child,
      );
    return joined.flatMap((child) =>
      isJsxElement(child)
        ? this.#element(child, depth + 1)
        : textCode(String(child), (text) => ON_ONE_LINE.text(text)),
    );
  }

  #element(element: JsxElement, depth: number): string {
    const { type, props } = element;
    const site = this.#siteOf(element);
    const target = this.#elements?.targetOf(element);
    const reference = target?.reference ?? referenceOf(type) ?? NO_REFERENCE;
    const isNested =
      typeof props.children !== 'function' && (!isData(props.children) || Array.isArray(props.children));
    const attributes = Object.entries(props)
      .filter(([name, value]) => value !== undefined && !/^(?:__|ref$)/.test(name))
      .filter(([name]) => name !== 'children' || !isNested)
      .map(([name, value]) => {
        const source = ownValue(target?.edits.props, name) ? undefined : ownValue(site?.sources, name);
        return this.#attribute(
          name,
          source ? new Code(String(source)) : this.#value(value, [name], reference, depth),
        );
      });
    const written = site?.isHelper ? undefined : site?.tag;
    const tag = written ?? this.#names.get(type) ?? (referenceOf(type)?.title || componentName(type));
    return laidOut(
      { tag, attributes, children: isNested ? this.#children(props.children, depth) : [] },
      depth,
    );
  }

  #attribute(name: string, value: unknown): string {
    if (!/^[\p{L}_$][\p{L}\d_$:-]*$/u.test(name)) return `{...${ON_ONE_LINE.value({ [name]: value })}}`;
    if (value === true) return name;
    if (typeof value === 'string' && isPlainAttribute(value)) return `${name}="${value}"`;
    const short = ON_ONE_LINE.value(value);
    return `${name}={${short.length > LONGEST_VALUE ? SPREAD_OUT.value(value) : short}}`;
  }

  /** Data, with `Code` in the place of all else. */
  #value(
    value: unknown,
    path: Path,
    reference: ReferenceLike,
    depth: number,
    around: unknown[] = [],
  ): unknown {
    if (Object(value) !== value) return enumMember(reference, path, value) ?? value;
    if (this.#isImported(value)) return new Code(this.#names.get(value) as string);
    const isEndless = around.includes(value) || depth > MOST_DEPTH;
    if (isJsxElement(value) && !isEndless) return new Code(this.whole(value, depth + 1));
    if (isData(value) && !isEndless)
      return mapContainer(value, (field, key) =>
        this.#value(field, [...path, key], reference, depth + 1, [...around, value]),
      );
    if (isPlainDate(value)) return value;
    if (value instanceof RegExp) return new Code(String(value));
    if (value instanceof Map || value instanceof Set) {
      const entries = ON_ONE_LINE.value(this.#value([...value], path, NO_REFERENCE, depth + 1));
      return new Code(`new ${value instanceof Map ? 'Map' : 'Set'}(${entries})`);
    }
    const isCallback = typeof value === 'function' && (HANDLER.test(path.at(-1) ?? '') || 'mock' in value);
    return new Code(isCallback ? '() => {}' : `undefined /* ${summarize(value).replaceAll('*/', '* /')} */`);
  }

  #siteOf(element: JsxElement): Site | undefined {
    return this.#elements?.siteOf(element);
  }

  #isImported(value: unknown): boolean {
    const name = this.#names.get(value);
    return name !== undefined && !this.#elements?.isHelper(name);
  }
}

/** `Size.Large`, where TypeScript would not take the member's value. */
function enumMember(reference: ReferenceLike, path: Path, value: unknown): Code | undefined {
  const shapes =
    typeof value === 'string'
      ? nodesAt(reference, path).flatMap((node) => possibleShapes(reference, node))
      : [];
  for (const { kind, body } of shapes) {
    const member =
      kind === 'enum' ? body.properties?.find((one) => getMeta(one, 'value') === value) : undefined;
    const owner =
      textMeta(body, 'signature') ??
      reference.definitions.find(({ id }) => id && id === body.symbolDef?.id)?.title;
    if (member && member.name !== value && owner && /^[\w$.]+$/.test(owner))
      return new Code(owner + ON_ONE_LINE.access(member.name));
  }
  return undefined;
}
