import type { LiveTask } from '../model/live-task.ts';
import type { Patch } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import { fieldNameOf } from '../query/attributes.ts';
import { knownValues, matchingValues } from '../query/completion.ts';
import { asEstimate } from '../query/effort-uda.ts';
import { type Printed, parseEdited } from '../query/field-value.ts';
import { withRecurrence } from '../query/modification.ts';
import { whole } from '../query/problem.ts';
import type { Attribute } from '../query/settings.ts';
import { builtInAttribute } from '../query/settings.ts';
import type { CommandName } from '../state/names.ts';
import type { Declaration } from './command.ts';
import type { PromptOptions } from './dialogs.ts';
import { typedEdit } from './typed-edit.ts';

// Setting one attribute from typed text, for the commands and the details alike.

export function attributeNamed(name: string, { settings }: Pick<Scope, 'settings'>): Attribute {
  return settings.attributes.get(name) ?? { name, type: 'string' };
}

/** `printed` is what the prompt held at first, if anything. */
export function valuePatch(
  attribute: Attribute,
  text: string,
  fields: LiveTask['fields'],
  scope: Scope,
  printed: Printed = { value: undefined, text: '' },
): Patch {
  const { name } = attribute;
  const value = parseEdited(
    name === 'description' ? text : text.trim(),
    printed,
    attribute,
    fields,
    whole(text),
    scope,
  );
  const patch = { [fieldNameOf(attribute)]: value };
  return name === 'recur' || name === 'due' ? withRecurrence(fields, patch, whole(text)) : patch;
}

/** Completes the value of one attribute, or the last item of it if it is a list. */
export function valueCompleter(name: string): NonNullable<PromptOptions['complete']> {
  return (text, scope) => {
    const typed =
      name === 'tags'
        ? (/[^\s+-]\S*$/.exec(text.slice(-200))?.[0] ?? '')
        : name === 'assignee'
          ? text.replace(/^.*,\s*/, '')
          : text;
    return {
      start: text.length - typed.length,
      candidates: matchingValues(name, knownValues(attributeNamed(name, scope), scope), typed),
    };
  };
}

export function setting(name: CommandName, attribute: string, description: string, argument: string): Declaration {
  return typedEdit({
    name,
    description,
    argument: `${argument}; empty clears it`,
    title: `Set ${attribute} of`,
    verb: `Set ${attribute} of`,
    prompt: { complete: valueCompleter(attribute), attribute, isDate: /^(due|wait|scheduled)$/.test(attribute) },
    patchOf: (text, task, scope) =>
      valuePatch(
        asEstimate((task.isInPlan && builtInAttribute(attribute)) || attributeNamed(attribute, scope), text),
        text,
        task.fields,
        scope,
      ),
  });
}
