import type { Places } from '../compared.js';

/** A fact about some differences, inferred from them alone. */
export interface Rule extends Partial<Places> {
  id: string;
  what: string;
  /** Where to look, since the cause itself is not known. */
  advice?: string;
}
