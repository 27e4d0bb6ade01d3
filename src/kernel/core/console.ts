import { viewOf } from '../../display/show.js';

type Method = (...values: unknown[]) => void;

/** A method of `console` that shows the tables and charts among its values, and leaves the rest to `print`. */
export function showingViews(print: Method, display: (value: unknown) => void): Method {
  return (...values) => {
    if (!values.some(viewOf)) return print(...values);
    const words: unknown[] = [];
    for (const value of values) {
      if (!viewOf(value)) words.push(value);
      else {
        if (words.length > 0) print(...words.splice(0));
        display(value);
      }
    }
    if (words.length > 0) print(...words);
  };
}
