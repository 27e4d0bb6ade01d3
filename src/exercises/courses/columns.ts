import type { Column, Layout } from '../../formats/layout.js';
import { integer } from '../../formats/values/numbers.js';
import { properName } from '../../formats/values/text.js';

const id = (thing: string): Column => ({
  name: `${thing}Id`,
  aliases: [thing],
  type: integer,
  required: true,
});

export const VIEWS: Layout = {
  description: 'the views (views-1.csv)',
  headerOptional: true,
  columns: [id('user'), id('chapter'), { name: 'dateAndTime' }],
};

export const CHAPTERS: Layout = {
  description: 'the chapters (chapters.csv)',
  uniqueBecause: 'a chapter belongs to one course',
  headerOptional: true,
  columns: [id('chapter'), id('course')],
};

export const TITLES: Layout = {
  description: 'the titles (titles.csv)',
  uniqueBecause: 'a course has one title',
  headerOptional: true,
  columns: [id('course'), { name: 'title', type: properName, required: true }],
};
