import type { Cause, Severity } from '../engine/mistake.js';
import { counted } from '../text.js';

/** One sign of a cause, in one result. */
export interface Observation {
  id: string;
  output: string;
  rows: number;
  /** What was seen, where the cause and the examples don't say it. */
  detail?: string;
  examples?: string[];
}

export interface Finding {
  id: string;
  severity: Severity;
  /** The results that it shows in, separated by commas. */
  output: string;
  /** How many rows it affects, in the result where those are most. */
  rows: number;
  message: string;
}

export interface Report {
  correct: boolean;
  findings: Finding[];
}

const EXAMPLES = 3;

/** One finding for each cause, however many results it shows in. What is unexplained stays apart by column. */
export function reportOf(observations: Observation[], causes: Record<string, Cause>): Report {
  const groups = new Map<unknown, Observation[]>();
  for (const observation of observations) {
    const key = observation.id === 'unexplained' ? observation : observation.id;
    groups.set(key, [...(groups.get(key) ?? []), observation]);
  }
  const rank = ({ id, severity }: Finding) => (severity === 'reading' ? 2 : id === 'unexplained' ? 1 : 0);
  const findings = [...groups.values()]
    .map((group) => findingOf(group, causes[group[0].id]))
    .sort((a, b) => rank(a) - rank(b));
  return { correct: findings.every((finding) => finding.severity === 'reading'), findings };
}

function findingOf(group: Observation[], { severity, what, arquero, spark }: Cause): Finding {
  const outputs = [...new Set(group.map((observation) => observation.output))];
  const places = outputs.map((output) => {
    const here = group.filter((observation) => observation.output === output);
    const rows = Math.max(...here.map((observation) => observation.rows));
    const details = here.flatMap((observation) => observation.detail ?? []);
    return [`${output}${rows > 0 ? `, ${counted(rows, 'row')}` : ''}`, details.join('; ')]
      .filter(Boolean)
      .join(': ');
  });
  const examples = [...new Set(group.flatMap((observation) => observation.examples ?? []))].slice(
    0,
    EXAMPLES,
  );
  const lines = [
    what,
    `In ${places.join('. In ')}`.replace(/\.?$/, '.'),
    ...examples.map((example) => `  ${example}`),
    arquero && `In Arquero: ${arquero}`,
    spark && `In Spark: ${spark}`,
  ];
  return {
    id: group[0].id,
    severity,
    output: outputs.join(', '),
    rows: Math.max(...group.map((observation) => observation.rows)),
    message: lines.filter(Boolean).join('\n'),
  };
}
