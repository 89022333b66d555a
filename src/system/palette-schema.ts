import * as v from 'valibot';
import { COLOUR_NAMES, TONES } from '../text/colours.ts';

const NOT_A_COLOUR = 'Expected a colour: a name such as "red" or "bright-blue", a number from 0 to 255, or "#rrggbb"';
const INDEX = '1?[0-9]?[0-9]|2[0-4][0-9]|25[0-5]';
const COLOUR = new RegExp(`^(default|gr[ae]y|(bright-)?(${COLOUR_NAMES.join('|')})|#[0-9a-fA-F]{6}|${INDEX})$`);

const colour = v.union(
  [
    v.pipe(v.string(), v.regex(COLOUR, NOT_A_COLOUR)),
    v.pipe(v.number(), v.integer(NOT_A_COLOUR), v.minValue(0, NOT_A_COLOUR), v.maxValue(255, NOT_A_COLOUR)),
  ],
  NOT_A_COLOUR,
);

export type Colour = v.InferOutput<typeof colour>;

const ROLES = [...TONES, 'border', 'selection'] as const;

/** The rest is `never` rather than strict, so that every unknown role is reported and not only the first. */
export const paletteSchema = v.objectWithRest(
  {
    ...v.entriesFromList(ROLES, v.optional(colour)),
    project: v.optional(v.array(colour, 'Expected a list of colours, such as ["blue", 108]')),
    projects: v.optional(v.record(v.string(), colour, 'Expected colours by project, such as {"home": "green"}')),
  },
  v.never(`There is no such role; the roles are ${ROLES.join(', ')}, project and projects`),
  'Expected colours by role, such as {"overdue": "red"}',
);
