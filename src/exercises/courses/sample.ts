import { csvText, seededRandom } from '../../authoring.js';

// Lengths such as 4, 10 and 20 put viewers exactly on the boundaries of the bands.
const COURSES: [title: string, chapters: number][] = [
  ['Reading CSV', 4],
  ['Filters and Sorting', 10],
  ['Joins', 20],
  ['Grouping ', 12],
  ['Window Functions', 16],
  ['Parquet', 7],
  ['Charts', 9],
  ['Dates and Time Zones', 30],
  ['Streaming', 10],
  ['Clusters', 24],
  ['Testing Pipelines', 8],
  ['Text and Encodings', 13],
];
const USERS = 400;

export function sample(): Record<string, string> {
  const random = seededRandom(2017);
  const chapters: number[][] = [];
  const views: unknown[][][] = [[], [], []];
  const twoDigits = (low: number, high: number) => String(random.between(low, high)).padStart(2, '0');
  COURSES.forEach(([, length], at) => {
    const first = chapters.length;
    for (let chapter = 0; chapter < length; chapter++) chapters.push([first + chapter, at + 1]);
    const appeal = 0.25 + 0.5 * random.fraction();
    for (let user = 1; user <= USERS; user++) {
      if (!random.chance(appeal)) continue;
      const watched = random.chance(appeal / 2) ? length : random.between(1, length);
      for (let chapter = first; chapter < first + watched; chapter++) {
        do {
          const time = `2017-${twoDigits(1, 12)}-${twoDigits(1, 28)} ${twoDigits(0, 23)}:${twoDigits(0, 59)}:00`;
          random.pick(views).push([user, chapter, time]);
        } while (random.chance(0.4));
      }
    }
  });
  return {
    'chapters.csv': csvText(chapters),
    'titles.csv': csvText(COURSES.map(([title], at) => [at + 1, title])).trimEnd(),
    ...Object.fromEntries(views.map((rows, at) => [`views-${at + 1}.csv`, csvText(rows)])),
  };
}
