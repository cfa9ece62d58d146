/** Labels have a background of their own, so they can be read on any canvas. */
export const STYLES = `
:has(> [data-uniform-grid]) > :not([data-uniform-grid]) { display: none !important; }
[data-uniform-grid] > .up-cells { display: flex; flex-wrap: wrap; gap: 12px; }
[data-uniform-grid] > .up-table { display: grid; grid-template-columns: max-content repeat(var(--up-columns), auto); }
.up-slot { display: flex; flex-direction: column; gap: 8px; padding: 10px; border: 1px solid #8884; border-radius: 8px; }
.up-slot > [data-variant] { flex: 1; contain: layout; }
.up-window { position: relative; width: 96px; height: 24px; overflow: clip; }
.up-chip { all: initial; box-sizing: border-box; max-width: 420px; padding: 2px 8px; border-radius: 5px; background: #e9eef5; color: #243244;
  font: 500 11px/18px system-ui, sans-serif; overflow-wrap: anywhere; }
.up-label { align-self: flex-start; }
.up-chip:is(a, button) { cursor: pointer; }
.up-chip:is(a, button):hover { background: #d5e4fa; color: #0b4fa8; }
.up-chip:focus-visible { outline: 2px solid #2f81f7; outline-offset: 1px; }
.up-chip[aria-disabled="true"] { opacity: 0.5; pointer-events: none; }
.up-head { align-self: center; background: #33445a; color: #fff; font-weight: 700; text-align: center; }
.up-error { display: block; padding: 6px 8px; background: #fdeaea; color: #8f1d1d; font: 12px/1.4 ui-monospace, monospace; white-space: pre-wrap; }
.up-pager { display: flex; flex-wrap: wrap; gap: 6px; margin-bottom: 12px; }
@media (max-width: 600px) {
  [data-uniform-grid] > .up-table { display: flex; }
  .up-table > :not(.up-slot) { display: none; }
}`;
