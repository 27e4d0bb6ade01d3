import { csvText, seededRandom } from '../../authoring.js';

const RUNNERS = 18;
const WITHOUT_USER_ROW = 4;

export function sample(): Record<string, string> {
  const random = seededRandom(2019);
  const ids = Array.from({ length: RUNNERS }, (_, at) => at + 1);
  const users = ids.filter((id) => id !== WITHOUT_USER_ROW);
  const run = (id: number) => {
    const metres = random.pick([2000, 4500, 5000, 6000, 10000]);
    return [id, Math.round((metres / 1000) * (3.6 + 2.8 * random.fraction())), metres];
  };
  // The first two are equally fast, which only shows if metres are divided by minutes.
  const runs = [[1, 25, 5000], [2, 24, 4800], ...[...ids.slice(2), 7].map(run)];
  return {
    'pace.csv': csvText([['userid', 'total_time', 'distance'], ...runs], '\r\n'),
    'users.csv': csvText(
      [['userid', 'username', 'age'], ...users.map((id) => [id, `runner${id}`, random.between(18, 59)])],
      '\r\n',
    ),
    'sex.csv': csvText([
      ['userid', 'sex'],
      ...users.slice(1).map((id) => [id, random.pick(['female', 'male'])]),
    ]),
  };
}
