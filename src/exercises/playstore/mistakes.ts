import type { Mistake } from '../../authoring.js';
import { columnMistakes } from './column-mistakes.js';
import { genreMistakes } from './genre-mistakes.js';
import { listingMistakes, uniqueBestApps } from './listing-mistakes.js';
import { nanNotNull } from './nan-mistakes.js';
import { sentimentMistakes } from './sentiment-mistakes.js';
import { averageByGenre } from './steps.js';

export const mistakes: Mistake[] = [
  ...sentimentMistakes,
  ...listingMistakes,
  uniqueBestApps,
  ...columnMistakes,
  ...genreMistakes,
  nanNotNull(averageByGenre),
];
