import { binary, inJavaScript } from '#scanner';

interface Variable {
  readonly value: number;
}

/** What scanner/index.ts exports, which is described where it is declared. A boolean comes back as 0 or 1. */
export interface Scanner {
  memory: { buffer: ArrayBuffer };
  reset(): void;

  startRows(width: number, delimiter: number, longest: number, isSheet: boolean, headerBytes: number): number;
  openWindow(length: number): number;
  addPlain(start: number, stop: number, line: number): number;
  addCell(field: number, start: number, end: number, isQuoted: boolean, isEscaped: boolean): void;
  addRow(line: number): void;
  rows: Variable;
  capacity: Variable;
  jumps: Variable;
  jumpCount: Variable;
  nextLine: Variable;

  readPlain(field: number, kind: number, mark: number): number;
  numbers: Variable;
  integers: Variable;
  unusual: Variable;
  hasEmpty: Variable;
  hasQuoted: Variable;
  makeIntegers(): number;

  newTextColumn(quotesMeanText: boolean, escapeMark: number): number;
  readTexts(column: number, field: number): number;
  codes: Variable;
  texts: Variable;
  textBytes: Variable;
  ends: Variable;
  spellings: Variable;
  doubtful: Variable;
  doubtfulCount: Variable;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Scanner };
};

let compiled: object | undefined;
/** Its memory can't shrink, so it is kept only until the collector wants it. */
let last: WeakRef<Scanner> | undefined;

/** A scanner with nothing in its memory. It serves until the next call. */
export function emptyScanner(): Scanner {
  const scanner = last?.deref() ?? start();
  last = new WeakRef(scanner);
  scanner.reset();
  return scanner;
}

function start(): Scanner {
  try {
    compiled ??= new WebAssembly.Module(binary);
    return new WebAssembly.Instance(compiled).exports;
  } catch {
    // WebAssembly is turned off, lacks SIMD, or can't reserve its address space.
    return inJavaScript() as Scanner;
  }
}
