import { integer, properName, unused } from '../../authoring.js';

const idOf = (thing: string) => ({ type: integer, required: true, aliases: [thing] });

export const VIEWS = {
  description: 'the views (views-1.csv)',
  headerOptional: true,
  columns: { userId: idOf('user'), chapterId: idOf('chapter'), dateAndTime: unused },
};

export const CHAPTERS = {
  description: 'the chapters (chapters.csv)',
  uniqueBecause: 'a chapter belongs to one course',
  headerOptional: true,
  columns: { chapterId: idOf('chapter'), courseId: idOf('course') },
};

export const TITLES = {
  description: 'the titles (titles.csv)',
  uniqueBecause: 'a course has one title',
  headerOptional: true,
  columns: { courseId: idOf('course'), title: { type: properName, required: true } },
};
