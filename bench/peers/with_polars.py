"""Both jobs in Polars."""

import sys

import polars as pl
from polars import col

POLARITY = "Average_Sentiment_Polarity"


def write_best_apps(best: pl.DataFrame, path: str) -> None:
    """Polars takes only a one-byte delimiter, so each line is put together here."""
    texts = [col(name).cast(pl.String).fill_null("") for name in best.columns]
    quoted = [
        pl.when(text.str.contains('["§]')).then('"' + text.str.replace_all('"', '""') + '"').otherwise(text)
        for text in texts
    ]
    best.select(pl.concat_str(quoted, separator="§").alias("§".join(best.columns))).write_csv(
        path, quote_style="never"
    )


def playstore(inputs: str, out: str) -> None:
    listings = (
        pl.scan_csv(f"{inputs}/googleplaystore.csv", infer_schema=False, missing_columns="insert")
        .with_columns(col("App").str.strip_chars(), col("Rating").cast(pl.Float64).fill_nan(None))
        .filter(col("Rating").is_null() | (col("Rating") <= 5))
        .collect()
    )
    best = listings.filter(col("Rating") >= 4).sort("Rating", descending=True, maintain_order=True)
    write_best_apps(best, f"{out}/best_apps.csv")

    sentiment = (
        pl.scan_csv(f"{inputs}/googleplaystore_user_reviews.csv", infer_schema=False, null_values="nan")
        .group_by(col("App").str.strip_chars())
        .agg(col("Sentiment_Polarity").cast(pl.Float64).mean().fill_null(0).alias(POLARITY))
    )
    categories = listings.lazy().group_by("App").agg(Categories=col("Category").unique(maintain_order=True))
    amount = col("Size").str.head(-1).cast(pl.Float64, strict=False)
    cleaned = (
        listings.lazy()
        .with_columns(
            col("Reviews").cast(pl.Int64), Last_Updated=col("Last Updated").str.to_date("%B %d, %Y")
        )
        .sort("Reviews", "Last_Updated", descending=True, maintain_order=True)
        .unique("App", keep="first", maintain_order=True)
        .join(categories, on="App")
        .select(
            "App",
            "Categories",
            "Rating",
            "Reviews",
            pl.when(col("Size").str.ends_with("k")).then(amount / 1024).otherwise(amount),
            "Installs",
            col("Type").replace("NaN", None),
            col("Price").str.strip_prefix("$").cast(pl.Float64) * 0.9,
            col("Content Rating").alias("Content_Rating"),
            col("Genres").str.split(";").list.unique(maintain_order=True),
            "Last_Updated",
            Current_Version=col("Current Ver").replace("NaN", None),
            Minimum_Android_Version=col("Android Ver")
            .replace("NaN", None)
            .str.replace(" (and up|- .*)$", ""),
        )
        .join(sentiment, on="App", how="left")
        .collect()
    )
    cleaned.write_parquet(f"{out}/googleplaystore_cleaned", compression="gzip")
    (
        cleaned.select("Rating", POLARITY, Genre="Genres")
        .explode("Genre")
        .group_by("Genre")
        .agg(
            pl.len().cast(pl.Int64).alias("Count"),
            col("Rating").mean().alias("Average_Rating"),
            col(POLARITY).mean(),
        )
        .sort("Genre")
        .write_parquet(f"{out}/googleplaystore_metrics", compression="gzip")
    )


def courses(inputs: str, out: str) -> None:
    def scan(name: str, **schema: type) -> pl.LazyFrame:
        return pl.scan_csv(f"{inputs}/{name}", has_header=False, schema=schema)

    chapters = scan("chapters.csv", chapterId=pl.Int32, courseId=pl.Int32)
    lengths = chapters.group_by("courseId").len("chapters").sort("courseId")
    share = col("len") / col("chapters")
    points = pl.when(share > 0.9).then(10).when(share > 0.5).then(4).when(share > 0.25).then(2).otherwise(0)
    scores = (
        scan("views-*.csv", userId=pl.Int32, chapterId=pl.Int32, time=pl.String)
        .select("userId", "chapterId")
        .unique()
        .join(chapters, on="chapterId")
        .group_by("userId", "courseId")
        .len()
        .join(lengths, on="courseId")
        .group_by("courseId")
        .agg(total=points.sum())
        .sort("courseId")
        .collect()
    )
    lengths.collect().write_csv(f"{out}/chapters_per_course.csv")
    scores.write_csv(f"{out}/course_scores.csv")
    (
        scores.join(scan("titles.csv", courseId=pl.Int32, title=pl.String).collect(), on="courseId")
        .select(Score="total", Title=col("title").str.strip_chars())
        .sort("Score", "Title", descending=[True, False])
        .write_csv(f"{out}/ranking.csv")
    )


if __name__ == "__main__":
    {"playstore": playstore, "courses": courses}[sys.argv[1]](sys.argv[2], sys.argv[3])
