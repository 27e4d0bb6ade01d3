import { desc, escape, from, op } from 'arquero';
import { groups, mean } from './plain.js';

const SENTIMENT = 'Average_Sentiment_Polarity';
const mapped = (t, column, change) => t.derive({ [column]: escape((d) => change(d[column])) });
const top = (t) => t.dedupe('Genre').select('Genre', 'App', 'Reviews');
const averages = { Average_Rating: op.mean('Rating'), [SENTIMENT]: op.mean(SENTIMENT) };

export default {
  averageSentiment: {
    right: [
      (t) =>
        t
          .groupby('App')
          .rollup({ [SENTIMENT]: (d) => op.mean(d.Sentiment_Polarity) || 0 })
          .select(SENTIMENT, 'App'),
      (t) =>
        from(
          groups(t.objects(), (r) => r.App).map((g) => ({
            App: g[0].App,
            [SENTIMENT]: mean(g, 'Sentiment_Polarity') || 0,
          })),
        ),
    ],
    wrong: [
      (t) => t.groupby('App').rollup({ [SENTIMENT]: (d) => op.mean(d.Sentiment_Polarity || null) || 0 }),
      (t) =>
        t
          .filter((d) => d.Sentiment_Polarity != null)
          .groupby('App')
          .rollup({ [SENTIMENT]: op.mean('Sentiment_Polarity') }),
      (t) =>
        t
          .dedupe()
          .groupby('App')
          .rollup({ [SENTIMENT]: (d) => op.mean(d.Sentiment_Polarity) || 0 }),
    ],
  },
  chooseBest: {
    right: [
      (t) => t.orderby(desc('Rating'), 'App').filter((d) => d.Rating != null && !(d.Rating < 4)),
      (t) =>
        from(
          t
            .objects()
            .filter((r) => r.Rating >= 4 && r.Rating <= 5)
            .sort((a, b) => b.Rating - a.Rating),
        ),
    ],
    wrong: [
      (t) => t.filter((d) => d.Rating >= 3.95).orderby(desc('Rating')),
      (t) => t.filter((d) => d.Rating > 3.99).orderby(desc('Rating')),
      (t) => t.filter((d) => d.Rating >= 4 && d.Rating < 5).orderby(desc('Rating')),
      (t) =>
        t
          .filter((d) => d.Rating >= 4)
          .dedupe()
          .orderby(desc('Rating')),
    ],
  },
  collectCategories: {
    right: [
      (t) =>
        t
          .dedupe('App', 'Category')
          .groupby('App')
          .rollup({ Categories: op.array_agg('Category') }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.App).map((g) => ({
            App: g[0].App,
            Categories: [...new Set(g.map((r) => r.Category))].sort(),
          })),
        ),
    ],
    wrong: [
      (t) =>
        t.groupby('App').rollup({ Categories: (d) => op.slice(op.array_agg_distinct(d.Category), 0, 2) }),
      (t) => t.groupby('App').rollup({ Categories: (d) => op.join(op.array_agg_distinct(d.Category), ';') }),
    ],
  },
  keepMostReviewed: {
    right: [
      (t) =>
        t
          .groupby('App')
          .orderby(desc('Reviews'), desc('Last Updated'))
          .filter(() => op.row_number() === 1),
      (t) =>
        from(
          groups(t.objects(), (r) => r.App).map(
            (g) => g.sort((a, b) => b.Reviews - a.Reviews || b['Last Updated'] - a['Last Updated'])[0],
          ),
        ),
    ],
    wrong: [
      (t) => t.orderby(desc('Reviews'), desc('Last Updated'), desc('Rating')).dedupe('App'),
      (t) => t.orderby(desc('Reviews'), desc('Last Updated'), 'Current Ver').dedupe('App'),
      (t) =>
        t.orderby(desc('Reviews'), desc(escape((d) => d['Last Updated']?.getUTCFullYear()))).dedupe('App'),
      (t) => t.orderby(desc('Reviews'), desc('Last Updated'), 'Type').dedupe('App'),
      (t) => t.orderby('Reviews', 'Last Updated').groupby('App').slice(-1),
    ],
  },
  convertSize: {
    right: [
      (t) =>
        mapped(t, 'Size', (s) =>
          /^[\d.]+[Mk]$/.test(s) ? Number(s.slice(0, -1)) / (s.endsWith('k') ? 1024 : 1) : null,
        ),
      (t) =>
        t.derive({
          Size: (d) =>
            op.match(d.Size, /k$/)
              ? op.parse_float(d.Size) * 2 ** -10
              : op.match(d.Size, /M$/)
                ? op.parse_float(d.Size)
                : null,
        }),
    ],
    wrong: [
      (t) => mapped(t, 'Size', (s) => (s?.endsWith('k') ? parseFloat(s) / 1024 : parseFloat(s) || null)),
      (t) =>
        mapped(t, 'Size', (s) =>
          s?.endsWith('k') ? parseFloat(s) / 1024 : s?.endsWith('M') ? parseFloat(s) : Number(s) || null,
        ),
      (t) =>
        mapped(t, 'Size', (s) =>
          s?.endsWith('k') ? parseInt(s, 10) / 1024 : s?.endsWith('M') ? parseFloat(s) : null,
        ),
      (t) =>
        mapped(t, 'Size', (s) =>
          s?.endsWith('k') ? parseFloat(s) / 1024 : s?.endsWith('M') ? parseFloat(s) : NaN,
        ),
    ],
  },
  convertPrice: {
    right: [
      (t) => mapped(t, 'Price', (p) => (p === null ? null : p === '0' ? 0 : (Number(p.slice(1)) * 9) / 10)),
      (t) => t.derive({ Price: (d) => d.Price && op.parse_float(op.replace(d.Price, /[^\d.]/g, '')) * 0.9 }),
    ],
    wrong: [
      (t) => mapped(t, 'Price', (p) => Number(p?.replace('$', '')) * 0.9),
      (t) => mapped(t, 'Price', (p) => Number(p?.replace('$', '')) * 0.9 || null),
      (t) => mapped(t, 'Price', (p) => p && Math.round(Number(p.replace('$', '')) * 90) / 100),
    ],
  },
  splitGenres: {
    right: [
      (t) => mapped(t, 'Genres', (g) => g?.split(';').filter((it, at, all) => all.indexOf(it) === at)),
      (t) =>
        from(
          t
            .objects()
            .map((r) => ({ ...r, Genres: r.Genres && Array.from(new Set(r.Genres.split(';'))).sort() })),
        ),
    ],
    wrong: [
      (t) => mapped(t, 'Genres', (g) => g && [...new Set(g.split(';', 2))]),
      (t) => mapped(t, 'Genres', (g) => g && [...new Set(g.split(';', 5))]),
      (t) => mapped(t, 'Genres', (g) => g?.split(';').filter((it, at, all) => it !== all[at - 1])),
      (t) => mapped(t, 'Genres', (g) => [...new Set(g?.split(';'))]),
    ],
  },
  keepLowestAndroid: {
    right: [
      (t) => mapped(t, 'Android Ver', (v) => (v === null || v.startsWith('Varies') ? v : v.split(' ')[0])),
      (t) =>
        t.derive({
          'Android Ver': (d) => op.replace(op.replace(d['Android Ver'], ' and up', ''), / - .*/, ''),
        }),
    ],
    wrong: [
      (t) => mapped(t, 'Android Ver', (v) => v?.replace(/(and up|- .*)$/, '')),
      (t) => mapped(t, 'Android Ver', (v) => v?.match(/^\d\.\d(\.\d)?W?/)?.[0] ?? v),
    ],
  },
  joinSentiment: {
    right: [
      (apps, sentiment) => apps.lookup(sentiment, 'App', SENTIMENT),
      (apps, sentiment) => sentiment.join_right(apps, 'App'),
    ],
    wrong: [
      (apps, sentiment) => mapped(apps.join_left(sentiment, 'App'), SENTIMENT, (s) => s || null),
      (apps, sentiment) => apps.join_full(sentiment, 'App'),
    ],
  },
  explodeGenres: {
    right: [
      (t) => t.rename({ Genres: 'Genre' }).unroll('Genre'),
      (t) => from(t.objects().flatMap(({ Genres, ...app }) => Genres.map((Genre) => ({ ...app, Genre })))),
    ],
    wrong: [(t) => t.unroll('Genres', { limit: 3 }).rename({ Genres: 'Genre' })],
  },
  averageByGenre: {
    right: [
      (t) =>
        t
          .orderby('Genre')
          .reify()
          .groupby('Genre')
          .rollup({ ...averages, Count: op.distinct('App') }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.Genre)
            .map((g) => ({
              Genre: g[0].Genre,
              Count: g.length,
              Average_Rating: mean(g, 'Rating'),
              [SENTIMENT]: mean(g, SENTIMENT),
            }))
            .sort((a, b) => a.Genre.localeCompare(b.Genre)),
        ),
    ],
    wrong: [
      (t) => t.groupby('Genre').rollup({ Count: op.count(), ...averages }),
      (t) =>
        t
          .groupby('Genre')
          .rollup({ Count: op.count(), ...averages })
          .impute({ Average_Rating: () => 0 })
          .orderby('Genre'),
    ],
  },
  findMostReviewedByGenre: {
    right: [
      (t) =>
        t
          .groupby('Genre')
          .filter((d) => d.Reviews === op.max(d.Reviews))
          .rollup({ App: op.min('App'), Reviews: op.any('Reviews') }),
      (t) => top(from(t.objects().sort((a, b) => b.Reviews - a.Reviews || a.App.localeCompare(b.App)))),
    ],
    wrong: [
      (t) => top(t.orderby(desc('Reviews'))),
      (t) => top(t.orderby(desc('Reviews'), desc('App'))),
      (t) =>
        t
          .groupby('Genre')
          .filter((d) => d.Reviews === op.max(d.Reviews))
          .select('Genre', 'App', 'Reviews'),
      (t) => top(t.orderby(desc('Reviews'), 'App').dedupe('App')),
    ],
  },
};
