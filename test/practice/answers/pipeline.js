import { from, not, op } from 'arquero';
import { playstore } from '../../../dist/index.js';
import { groups, mean } from './plain.js';

const { addCategories, collectCategories, keepHighlyRated, keepMostReviewed } = playstore;
const SENTIMENT = 'Average_Sentiment_Polarity';
const figures = { Count: op.count(), Average_Rating: op.mean('Rating'), [SENTIMENT]: op.mean(SENTIMENT) };

export default {
  chooseApps: {
    right: [
      (t) => keepMostReviewed(addCategories(keepHighlyRated(t), collectCategories(keepHighlyRated(t)))),
      (t) => keepMostReviewed(keepHighlyRated(t)).join(collectCategories(keepHighlyRated(t)), 'App'),
    ],
    wrong: [
      (t) => addCategories(keepMostReviewed(keepHighlyRated(t)), collectCategories(t)),
      (t) => addCategories(keepHighlyRated(keepMostReviewed(t)), collectCategories(keepHighlyRated(t))),
    ],
  },
  explodeCategories: {
    right: [
      (t) => t.select(not('Category')).unroll('Categories').rename({ Categories: 'Category' }),
      (t) =>
        from(
          t
            .objects()
            .flatMap(({ Categories, ...app }) => Categories.map((Category) => ({ ...app, Category }))),
        ),
    ],
    wrong: [(t) => t.unroll('Categories').select(not('Categories'))],
  },
  countAppsInCategory: {
    right: [
      (t) => t.join(t.groupby('Category').count({ as: 'Apps_In_Category' }), 'Category'),
      (t) => t.groupby('Category').derive({ Apps_In_Category: op.distinct('App') }),
    ],
    wrong: [(t) => t.groupby('Category').derive({ Apps_In_Category: op.valid(SENTIMENT) })],
  },
  averageByCategoryAndGenre: {
    right: [
      (t) =>
        t
          .groupby('Genre', 'Category')
          .rollup({ ...figures, Apps_In_Category: op.max('Apps_In_Category') })
          .orderby('Category', 'Genre'),
      (t) =>
        from(
          groups(t.objects(), (r) => `${r.Category}/${r.Genre}`)
            .map((g) => ({
              Category: g[0].Category,
              Apps_In_Category: g[0].Apps_In_Category,
              Genre: g[0].Genre,
              Count: g.length,
              Average_Rating: mean(g, 'Rating'),
              [SENTIMENT]: mean(g, SENTIMENT),
            }))
            .sort((a, b) => a.Category.localeCompare(b.Category) || a.Genre.localeCompare(b.Genre)),
        ),
    ],
    wrong: [
      (t) => t.groupby('Category', 'Apps_In_Category', 'Genre').rollup(figures).orderby('Category'),
      (t) =>
        t
          .groupby('Category', 'Genre')
          .rollup({ ...figures, Apps_In_Category: op.count() })
          .orderby('Category', 'Genre'),
    ],
  },
};
