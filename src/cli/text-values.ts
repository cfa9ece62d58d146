// The parser makes a number of any value that looks like one, so `--out 007` would write to `7`.
// No argument can hold a NUL, which makes it a safe mark.

const looksNumeric = (text: string): boolean => !Number.isNaN(Number(text));

export function protectText(argument: string): string {
  const [, flag = '', value = ''] = /^(--[\w-]+=)?(.*)$/s.exec(argument) ?? [];
  return looksNumeric(value) ? `${flag}\0${value}` : argument;
}

export function restoreText<Parsed>(parsed: Parsed): Parsed {
  return JSON.parse(JSON.stringify(parsed), (_, value: unknown) =>
    typeof value === 'string' ? value.replaceAll('\0', '') : value,
  ) as Parsed;
}
