import type { Type } from 'typescript/async';
import type { SFCTemplateBlock } from 'vue/compiler-sfc';
import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { camelize } from '../api/event.ts';
import { NO_DOC, parseDoc, parseNamedTag, unframe } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { leaf } from '../draft/nodes.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import { startWalk } from '../types/walk.ts';
import { isFunction } from './values.ts';

export type Template = SFCTemplateBlock | null | undefined;
type Child = NonNullable<SFCTemplateBlock['ast']>['children'][number];
type Element = Extract<Child, { tag: string }>;

const REQUIRED = { required: 'true' };

function slotTaking(name: string, props: Property | undefined): Property {
  const properties = props ? [withMeta({ ...props, name: 'props', description: '' }, REQUIRED)] : [];
  return { ...leaf('$$function'), name, properties, ofProperty: leaf('any') };
}

/** The slots that a type declares, each as its function or as its props. */
export async function typedSlots(scope: TypeScope, type: Type): Promise<Property[]> {
  const slots = (await fieldsOf(scope, type)).members.map(async (member) => {
    const node = await describeField(startWalk(scope, []), member);
    if (isFunction(node)) return node;
    return {
      ...slotTaking(node.name, /^(?:any|void|undefined)$/.test(node.type) ? undefined : node),
      description: node.description,
    };
  });
  return Promise.all(slots);
}

/** The `<slot>`s of a template that have fixed names. Their props have no types. */
export function templateSlots(template: Template): Property[] {
  const found = new Map<string, { names: Set<string>; comment?: string; isOpen: boolean }>();
  const visit = (children: Child[]): void => {
    let comment: string | undefined;
    for (const child of children) {
      if ('tag' in child) {
        const { name, given, isOpen } =
          child.tag === 'slot' ? attributesOf(child) : { name: undefined, given: [], isOpen: false };
        const known = name === undefined ? undefined : found.get(name);
        if (name !== undefined)
          found.set(name, {
            names: new Set([...(known?.names ?? []), ...given]),
            comment: known?.comment ?? comment,
            isOpen: isOpen || Boolean(known?.isOpen),
          });
        visit(child.children);
        comment = undefined;
      } else if (
        child.loc.source.startsWith('<!--') &&
        (comment !== undefined || /@slot\b/.test(child.loc.source))
      ) {
        comment = `${comment ?? ''}\n${child.loc.source.slice(4, -3)}`;
      }
    }
  };
  visit(template?.ast?.children ?? []);
  return [...found].map(([name, { names, comment, isOpen }]) => {
    const doc = comment
      ? parseDoc(
          unframe(comment)
            .replace(/@slot\b/, '')
            .replace(/^[ \t]+/gm, ''),
        )
      : NO_DOC;
    const bindings = doc.tags.filter((tag) => tag.name === 'binding').map(({ text }) => parseNamedTag(text));
    const properties = [...names].map((key) => ({
      ...leaf('any', REQUIRED),
      name: key,
      description: bindings.find((one) => one.name === key)?.description ?? '',
    }));
    const props = {
      ...leaf('object'),
      ...(properties.length > 0 && { properties }),
      ...(isOpen && { ofProperty: leaf('any') }),
    };
    return annotate(slotTaking(name, properties.length > 0 || isOpen ? props : undefined), {
      ...doc,
      tags: doc.tags.filter((tag) => tag.name !== 'binding'),
    });
  });
}

function attributesOf({ props }: Element): { name?: string; given: string[]; isOpen: boolean } {
  const keys = props.flatMap((prop) => {
    if ('value' in prop) return [prop.name];
    return prop.name !== 'bind'
      ? []
      : [prop.arg && 'isStatic' in prop.arg && prop.arg.isStatic ? prop.arg.content : ''];
  });
  const fixed = props.find((prop) => 'value' in prop && prop.name === 'name');
  return {
    name:
      fixed && 'value' in fixed
        ? (fixed.value?.content ?? 'default')
        : keys.includes('name')
          ? undefined
          : 'default',
    given: keys.filter((key) => key !== '' && key !== 'name' && key !== 'key').map(camelize),
    isOpen: keys.includes(''),
  };
}
