import type { Cause } from '../../engine/mistake.js';

const mistake = (what: string, arquero: string, spark: string): Cause => ({
  severity: 'mistake',
  what,
  arquero,
  spark,
});
const reading = (what: string): Cause => ({ severity: 'reading', what });

export const CAUSES: Record<string, Cause> = {
  'missing-as-zero': mistake(
    'Missing polarities became 0 before the average, which pulls it toward 0 (R9).',
    'rollup with op.mean first, and impute the 0 afterwards',
    'agg(avg(…)) on a column whose NaN are null, and na.fill(0) afterwards',
  ),
  'unscored-as-null': mistake(
    'An app whose reviews all lack a score got no polarity, where part 1 gives it 0 (R9).',
    'keep the unscored reviews, and impute({ Average_Sentiment_Polarity: () => 0 }) after rollup',
    'turn NaN into null in place of filtering it out, and na.fill(0) after agg(avg(…))',
  ),
  'inner-join': mistake(
    'The sentiment was joined with an inner join, which drops every app without reviews (R14).',
    "apps.join_left(sentiment, 'App')",
    'apps.join(sentiment, Seq("App"), "left")',
  ),
  'no-reviews-as-zero': mistake(
    'An app without reviews got a polarity of 0 in place of null (R14).',
    'impute in part 1 only, not after join_left',
    'na.fill(0) in part 1 only, not after the left join',
  ),
  'reviews-as-text': mistake(
    'The most reviewed listing was found by comparing text, in which 59843 beats 148990.',
    "make Reviews a number before orderby(desc('Reviews'))",
    'cast Reviews to long before ordering by it or taking its max',
  ),
  'not-most-reviewed-row': mistake(
    "An app's columns don't all come from its most reviewed listing (R11).",
    "orderby(desc('Reviews'), desc('Last Updated')).dedupe('App')",
    'keep row_number().over(Window.partitionBy("App").orderBy(desc("Reviews"))) === 1',
  ),
  'quote-escape': mistake(
    "The files were read with a backslash as the escape, which is Spark's default, but they double their quotes.",
    'read with readTable or load, which take doubled quotes',
    'spark.read.option("escape", "\\"")',
  ),
  'shifted-row': mistake(
    'A listing that lacks a field was read as it stands, so its values are in the wrong columns (R2).',
    'read with readTable or load, which set such a row aside',
    'read with a schema and .option("mode", "DROPMALFORMED"), or keep only ratings from 0 to 5',
  ),
  'nan-not-null': mistake(
    'NaN was kept as a value, but it stands for a missing one (R1). It spoils each average that it enters.',
    'derive({ Rating: d => op.is_nan(d.Rating) ? null : d.Rating })',
    'when(!isnan(col), col) before anything else, or .option("nullValue", "NaN")',
  ),
  'unrated-as-zero': mistake(
    'An app without a rating got 0 in place of null, which pulls the averages down (R3).',
    'leave Rating out of impute, since op.mean skips nulls',
    'leave Rating out of na.fill(0), and turn its NaN into null',
  ),
  'kilobytes-dropped': mistake(
    'Only sizes in M were converted, so those in k became null (R12).',
    "op.endswith(d.Size, 'k') ? op.parse_float(d.Size) / 1024 : …",
    '.when(col("Size").endsWith("k"), number / 1024)',
  ),
  'kilobytes-as-megabytes': mistake(
    'A size in k lost its unit without being divided, so 201k became 201 MB (R12).',
    "op.endswith(d.Size, 'k') ? op.parse_float(d.Size) / 1024 : …",
    '.when(col("Size").endsWith("k"), number / 1024)',
  ),
  'unknown-size-as-zero': mistake(
    '"Varies with device" became a size of 0 in place of null.',
    'return null where the size has no unit',
    'leave out otherwise(0) and na.fill(0) for Size',
  ),
  'price-in-dollars': mistake(
    'Prices were left in dollars.',
    'multiply by 0.9',
    'regexp_replace(col("Price"), "[$]", "").cast("double") * 0.9',
  ),
  'repeated-categories': mistake(
    'A category is in the list once for each listing. Each should be there once.',
    "op.array_agg_distinct('Category')",
    'collect_set("Category") in place of collect_list',
  ),
  'one-category-only': mistake(
    'Categories has only the category of the listing that was kept.',
    'collect the categories from all listings, before dedupe',
    'collect_set("Category") over all listings, before filtering on row_number',
  ),
  'repeated-genre': mistake(
    'A repeated genre, as in Education;Education, was kept twice, so the app counts twice (R11).',
    "[...new Set(d.Genres.split(';'))], inside escape",
    'array_distinct(split(col("Genres"), ";"))',
  ),
  'first-genre-only': mistake(
    'An app was counted under its first genre only (R15).',
    "apps.unroll('Genres')",
    'withColumn("Genre", explode(col("Genres")))',
  ),
  'genres-not-exploded': mistake(
    'The apps were grouped by their whole list of genres, not by each genre (R15).',
    "apps.unroll('Genres') before groupby",
    'withColumn("Genre", explode(col("Genres"))) before groupBy',
  ),
  'timezone-shift': mistake(
    'Dates were made as local midnights and stored as UTC, which moves them by hours or to the day before.',
    'make dates with Date.UTC(…) or op.utcdatetime(…), and store them as dates',
    'to_date(col, "MMMM d, yyyy") in place of to_timestamp or unix_timestamp',
  ),
  'decimal-kilobytes': reading('A megabyte is taken as 1000 k, where the workbook takes 1024 (R12).'),
  'android-text-unchanged': reading('The Android version keeps its text, as in "4.1 and up" (R13).'),
  'android-range-kept': reading('A range of Android versions, such as "4.0.3 - 7.1.1", is kept whole (R13).'),
  'rounded-prices': reading('Prices are rounded, where the workbook leaves them exact (R12).'),
  'other-tie-winner': reading('Among equally reviewed listings, another one wins (R11).'),
  'unique-best-apps': reading('Part 2 leaves out repeated listings, which the workbook keeps (R10).'),
  'repaired-row': reading(
    'The listing without a category is repaired, where the workbook sets it aside (R2).',
  ),
};
