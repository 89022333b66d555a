import { defaultTheme, extendTheme } from '@inkjs/ui';
import { createContext } from 'react';
import { memoised } from '../model/memo.ts';
import { DEFAULT_CONFIG } from '../system/config-schema.ts';
import type { Tone } from '../text/lines.ts';
import { inkColour } from './colour-codes.ts';
import { type Theme, themeOf } from './theme.ts';

export const ThemeContext = createContext<Theme>(themeOf({ ...DEFAULT_CONFIG, colors: 256 }, {}));

/** The theme in the terms of @inkjs/ui. */
export const widgetTheme = memoised(({ tones }: Theme) => {
  const inTone = (tone: Tone) => () => {
    const color = inkColour(tones[tone] ?? '');
    return { wrap: 'truncate', ...(color ? { color } : { dimColor: tone === 'muted' }) };
  };
  const StatusMessage = {
    styles: { icon: inTone('danger'), message: inTone('danger') },
    config: () => ({ icon: '✗' }),
  };
  return extendTheme(defaultTheme, { components: { StatusMessage, Spinner: { styles: { label: inTone('muted') } } } });
});
