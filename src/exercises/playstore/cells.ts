import { measure, textList } from '../../authoring.js';
import { EUROS_PER_DOLLAR, KILOBYTES_PER_MEGABYTE } from './steps.js';

// These types give text in the published spelling. Turning it into numbers and lists is the exercise.

const VARIES = 'Varies with device';

/** `19M`, `201k` or `Varies with device`. */
export const size = measure({
  expected: 'a size',
  units: {
    B: (bytes) => sized(bytes / KILOBYTES_PER_MEGABYTE, 'k'),
    kB: (kilobytes) => sized(kilobytes, 'k'),
    MB: (megabytes) => sized(megabytes, 'M'),
    GB: (gigabytes) => sized(gigabytes * KILOBYTES_PER_MEGABYTE, 'M'),
  },
  words: { [VARIES]: VARIES },
  published: {
    pattern: /^(\d+(\.\d+)?[Mk]|Varies with device)$/,
    foreign: /^(?!\d+(\.\d+)?$)[\d.,'’\s+e-]*\d[.,]?\s*[a-z]*$|^[a-z]+\s*[\d.,]+$|^varies with device$/i,
  },
});

/** `0` or `$4.99`. Euros become dollars, so that the steps are the same for every file. */
export const price = measure({
  expected: 'a price in dollars or euros',
  units: { USD: (dollars) => priced(dollars, '$'), EUR: (euros) => priced(euros / EUROS_PER_DOLLAR, '$') },
  likely: 'USD',
  words: { Free: '0', '$-': '0', '$ -': '0' },
  spell: (amount, unit) => (unit === 'EUR' ? priced(amount, '€') : undefined),
  published: {
    pattern: /^(0|[Ff]ree|\$(?!0\.00)(0|[1-9]\d*)\.\d\d)$/,
    foreign: /\d|^free$|^\$ ?-$/i,
    cast: (text) => `if(lower(${text}) = 'free', '0', ${text})`,
  },
});

/** `Art & Design;Pretend Play`, without padding or empty parts. */
export const genres = textList(';', 'a list of genres');

function sized(amount: number, mark: string): string | undefined {
  return amount < 0 ? undefined : `${amount}${mark}`;
}

function priced(amount: number, sign: string): string | undefined {
  if (amount <= 0) return amount === 0 ? '0' : undefined;
  return sign + (Number(amount.toFixed(2)) === amount ? amount.toFixed(2) : amount);
}
