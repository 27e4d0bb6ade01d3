/** Counted from 0. */
export interface Position {
  line: number;
  column: number;
}

interface Token extends Position {
  text: string;
}

const MAX_ALIGNMENT_CELLS = 25_000_000;

function tokensOf(code: string): Token[] {
  return code
    .split('\n')
    .flatMap((text, line) =>
      [...text.matchAll(/[\w$]+|\S/g)].map((match) => ({ text: match[0], line, column: match.index })),
    );
}

/**
 * The line of a cell's source that a place in its compiled code came from. tslab makes no source map, but
 * compiling keeps most tokens in order, so the longest common subsequence pairs them up.
 */
export function sourceLine(source: string, compiled: string, place: Position): number | undefined {
  const [made, written] = [tokensOf(compiled), tokensOf(source)];
  const width = written.length + 1;
  if (made.length * width > MAX_ALIGNMENT_CELLS) return undefined;
  // Names count for more than punctuation, of which the compiler adds plenty.
  const weight = (token: Token) => (/\w/.test(token.text) ? 3 : 1);
  const best = new Uint16Array((made.length + 1) * width);
  for (let m = made.length - 1; m >= 0; m--) {
    for (let w = written.length - 1; w >= 0; w--) {
      const paired = made[m].text === written[w].text ? weight(made[m]) + best[(m + 1) * width + w + 1] : 0;
      best[m * width + w] = Math.max(paired, best[(m + 1) * width + w], best[m * width + w + 1]);
    }
  }

  let line: number | undefined;
  for (let m = 0, w = 0; m < made.length && w < written.length; ) {
    const score = best[m * width + w];
    // Skipping first passes over the compiler's preamble, which repeats the cell's names.
    if (score === best[(m + 1) * width + w]) m++;
    else if (made[m].text !== written[w].text) w++;
    else {
      if (made[m].line > place.line) break;
      line = written[w].line;
      if (made[m].line === place.line && made[m].column >= place.column) break;
      m++;
      w++;
    }
  }
  return line;
}
