import type { ColumnTable } from 'arquero';

type Offer = (step: string) => ColumnTable[] | undefined;

const offers: Offer[] = [];

/** Tells the kernel which tables a function of a given name will get, so that Tab knows their columns. */
export function offerInputs(offer: Offer): void {
  offers.unshift(offer);
}

export function offeredInputs(step: string): ColumnTable[] {
  return offers.reduce<ColumnTable[] | undefined>((found, offer) => found ?? offer(step), undefined) ?? [];
}
