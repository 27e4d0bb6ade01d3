const significantDigits = (text: string): string =>
  text
    .replace(/e.*/i, '')
    .replace(/\D/g, '')
    .replace(/^0+|0+$/g, '');

/** Whether a number keeps every digit of a text such as `-12.50`. An id beyond 2^53 never counts as kept. */
export function fitsNumber(text: string, value = Number(text)): boolean {
  if (text.length <= 15 && !/e/i.test(text)) return true;
  if (!/[.,e]/i.test(text) || !Number.isFinite(value)) return Number.isSafeInteger(value);
  const digits = significantDigits(text);
  if (digits === significantDigits(String(value))) return true;
  // Programs also print a number with more digits than it needs, as in 0.10000000000000001.
  return digits.length <= 100 && digits === significantDigits(value.toPrecision(digits.length));
}
