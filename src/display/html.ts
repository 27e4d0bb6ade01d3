import { printable } from '../text.js';
import { type View, view } from './view.js';

// JupyterLab strips style sheets from an untrusted notebook, so styles are inline. Colours are
// translucent, and text keeps the page's colour, so that both themes stay legible.
export const TINTS = {
  red: 'rgba(229,72,77,0.22)',
  green: 'rgba(48,164,108,0.24)',
  blue: 'rgba(62,130,240,0.22)',
  amber: 'rgba(240,170,20,0.26)',
};
export type Tint = keyof typeof TINTS;

/** Text as HTML that shows just that text. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A piece of output as HTML and as plain text. */
export interface Block {
  html: string;
  text: string;
}

/** A paragraph, with an optional bold start. What stands between backticks is set as code. */
export function paragraph(text: string, lead = ''): Block {
  const body = escapeHtml(text).replace(/`([^`]+)`/g, '<code>$1</code>');
  return {
    html: `<p style="margin:6px 0">${lead && `<b>${escapeHtml(lead)}</b> `}${body}</p>`,
    text: printable(`${lead} ${text}`.trim()),
  };
}

export function stack(blocks: Block[]): Block {
  return {
    html: blocks.map((block) => block.html).join(''),
    text: blocks.map((block) => block.text).join('\n'),
  };
}

export function tinted(tint: Tint, ...blocks: Block[]): Block {
  const { html, text } = stack(blocks);
  return {
    html: `<div style="background-color:${TINTS[tint]};padding:4px 12px;margin:4px 0">${html}</div>`,
    text,
  };
}

/** Blocks next to each other, or below each other where the page is too narrow. */
export function sideBySide(...blocks: Block[]): Block {
  const style =
    'display:inline-block;vertical-align:top;max-width:100%;padding-right:24px;box-sizing:border-box';
  return stack(blocks.map(({ html, text }) => ({ html: `<div style="${style}">${html}</div>`, text })));
}

export function folded(summary: string, { html, text }: Block): Block {
  return {
    html: `<details><summary>${escapeHtml(summary)}</summary>${html}</details>`,
    text: `${summary}\n${text}`,
  };
}

export function htmlView(...blocks: Block[]): View {
  const { html, text } = stack(blocks);
  // The class keeps MathJax from reading two prices in dollars as a formula.
  return view(text, () => ({
    'text/html': `<div class="mathjax_ignore tex2jax_ignore" style="width:100%">${html}</div>`,
  }));
}
