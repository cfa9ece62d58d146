import { isDeclarationFile } from './paths.ts';
import { readText } from './text.ts';

/** Whether a file changes types without being imported: an augmentation, or a script. */
export function declaresGlobals(file: string, read: (file: string) => string = readText): boolean {
  if (!/\.[cm]?tsx?$/.test(file)) return false;
  try {
    const text = read(file);
    if (/\bdeclare\s+(?:global\b|module\s+['"])|\bexport as namespace\b/.test(text)) return true;
    return (
      !/^\s*(?:import|export)\b/m.test(text) &&
      (isDeclarationFile(file) || /\b(?:interface|type|enum)\s/.test(text))
    );
  } catch {
    return false;
  }
}
