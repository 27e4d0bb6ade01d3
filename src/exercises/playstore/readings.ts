import { type ColumnTable, desc, escape, op } from 'arquero';
import type { Row, Step } from '../../table/types.js';
import { positionsByKey, valuesOf } from '../../table/values.js';

// Other fair readings of the assignment, as steps. mistakes.ts says where in the plan each goes.

export function divideKilobytesByThousand(apps: ColumnTable): ColumnTable {
  return apps.derive({
    Size: (d: Row) => (op.endswith(d.Size, 'k') ? `${op.parse_float(d.Size) / 1000}M` : d.Size),
  });
}

export function leaveAndroidText(apps: ColumnTable): ColumnTable {
  return apps;
}

export function removeOnlyAndUp(apps: ColumnTable): ColumnTable {
  return apps.derive({ 'Android Ver': (d: Row) => op.replace(d['Android Ver'], ' and up', '') });
}

export function dropEqualListings(listings: ColumnTable): ColumnTable {
  return listings.reify().dedupe();
}

/** Of an app's equally reviewed listings, keeps the first. */
export function keepFirstOfTies(listings: ColumnTable): ColumnTable {
  return listings.dedupe('App', 'Reviews');
}

export function keepLastOfTies(listings: ColumnTable): ColumnTable {
  return keepFirstOfTies(listings.reify(Array.from(listings.indices()).reverse()));
}

/** A listing's cells, and a solution's names for them after part 3. */
const COUNTERPARTS = [
  ['Category'],
  ['Rating'],
  ['Reviews'],
  ['Installs'],
  ['Type'],
  ['Genres'],
  ['Content Rating', 'Content_Rating'],
  ['Last Updated', 'Last_Updated'],
  ['Current Ver', 'Current_Version'],
];

/** Orders each app's listings by how much they resemble the row that a solution has for that app. */
function orderByLikeness(listings: ColumnTable, solution: ColumnTable): ColumnTable {
  const rows = positionsByKey(valuesOf(solution, 'App').map((app) => String(app).trim()));
  const plain = (value: unknown) =>
    Array.isArray(value)
      ? value.join(';')
      : String(value instanceof Date ? Math.round(+value / 86_400_000) : value);
  const pairs = COUNTERPARTS.flatMap((names) => {
    const its = names.find((name) => solution.columnIndex(name) >= 0);
    return its ? [{ name: names[0], values: valuesOf(solution, its) }] : [];
  });
  const sizes = solution.columnIndex('Size') >= 0 ? valuesOf(solution, 'Size') : [];
  const megabytes = (size: unknown) => Number.parseFloat(String(size)) || 0;
  const likeness = (d: Row): number => {
    const row = rows.get(d.App)?.[0];
    if (row === undefined) return 0;
    return (
      pairs.filter(({ name, values }) => plain(d[name]) === plain(values[row])).length +
      Number(megabytes(d.Size) === megabytes(sizes[row]))
    );
  };
  return listings.derive({ likeness: escape(likeness) }).orderby(desc('likeness'));
}

/** Keeps, of the listings that agree on `keys`, the one that the solution kept. */
export function keepLike(solution: ColumnTable, ...keys: string[]): Step {
  return (listings: ColumnTable) =>
    orderByLikeness(listings, solution).dedupe(keys).select(listings.columnNames());
}

/** Makes the apps unique before part 2's filter. Part 2 has the reviews as text. */
export function keepMostReviewedLike(solution: ColumnTable): Step {
  return (listings: ColumnTable) =>
    orderByLikeness(listings, solution)
      .orderby(
        desc((d: Row) => +d.Reviews),
        desc('likeness'),
      )
      .dedupe('App')
      .select(listings.columnNames());
}
