"""Both jobs in DuckDB."""

import sys

import duckdb

COLUMNS = (
    "App,Category,Rating,Reviews,Size,Installs,Type,Price,Content Rating,Genres,"
    "Last Updated,Current Ver,Android Ver"
)
CSV = "delim = ',', quote = '\"', escape = '\"', auto_detect = false"


def playstore(inputs: str, out: str) -> None:
    names = COLUMNS.split(",")
    types = {name: "DOUBLE" if name == "Rating" else "VARCHAR" for name in names}
    # COPY takes only a one-byte delimiter, so each line is put together here.
    fields = [
        f"""if(regexp_matches("{name}", '["§]'), '"' || replace("{name}", '"', '""') || '"', """
        f"""coalesce("{name}", ''))"""
        for name in names
    ]
    fields[2] = "Rating"
    duckdb.execute(f"""
        CREATE TABLE listings AS SELECT * REPLACE (trim(App) AS App)
        FROM read_csv('{inputs}/googleplaystore.csv', {CSV}, header = true, ignore_errors = true,
            columns = {types});

        COPY (SELECT concat_ws('§', {", ".join(fields)}) AS "{"§".join(names)}"
              FROM listings WHERE Rating >= 4 AND NOT isnan(Rating) ORDER BY Rating DESC, rowid)
        TO '{out}/best_apps.csv' (QUOTE '', ESCAPE '', DELIMITER '\t');

        CREATE TABLE cleaned AS
        WITH sentiment AS (
            SELECT trim(App) AS App, coalesce(avg(polarity), 0) AS Average_Sentiment_Polarity
            FROM read_csv('{inputs}/googleplaystore_user_reviews.csv', {CSV}, header = true,
                nullstr = ['nan', ''],
                columns = {{App: 'TEXT', text: 'TEXT', word: 'TEXT', polarity: 'DOUBLE', other: 'TEXT'}})
            GROUP BY 1
        ), categories AS (
            SELECT App, list(Category ORDER BY first) AS Categories
            FROM (SELECT App, Category, min(rowid) AS first FROM listings GROUP BY ALL) GROUP BY App
        ), apps AS (
            SELECT *, strptime("Last Updated", '%B %d, %Y')::DATE AS updated,
                string_split(Genres, ';') AS parts
            FROM listings
            QUALIFY row_number()
                OVER (PARTITION BY App ORDER BY Reviews::BIGINT DESC, updated DESC, rowid) = 1
        )
        SELECT App, Categories, nullif(Rating, 'NaN') AS Rating, Reviews::BIGINT AS Reviews,
            CASE Size[-1] WHEN 'M' THEN Size[:-2]::DOUBLE WHEN 'k' THEN Size[:-2]::DOUBLE / 1024 END AS Size,
            Installs, nullif(Type, 'NaN') AS Type, ltrim(Price, '$')::DOUBLE * 0.9 AS Price,
            "Content Rating" AS Content_Rating,
            list_filter(parts, lambda genre, place: list_position(parts, genre) = place) AS Genres,
            updated AS Last_Updated, nullif("Current Ver", 'NaN') AS Current_Version,
            regexp_replace(nullif("Android Ver", 'NaN'), ' (and up|- .*)$', '') AS Minimum_Android_Version,
            Average_Sentiment_Polarity
        FROM apps JOIN categories USING (App) LEFT JOIN sentiment USING (App);

        COPY cleaned TO '{out}/googleplaystore_cleaned' (FORMAT parquet, COMPRESSION gzip);

        COPY (SELECT Genre, count(*) AS Count, avg(Rating) AS Average_Rating,
                  avg(polarity) AS Average_Sentiment_Polarity
              FROM (SELECT unnest(Genres) AS Genre, Rating, Average_Sentiment_Polarity AS polarity
                    FROM cleaned)
              GROUP BY Genre ORDER BY Genre)
        TO '{out}/googleplaystore_metrics' (FORMAT parquet, COMPRESSION gzip);
    """)


def courses(inputs: str, out: str) -> None:
    duckdb.execute(f"""
        CREATE TABLE chapters AS
        FROM read_csv('{inputs}/chapters.csv', {CSV}, columns = {{chapterId: 'INT', courseId: 'INT'}});
        CREATE TABLE lengths AS SELECT courseId, count(*) AS chapters FROM chapters GROUP BY ALL ORDER BY ALL;

        CREATE TABLE scores AS
        WITH views AS (
            SELECT DISTINCT userId, chapterId
            FROM read_csv('{inputs}/views-*.csv', {CSV},
                columns = {{userId: 'INT', chapterId: 'INT', t: 'VARCHAR'}})
        ), shares AS (
            SELECT courseId, seen / chapters AS share
            FROM (SELECT userId, courseId, count(*) AS seen
                  FROM views JOIN chapters USING (chapterId) GROUP BY ALL)
            JOIN lengths USING (courseId)
        )
        SELECT courseId,
            sum(CASE WHEN share > 0.9 THEN 10 WHEN share > 0.5 THEN 4
                WHEN share > 0.25 THEN 2 ELSE 0 END) AS total
        FROM shares GROUP BY ALL ORDER BY ALL;

        COPY lengths TO '{out}/chapters_per_course.csv';
        COPY scores TO '{out}/course_scores.csv';
        COPY (SELECT total AS Score, trim(name) AS Title
              FROM scores JOIN read_csv('{inputs}/titles.csv', {CSV},
                  columns = {{courseId: 'INT', name: 'VARCHAR'}})
              USING (courseId) ORDER BY Score DESC, Title)
        TO '{out}/ranking.csv';
    """)


if __name__ == "__main__":
    {"playstore": playstore, "courses": courses}[sys.argv[1]](sys.argv[2], sys.argv[3])
