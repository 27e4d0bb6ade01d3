/** For each task, the body of a plausible wrong answer, and the mistake that the check should name, if any. */
export const WRONG_ANSWERS = {
  runners: {
    addUpRuns: ['pace', 'runs-not-added'],
    addSex: ["users.join(sexes, 'userid')"],
    joinUsers: ["totals.join_left(users, 'userid')", 'outer-join'],
    findUnknownRunners: ['totals.filter(d => d.userid === 4)'],
    addAveragePace: ['merged.derive({ average_pace: d => d.distance / d.total_time })', 'wrong-unit'],
    orderFastestFirst: ["runners.orderby(desc('average_pace'))"],
    fastestByAgeGroup: [
      "runners.derive({ ageGroup: d => op.floor(d.age / 10) * 10 }).orderby('ageGroup', desc('average_pace'), 'userid').dedupe('ageGroup').select('ageGroup', 'username', 'average_pace')",
    ],
  },
  courses: {
    countChapters: ["chapters.groupby('courseId').rollup({ chapters: op.max('chapterId') })"],
    distinctViews: ['views', 'views-not-distinct'],
    joinCourse: ["views.join_left(chapters, 'chapterId')"],
    dropChapter: ["views.select('userId', 'courseId').dedupe().derive({ count: () => 1 })"],
    addUpViews: ["views.groupby('userId', 'courseId').rollup({ views: op.max('count') })"],
    dropUser: ["viewers.select('courseId', 'views').dedupe()"],
    joinChapterCount: ["viewers.join(chapterCounts, 'courseId')"],
    shareWatched: [
      "viewers.derive({ share: d => op.floor(d.views / d.of) }).select('courseId', 'share')",
      'integer-division',
    ],
    awardPoints: [
      "shares.derive({ points: d => d.share > 0.9 ? 10 : d.share > 0.5 && d.share < 0.9 ? 4 : d.share > 0.25 && d.share < 0.5 ? 2 : 0 }).select('courseId', 'points')",
      'band-gaps',
    ],
    totalByCourse: ["points.dedupe().groupby('courseId').rollup({ total: op.sum('points') })"],
    rankCourses: [
      "scores.join(titles, 'courseId').rename({ total: 'Score', title: 'Title' }).orderby(desc('Score'))",
    ],
    rankByCompletion: [
      "shares.groupby('courseId').rollup({ completion: op.mean('share') }).join(titles, 'courseId').orderby(desc('completion'), 'title').select('title', 'completion')",
    ],
  },
  playstore: {
    averageSentiment: [
      "reviews.impute({ Sentiment_Polarity: () => 0 }).groupby('App').rollup({ Average_Sentiment_Polarity: op.mean('Sentiment_Polarity') })",
      'missing-as-zero',
    ],
    chooseBest: ["listings.filter(d => d.Rating > 4).orderby(desc('Rating'))"],
    collectCategories: [
      "listings.groupby('App').rollup({ Categories: op.array_agg('Category') })",
      'repeated-categories',
    ],
    keepMostReviewed: ["listings.dedupe('App')", 'not-most-reviewed-row'],
    convertSize: [
      "apps.derive({ Size: d => op.endswith(d.Size, 'M') ? op.parse_float(d.Size) : null })",
      'kilobytes-dropped',
    ],
    convertPrice: ["apps.derive({ Price: d => op.parse_float(op.replace(d.Price, '$', '')) * 0.9 })"],
    splitGenres: [
      "apps.derive({ Genres: d => d.Genres == null ? null : op.split(d.Genres, ';') })",
      'repeated-genre',
    ],
    keepLowestAndroid: [
      "apps.derive({ 'Android Ver': d => op.replace(d['Android Ver'], ' and up', '') })",
      'android-range-kept',
    ],
    joinSentiment: ["apps.join(sentiment, 'App')", 'inner-join'],
    explodeGenres: ["apps.unroll('Genres', { limit: 1 }).rename({ Genres: 'Genre' })", 'first-genre-only'],
    averageByGenre: [
      "appGenres.groupby('Genre').rollup({ Count: op.valid('Rating'), Average_Rating: op.mean('Rating'), Average_Sentiment_Polarity: op.mean('Average_Sentiment_Polarity') }).orderby('Genre')",
    ],
    findMostReviewedByGenre: [
      "appGenres.groupby('Genre').rollup({ App: op.max('App'), Reviews: op.max('Reviews') })",
    ],
  },
  pipeline: {
    chooseApps: ['keepHighlyRated(addCategories(keepMostReviewed(listings), collectCategories(listings)))'],
    explodeCategories: ["apps.select(apps.columnNames().filter(name => name !== 'Categories'))"],
    countAppsInCategory: ['appCategories.derive({ Apps_In_Category: op.count() })'],
    averageByCategoryAndGenre: [
      "appGenres.groupby('Category', 'Apps_In_Category', 'Genre').count({ as: 'Count' })",
    ],
  },
};
