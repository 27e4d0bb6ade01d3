import { runInNewContext } from 'node:vm';

/** Names that the kernel or a platform might take for its own. */
const AWKWARD = ['exports', 'module', 'name', 'location', 'process', 'event'];

/** A random program that declares, captures and changes variables, cut into cells at random. */
export function seededProgram(seed) {
  let state = seed * 2654435761;
  const random = (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % below;
  };
  const pick = (choices) => choices[random(choices.length)];
  const [values, variables, calls] = [[], [], []];
  const awkward = [...AWKWARD];
  let made = 0;
  const fresh = (...lists) => {
    const name = (random(6) === 0 && awkward.pop()) || `v${made++}`;
    for (const list of lists) list.push(name);
    return name;
  };
  const variable = () => fresh(values, variables);
  const callable = (call = '()') => {
    const name = fresh();
    calls.push(`${call.includes('.') ? 'new ' : ''}${name}${call}`);
    return name;
  };
  const term = () => pick([`${random(9)}`, ...values, ...values, ...calls]);
  const sum = () => `(${term()} + ${term()}) % 97`;

  // `a` and `b` are expressions over what came before, and `x` is an earlier variable.
  const statements = [
    (a) => `let ${variable()} = ${a};`,
    (a, b) => `const ${fresh(values)} = ${a}, ${fresh(values)} = ${b};`,
    (a, b) => `let { p: ${variable()}, q: [${variable()} = ${b}] } = { p: ${a}, q: [] };`,
    (a) => `if (${a} >= 0) { var ${variable()} = ${a}; }`,
    (a, _, x, n = variable()) => `for (var ${n} = 0; ${n} < 3; ${n}++) ${x} += ${n} + ${a};`,
    (a, b) => `for (var ${variable()} of [${a}, ${b}]);`,
    (a) => `const ${callable()} = () => ${a};`,
    (a, _, x) => `function ${callable()}() { return ${x} = ${a}; }`,
    (a, _, x, f = callable()) => `${x} = ${f}(); function ${f}() { return ${a}; }`,
    (a, _, x) => `class ${callable('().read()')} { first = ${a}; read() { return this.first + ${x}++; } }`,
    (a, _, x, n = variable()) => `let ${n} = ${a}, ${callable()} = () => ++${n} + ({ ${x} }).${x};`,
    (a, _, x) => `${x} = ${a};`,
    (a, _, x) => `[${x}] = [${a}];`,
    (a, _, x) => `({ ${x} = 0 } = { ${x}: ${a} });`,
    (_, __, x) => `{ let ${x} = 50; ${x}++; console.log(${x}); }`,
    (a, _, x) => `console.log(((${x}) => ${x} + 1)(${a}));`,
    (a) => `let ${variable()} = await Promise.resolve(${a});`,
    (a, b, x) => `for await (const each of [${a}, Promise.resolve(${b})]) ${x} += each;`,
    (a, _, x) => `Promise.resolve().then(() => { ${x} = ${a}; }); console.log(${x}); await null;`,
    (a, _, x) => `try { throw ${a}; } catch (thrown) { ${x} = thrown; }`,
  ];

  const cells = [[`let ${variable()} = ${seed};`]];
  for (let n = 0; n < 20; n++) {
    if (random(3) === 0) cells.push([]);
    cells.at(-1).push(pick(statements)(sum(), sum(), pick(variables)));
    if (random(3) === 0) cells.at(-1).push(`console.log(${term()});`);
  }
  cells.push([`console.log(${[...calls, ...values].join(', ')});`]);
  // `void` keeps a cell's last value from being shown.
  return cells.map((lines) => `${lines.join('\n')}\nvoid 0;`);
}

/** What V8 itself prints for the same program. */
export async function asOneScript(cells) {
  const printed = [];
  const console = { log: (...values) => printed.push(values.join(' ')) };
  await runInNewContext(`(async () => {\n${cells.join('\n')}\n})()`, { console });
  return printed.join('\n');
}
