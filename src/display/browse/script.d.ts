/** The code of `page/main.ts` with DataTables, as text. `scripts/build-browse.js` writes it. */
export const SCRIPT: string;
