import { type ColumnTable, op } from 'arquero';
import type { Row } from '../../authoring.js';
import { averageByGenre } from '../playstore/steps.js';

/** A row for each app and category, in place of the one category of its most reviewed listing. */
export function explodeCategories(apps: ColumnTable): ColumnTable {
  return apps.unroll({ Category: (d: Row) => d.Categories }, { drop: 'Categories' });
}

/** Counts a category's apps while each is still one row, before genres multiply them. */
export function countAppsInCategory(appCategories: ColumnTable): ColumnTable {
  return appCategories.groupby('Category').derive({ Apps_In_Category: op.count() }).ungroup();
}

/** One row for each category and genre (R16). */
export function averageByCategoryAndGenre(appGenres: ColumnTable): ColumnTable {
  return averageByGenre(appGenres, ['Category', 'Apps_In_Category']);
}
