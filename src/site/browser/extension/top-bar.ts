import type { Site } from '../site.js';
import type { Application } from './jupyter.js';

const BAR = `
<style>
  #workbook-bar { display: flex; gap: 1em; align-items: center; margin-left: auto; padding: 0 1em;
    white-space: nowrap; color: var(--jp-ui-font-color1); font-size: var(--jp-ui-font-size1); }
  #workbook-bar :is(a, button) { padding: 0; border: 0; background: none; font: inherit; cursor: pointer;
    color: var(--jp-content-link-color); text-decoration: underline; }
  @media (max-width: 1000px) { #workbook-bar span { display: none; } }
</style>
<span>Your work is saved in this browser only.</span>
<button type="button" title="Your work is saved in this browser only. Clearing the site's data deletes it.">Download this notebook</button>
<a>All lessons</a>`;

/** Says where a learner's work is kept, and leads back to the pages. */
export function topBar({ root }: Site, { commands }: Application): HTMLElement {
  const bar = Object.assign(document.createElement('div'), { id: 'workbook-bar', innerHTML: BAR });
  bar.querySelector('a')?.setAttribute('href', new URL('index.html', root).href);
  bar.querySelector('button')?.addEventListener('click', () => commands.execute('docmanager:download'));
  return bar;
}
