import { join } from 'node:path';
import { InputError } from '../errors.js';
import { runProgram } from '../host/node/process.js';

const OLDEST_JAVA = 17;

/** Refuses a Java on which this version of Spark would fail with a stack of its own. */
export async function requireJava(spark: string): Promise<void> {
  const { JAVA_HOME } = process.env;
  const { output } = await runProgram(JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java', ['-version']);
  const java = Number(/version "(?:1\.)?(\d+)/.exec(output)?.[1] ?? 0);
  // Before Spark 4.2, its Hadoop calls Subject.getSubject, which Java 23 refuses.
  const [newest, supported] = /^4\.[01]\b/.test(spark) ? [22, '17 or 21'] : [Infinity, '17, 21 or 25'];
  if (java >= OLDEST_JAVA && java <= newest) return;
  const absent = JAVA_HOME ? 'there is none in JAVA_HOME' : 'java is not on the PATH';
  throw new InputError(
    `Spark ${spark} needs Java ${supported}, and ${java ? `this is Java ${java}` : absent}. ` +
      'Install one, and point JAVA_HOME at it.',
  );
}
