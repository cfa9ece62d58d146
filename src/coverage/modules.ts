import type { Node } from '@babel/types';
import { readText } from '../extract/project/text.ts';
import { isCode } from '../syntax/endings.ts';
import { importsOf } from '../syntax/imports.ts';
import { keyOf, Source } from '../syntax/source.ts';
import { exportedNames } from '../syntax/story.ts';
import { Evaluator, type OnElement } from './evaluate.ts';
import {
  fromJson,
  literal,
  objectOf,
  spread,
  UNDEFINED,
  UNKNOWN,
  type Environment,
  type Value,
} from './values.ts';

/** The project's file that an import leads to. */
export type ImportResolver = (specifier: string, importer: string) => string | undefined;

export interface Module {
  source: Source;
  scope: Environment;
}

/** The top levels of a project's files. A name's value is worked out when it is first asked for. */
export class Modules {
  readonly evaluator: Evaluator;
  readonly #resolve: ImportResolver;
  readonly #loaded = new Map<string, Module | undefined>();

  constructor(resolve: ImportResolver, onElement: OnElement) {
    this.#resolve = resolve;
    this.evaluator = new Evaluator((file, name) => this.#exported(file, name), onElement);
  }

  /** Nothing for a file that is no code, or has a syntax error. */
  load(file: string): Module | undefined {
    if (!this.#loaded.has(file)) {
      const source = isCode(file) ? Source.orNothing(readText(file), file) : undefined;
      this.#loaded.set(file, source && { source, scope: this.#scopeOf(source) });
    }
    return this.#loaded.get(file);
  }

  #imported(specifier: string, importer: string, name: string): Value {
    const file = this.#resolve(specifier, importer);
    return file ? { kind: 'import', file, path: name === '*' ? [] : [name] } : UNKNOWN;
  }

  /** Nothing where the file is known to lack the name. */
  #exported(file: string, name: string, seen: string[] = []): Value | undefined {
    if (file.endsWith('.json') && name === 'default') return jsonIn(file);
    const module = this.load(file);
    if (!module) return UNKNOWN;
    const local = exportedNames(module.source).get(name);
    if (local) return module.scope(local);
    const { body } = module.source.program;
    for (const statement of body) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return this.evaluator.evaluate(statement.declaration, module.scope);
      if (statement.type !== 'ExportNamedDeclaration' || !statement.source) continue;
      const one = statement.specifiers.find(({ exported }) => module.source.of(exported) === name);
      if (one)
        return this.#imported(
          statement.source.value,
          file,
          one.type === 'ExportSpecifier' ? module.source.of(one.local) : '*',
        );
    }
    return body
      .flatMap((one) => (one.type === 'ExportAllDeclaration' && this.#resolve(one.source.value, file)) || [])
      .filter((other) => !seen.includes(other))
      .map((other) => this.#exported(other, name, [...seen, file]))
      .find(Boolean);
  }

  #scopeOf(source: Source): Environment {
    const { evaluator } = this;
    const makers = new Map<string, () => Value>([['undefined', () => UNDEFINED]]);
    const known = new Map<string, Value>();
    const scope: Environment = (name) => {
      if (!known.has(name)) {
        // It is unknown to itself.
        known.set(name, UNKNOWN);
        known.set(name, makers.get(name)?.() ?? UNKNOWN);
      }
      return known.get(name) as Value;
    };
    for (const { local, specifier, imported } of importsOf(source))
      makers.set(local, () => this.#imported(specifier, source.file, imported));
    for (const statement of source.program.body) {
      const node = ('declaration' in statement && statement.declaration) || statement;
      if (node.type === 'FunctionDeclaration' && node.id)
        makers.set(node.id.name, () => evaluator.evaluate(node, scope));
      if (node.type === 'TSEnumDeclaration')
        makers.set(node.id.name, () => this.#enumOf(node.members, scope));
      for (const { id, init } of node.type === 'VariableDeclaration' && node.kind === 'const'
        ? node.declarations
        : [])
        for (const name of evaluator.bind(id, UNKNOWN, () => UNKNOWN).keys())
          makers.set(
            name,
            () => evaluator.bind(id, evaluator.evaluate(init, scope), scope).get(name) ?? UNKNOWN,
          );
      // `Story.args = { … }`
      const assignment = node.type === 'ExpressionStatement' ? node.expression : undefined;
      if (assignment?.type !== 'AssignmentExpression' || assignment.left.type !== 'MemberExpression')
        continue;
      const [name = '', key = '', ...deeper] = source.of(assignment.left).split(/[.[!]+/);
      const make = makers.get(name);
      if (!make) continue;
      makers.set(name, () => {
        const owner = make();
        if (owner.kind === 'import') return owner;
        known.set(name, owner);
        const value = deeper.length > 0 ? UNKNOWN : evaluator.evaluate(assignment.right, scope);
        return spread(
          owner.kind === 'function' ? objectOf([['render', owner]]) : owner,
          objectOf([[key, value]]),
        );
      });
    }
    return scope;
  }

  #enumOf(members: { id: Node; initializer?: Node | null }[], scope: Environment): Value {
    let last = literal(-1);
    return objectOf(
      members.map(({ id, initializer }) => {
        const next = last.kind === 'literal' ? literal(Number(last.value) + 1) : UNKNOWN;
        last = initializer ? this.evaluator.evaluate(initializer, scope) : next;
        return [keyOf({ type: 'ObjectProperty', key: id } as Node) ?? '', last];
      }),
    );
  }
}

function jsonIn(file: string): Value {
  try {
    return fromJson(JSON.parse(readText(file)));
  } catch {
    return UNKNOWN;
  }
}
