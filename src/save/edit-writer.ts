import type { Node, ObjectExpression } from '@babel/types';
import { orderOf, type Arrangement, type Edit } from '../edits/edit.ts';
import { bare, endOf, keyOf, SaveError, startOf, type Source } from '../syntax/source.ts';
import type { Printer } from '../values/code.ts';
import { ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { mappedIn, mapping, trimming, withItemAs, type MapCall } from './derived-lists.ts';
import { appended, itemsOf, rearranged, removed } from './lists.ts';
import type { Reach, ValueCode } from './reach.ts';
import { elementsOf, slotsOf, slotsOfWhole, type ItemSource } from './spread-lists.ts';
import type { ValueTypes } from './value-types.ts';

interface Setting {
  source: Source;
  printer: Printer;
  reach: Reach;
  types: ValueTypes;
  initial: Fields;
}

/** One edit, followed down through the literals that it leads into. */
export class EditWriter {
  readonly #setting: Setting;
  readonly #edit: Edit;
  readonly #path: Path;

  constructor(setting: Setting, edit: Edit) {
    this.#setting = setting;
    this.#edit = edit;
    this.#path = edit.path;
  }

  write(): Source {
    return this.#inObject(this.#setting.reach.root.object, 0);
  }

  /** `node` is the value that the first `depth` keys lead to. `prefix` completes a shorthand property. */
  #at(node: Node, depth: number, prefix = ''): Source {
    const { source, reach, initial } = this.#setting;
    const literal = bare(node);
    const edit = this.#edit;
    const isEnd = depth === this.#path.length;
    if (literal.type === 'ObjectExpression' && !isEnd) return this.#inObject(literal, depth);
    if (literal.type === 'ObjectExpression' && 'renamed' in edit)
      return this.#renamed(literal, new Map(edit.renamed));
    const items = valueAt(initial, this.#path.slice(0, depth));
    const isInList = Array.isArray(items) && (!isEnd || 'placed' in edit);
    const slots =
      isInList && literal.type === 'ArrayExpression' && slotsOf(source, reach, literal, items.length);
    if (slots && literal.type === 'ArrayExpression') {
      const slot = slots[Number(this.#path[depth])];
      if (slot && 'element' in slot) return this.#at(itemsOf(literal)[slot.element] as Node, depth + 1);
      return rearranged(source, literal, this.#elements(slots, depth));
    }
    const mapped = isInList && mappedIn(source, literal);
    if (mapped) return this.#inMapped(literal, mapped, items.length, depth);
    return source.replaced(
      startOf(node),
      endOf(node),
      prefix + this.#override(() => reach.whole(node), depth),
    );
  }

  #inMapped(node: Node, mapped: MapCall, length: number, depth: number): Source {
    const { source, reach } = this.#setting;
    const { branches, rest, item, index } = mapped;
    const key = this.#path[depth];
    const branch = branches.get(key ?? '');
    if (branch) return this.#at(branch, depth + 1);
    if (key !== undefined) {
      const code = this.#override(() => ({ code: item }), depth + 1);
      return source.replaced(startOf(rest), startOf(rest), `${index} === ${key} ? ${code} : `);
    }
    // With the mapped list inside another expression, the compiler would take its literals for any text.
    const order = this.#order(length);
    const list = reach.whole(mapped.list);
    const slots = slotsOfWhole(list, length);
    const items = order.map((at) => {
      if (typeof at === 'string') return at;
      const own = branches.get(String(at));
      if (!own) return slots[at] as ItemSource;
      return withItemAs(source, own, item, reach.certain(reach.child(list, String(at))).code);
    });
    return source.replaced(startOf(node), endOf(node), `[${elementsOf(items, slots).join(', ')}]`);
  }

  #inObject(object: ObjectExpression, depth: number): Source {
    const { source, printer, reach, types } = this.#setting;
    const path = this.#path.slice(0, depth + 1);
    const members = object.properties;
    const key = path.at(-1) ?? '';
    const index = members.findLastIndex((member) => keyOf(member) === key);
    const member = members[index];
    const isSet = depth + 1 === this.#path.length && !('placed' in this.#edit);
    const isUnset = isSet && !('renamed' in this.#edit) && ownValue(this.#edit, 'value') === undefined;
    if (isUnset && !reach.isGivenElsewhere(object, path))
      return member ? removed(source, object, index) : source;
    const given = (): ValueCode | undefined => {
      const reached = reach.unwritten(object, path);
      return reached && depth > 0 && types.mayBeAbsent(path) ? reach.certain(reached) : reached;
    };
    const written = (): string => `${printer.key(key)}: ${this.#override(given, depth + 1)}`;
    if (!member) return appended(source, object, written());
    if (members.slice(index + 1).some((later) => keyOf(later) === undefined)) {
      if (!isSet)
        throw new SaveError(
          `${path.join('.')} may be replaced by the spread that follows it. Move it after that.`,
        );
      return rearranged(source, object, [...[...members.keys()].toSpliced(index, 1), written()]);
    }
    if (member.type !== 'ObjectProperty') return source.replaced(startOf(member), endOf(member), written());
    return this.#at(member.value, depth + 1, member.shorthand ? `${key}: ` : '');
  }

  #renamed(object: ObjectExpression, names: Map<string, string>): Source {
    return object.properties.reduceRight((source, member) => {
      const name = names.get(keyOf(member) ?? '');
      if (name === undefined || member.type === 'SpreadElement') return source;
      const key = this.#setting.printer.key(name);
      if (member.type === 'ObjectProperty' && member.shorthand)
        return source.replaced(startOf(member), startOf(member), `${key}: `);
      return source.replaced(
        startOf(member.key),
        endOf(member.key),
        member.computed ? this.#setting.printer.text(name) : key,
      );
    }, this.#setting.source);
  }

  /** Code for a value with the edit made inside it, which leaves that value as it is. */
  #override(reached: () => ValueCode | undefined, depth: number): string {
    const { printer, reach, types, initial } = this.#setting;
    const edit = this.#edit;
    const key = this.#path[depth];
    const above = this.#path.slice(0, depth);
    if (key === undefined && !('placed' in edit)) return printer.value(ownValue(edit, 'value'));
    const base = reached();
    if (!base) throw new SaveError(`Where ${above.join('.')} comes from cannot be found in this file.`);
    const container = valueAt(initial, above);
    if (Array.isArray(container) || key === undefined)
      return this.#overrideList(base, (container as unknown[]).length, depth);
    const child = reach.child(base, key);
    const inner = this.#override(
      () => (types.mayBeAbsent([...above, key]) ? reach.certain(child) : child),
      depth + 1,
    );
    return `{ ...${base.code}, ${printer.key(key)}: ${inner} }`;
  }

  #overrideList(list: ValueCode, length: number, depth: number): string {
    const { source, reach, types } = this.#setting;
    const key = this.#path[depth];
    const above = this.#path.slice(0, depth);
    // Any other form would be typed as a list of any length.
    if (key !== undefined && types.shapeAt(above)?.kind === 'tuple') {
      const items = Array.from({ length: Math.max(length, Number(key) + 1) }, (_, at) =>
        reach.child(list, String(at)),
      );
      return `[${items.map((item, at) => (String(at) === key ? this.#override(() => item, depth + 1) : item.code)).join(', ')}]`;
    }
    if (key !== undefined)
      return mapping(source, list.code, key, (code) => this.#override(() => ({ code }), depth + 1));
    return (
      trimming(list.code, length, this.#order(length)) ??
      `[${this.#elements(slotsOfWhole(list, length), depth).join(', ')}]`
    );
  }

  /** A list as the edit arranges it: the former index of each item, or the code of a new one. */
  #order(length: number): (number | string)[] {
    return orderOf(length, this.#edit as Arrangement).map((one) =>
      typeof one === 'number' ? one : this.#setting.printer.value(one.value),
    );
  }

  /** The elements of a list that is arranged, or of which one item is edited. */
  #elements(slots: ItemSource[], depth: number): (number | string)[] {
    const { reach } = this.#setting;
    const key = this.#path[depth];
    if (key === undefined)
      return elementsOf(
        this.#order(slots.length).map((one) => (typeof one === 'number' ? (slots[one] as ItemSource) : one)),
        slots,
      );
    const slot = slots[Number(key)] as Extract<ItemSource, { at: number }>;
    const item = this.#override(() => reach.certain(reach.child(slot.list, String(slot.at))), depth + 1);
    return elementsOf((slots as (ItemSource | string)[]).with(Number(key), item), slots);
  }
}
