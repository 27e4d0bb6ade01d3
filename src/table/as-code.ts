// Texts and names as they are written in JavaScript.

const isName = (text: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);

export const stringCode = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
export const keyCode = (key: string): string => (isName(key) ? key : stringCode(key));
export const memberCode = (object: string, key: string): string =>
  isName(key) ? `${object}.${key}` : `${object}[${stringCode(key)}]`;
