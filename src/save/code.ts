import { Origin } from '../channel/wire.ts';
import { isPlainArray, isPlainObject, Opaque, type Path } from '../reference/values.ts';
import type { Source } from './source.ts';

const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Writes values as code in a file's style. Whatever a text holds, it stays a string. */
export class Printer {
  readonly #quote: string;
  readonly #origin: (path: Path) => string;

  constructor({ quote }: Source, origin: (path: Path) => string) {
    this.#quote = quote;
    this.#origin = origin;
  }

  text(value: string): string {
    const json = JSON.stringify(value).replace(
      /[\u2028\u2029]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16)}`,
    );
    if (this.#quote === '"') return json;
    return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
  }

  key(name: string): string {
    if (name === '__proto__') return `[${this.text(name)}]`;
    return NAME.test(name) ? name : this.text(name);
  }

  /** What follows an expression to read one of its keys. */
  access(name: string): string {
    if (/^(?:0|[1-9]\d*)$/.test(name)) return `[${name}]`;
    return NAME.test(name) ? `.${name}` : `[${this.text(name)}]`;
  }

  value(value: unknown): string {
    if (value instanceof Origin) return this.#origin(value.path);
    if (value instanceof Opaque) return '() => {}';
    if (value instanceof Date) return `new Date(${value.toJSON() ? this.text(value.toJSON()) : 'NaN'})`;
    if (isPlainArray(value)) return `[${value.map((item) => this.value(item)).join(', ')}]`;
    if (isPlainObject(value)) {
      const fields = Object.entries(value).map(([name, field]) => `${this.key(name)}: ${this.value(field)}`);
      return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
    }
    if (typeof value === 'string') return this.text(value);
    return typeof value === 'bigint' ? `${value}n` : String(value);
  }
}
