import { defineExercise, noteUnmatched } from '../../authoring.js';
import * as steps from './steps.js';

export default defineExercise<'listings'>({
  title: 'The app market',
  lesson: '07-market',
  basedOn: 'playstore',
  plan: [
    { gives: 'installs', step: steps.countInstalls, from: ['df_3'] },
    {
      gives: 'appCategories',
      step: steps.spreadCategories,
      from: ['installs'],
      drops: 'its installs or its category are missing',
    },
    {
      gives: 'topThree',
      step: steps.keepTopThree,
      from: ['appCategories'],
      drops: 'three apps of its category have more installs',
    },
    { gives: 'shares', step: steps.addShare, from: ['appCategories'] },
    { gives: 'running', step: steps.addRunningTotal, from: ['appCategories'] },
    { gives: 'leaders', step: steps.countLeadingApps, from: ['running'] },
    { gives: 'monthly', step: steps.countByMonth, from: ['df_3'] },
    { gives: 'calendar', step: steps.listMonths, from: ['monthly'] },
    { gives: 'months', step: steps.fillEmptyMonths, from: ['calendar', 'monthly'] },
    { gives: 'changes', step: steps.addChange, from: ['months'] },
    {
      gives: 'appYears',
      step: steps.spreadYears,
      from: ['df_3'],
      drops: 'its date or its category is missing',
    },
    { gives: 'byYear', step: steps.pivotByYear, from: ['appYears'] },
  ],
  results: [
    {
      file: 'top_apps.csv',
      table: 'topThree',
      key: ['Category', 'App'],
      schema: { Category: 'string', App: 'string', Installs: 'int64', Rank: 'int64' },
    },
    {
      file: 'install_shares.csv',
      table: 'shares',
      key: ['Category', 'App'],
      schema: { Category: 'string', App: 'string', Installs: 'int64', Share: 'double' },
    },
    {
      file: 'leading_apps.csv',
      table: 'leaders',
      key: ['Category'],
      schema: { Category: 'string', Apps: 'int64', Leading_Apps: 'int64' },
    },
    {
      file: 'monthly_updates.csv',
      table: 'changes',
      key: ['Month'],
      schema: { Month: 'date', Updates: 'int64', Change: 'int64' },
      order: { by: ['Month'] },
    },
    // Its columns depend on the data, so they are read off the table.
    { file: 'updates_by_year.csv', table: 'byYear', key: ['Category'] },
  ],
  trace: { key: 'App', links: ['Category'] },
  inspect({ apps }) {
    const texts = apps.table.array('Installs') as string[];
    const readable = texts.filter((text) => text == null || steps.INSTALLS_TEXT.test(text));
    return noteUnmatched(
      apps,
      'Installs',
      readable,
      (text) => `Installs ${text} is no count, so it counts as missing`,
    );
  },
  practice: () => import('./tasks.js'),
  sqlParameters: {
    places: steps.TOP_PLACES,
    percent: steps.MOST_PERCENT,
    installs: steps.INSTALLS_TEXT.source,
  },
  mistakes: () => import('./mistakes.js'),
});
