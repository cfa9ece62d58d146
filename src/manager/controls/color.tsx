import React, { type ReactElement } from 'react';
import { styled, type CSSObject, type Theme } from 'storybook/theming';
import { controlOf } from '../../arg-types/types.ts';
import { CONTROL_HEIGHT } from '../../ui/styles.ts';
import type { ControlProps } from './control.ts';

const swatch =
  (size: number) =>
  ({ theme }: { theme: Theme }): CSSObject => ({
    flex: 'none',
    width: size,
    height: size,
    padding: 0,
    border: `1px solid ${theme.appBorderColor}`,
    borderRadius: theme.appBorderRadius,
    backgroundColor: theme.input.background,
    cursor: 'pointer',
    '&:focus-visible': { outline: `2px solid ${theme.color.secondary}`, outlineOffset: 1 },
  });

const Swatch = styled.input(swatch(CONTROL_HEIGHT));
const Preset = styled.button(swatch(24));
const Presets = styled.div({ display: 'flex', flexWrap: 'wrap', gap: 4, margin: '4px 0' });

let painter: CanvasRenderingContext2D | null | undefined;

/** The browser's picker takes only `#rrggbb`, which a canvas makes of any opaque colour. */
function asHex(color: string): string {
  painter ??= document.createElement('canvas').getContext('2d');
  if (painter) for (const style of ['#000000', color]) painter.fillStyle = style;
  return /^#[\da-f]{6}$/.exec(String(painter?.fillStyle))?.[0] ?? '#000000';
}

export function ColorPicker({
  color,
  input,
  onChange,
}: Pick<ControlProps, 'input' | 'onChange'> & { color: string }): ReactElement {
  return (
    <Swatch
      type="color"
      aria-label={`Pick ${input['aria-label']}`}
      disabled={input.disabled}
      value={asHex(color)}
      onChange={(event) => onChange(event.target.value, true)}
    />
  );
}

export function ColorPresets({
  node,
  input,
  onChange,
}: Pick<ControlProps, 'node' | 'input' | 'onChange'>): ReactElement | null {
  const { type, presetColors = [] } = controlOf(node) ?? {};
  if (type !== 'color' || presetColors.length === 0) return null;
  return (
    <Presets>
      {presetColors.map((preset, index) => {
        const { color, title = color } = typeof preset === 'string' ? { color: preset } : preset;
        return (
          <Preset
            key={index}
            type="button"
            title={title}
            aria-label={`Use ${title} for ${input['aria-label']}`}
            style={{ backgroundColor: color }}
            onClick={() => onChange(color)}
          />
        );
      })}
    </Presets>
  );
}
