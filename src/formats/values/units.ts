/** How people write the usual units, in lower case. Any other unit is known by its own name. */
const SPELLINGS: Record<string, RegExp> = {
  B: /^(b|bytes?)$/,
  kB: /^(k|ki?b|kbs|ko|kbytes?|kilobytes?)$/,
  MB: /^(m|mi?b|mbs|mo|mbytes?|megabytes?)$/,
  GB: /^(g|gi?b|gbs|go|gbytes?|gigabytes?)$/,
  s: /^(s|secs?|seconds?)$/,
  min: /^(mins?|minutes?|mm?:ss)$/,
  h: /^(h|hrs?|hours?|hh?:mm(:ss)?)$/,
  m: /^(m|met(re|er)s?)$/,
  km: /^(km|kilomet(re|er)s?)$/,
  mi: /^(mi|miles?)$/,
  USD: /^((us ?)?\$|usd|(us ?)?dollars?)$/,
  EUR: /^(€|eur|euros?)$/,
};

/** Which of the given units a text names. */
export function unitNamed(text: string, units: string[]): string | undefined {
  const lower = text.toLowerCase();
  return units.find((unit) => unit.toLowerCase() === lower || SPELLINGS[unit]?.test(lower));
}

/** True for any currency's sign, code or usual name. */
export function isCurrency(text: string): boolean {
  return (
    /\p{Sc}|(^| )(dollars?|pounds?|sterling|rupees?|yen|yuan|francs?|pesos?|rubles?|rs\.?|kr\.?|zł)$/iu.test(
      text,
    ) ||
    (text.length === 3 && Intl.supportedValuesOf('currency').includes(text.toUpperCase()))
  );
}
