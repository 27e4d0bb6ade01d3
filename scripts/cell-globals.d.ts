// biome-ignore-all lint/suspicious/noExplicitAny: as in Node's own declarations
// What Node and a browser's worker both have. On Node, a cell that needs more gets Node's own declarations.

interface Console {
  /** Prints values. A table or a chart is shown as one. */
  log(...values: any[]): void;
  info(...values: any[]): void;
  debug(...values: any[]): void;
  warn(...values: any[]): void;
  error(...values: any[]): void;
  dir(value: any, options?: object): void;
  table(value: any, properties?: readonly string[]): void;
}
declare var console: Console;

interface Performance {
  /** Milliseconds, from a clock that never goes back. */
  now(): number;
}
declare var performance: Performance;

declare function setTimeout(callback: (...values: any[]) => void, ms?: number, ...values: any[]): any;
declare function setInterval(callback: (...values: any[]) => void, ms?: number, ...values: any[]): any;
declare function clearTimeout(timer: any): void;
declare function clearInterval(timer: any): void;
declare function queueMicrotask(callback: () => void): void;
declare function structuredClone<T>(value: T): T;
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
