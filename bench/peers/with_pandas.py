"""Both jobs in pandas."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

POLARITY = "Average_Sentiment_Polarity"


def playstore(inputs: str, out: str) -> None:
    listings = pd.read_csv(f"{inputs}/googleplaystore.csv", dtype=str, keep_default_na=False)
    listings = listings.assign(App=listings["App"].str.strip(), Rating=listings["Rating"].astype(float))
    listings = listings[~(listings["Rating"] > 5)]
    best = listings[listings["Rating"] >= 4].sort_values("Rating", ascending=False, kind="stable")
    best.to_csv(f"{out}/best_apps.csv", sep="§", index=False)

    reviews = pd.read_csv(f"{inputs}/googleplaystore_user_reviews.csv", usecols=["App", "Sentiment_Polarity"])
    sentiment = reviews.groupby(reviews["App"].str.strip())["Sentiment_Polarity"].mean().fillna(0)

    # Most apps have one category, and making a list for each group is slow.
    pairs = listings[["App", "Category"]].drop_duplicates()
    several = pairs[pairs.duplicated("App", keep=False)].groupby("App")["Category"].agg(list).to_dict()
    apps = (
        listings.assign(
            Reviews=listings["Reviews"].astype("int64"),
            updated=pd.to_datetime(listings["Last Updated"], format="%B %d, %Y"),
        )
        .sort_values(["Reviews", "updated"], ascending=False, kind="stable")
        .drop_duplicates("App")
    )
    amount = pd.to_numeric(apps["Size"].str[:-1], errors="coerce")
    genres = {text: list(dict.fromkeys(text.split(";"))) for text in apps["Genres"].unique()}
    missing = {"NaN": None, "": None}
    cleaned = pd.DataFrame(
        {
            "App": apps["App"],
            "Categories": [
                several.get(app, [own]) for app, own in zip(apps["App"].tolist(), apps["Category"].tolist())
            ],
            "Rating": apps["Rating"],
            "Reviews": apps["Reviews"],
            "Size": amount.where(apps["Size"].str.endswith("M"), amount / 1024),
            "Installs": apps["Installs"],
            "Type": apps["Type"].replace(missing),
            "Price": apps["Price"].str.lstrip("$").astype(float) * 0.9,
            "Content_Rating": apps["Content Rating"],
            "Genres": apps["Genres"].map(genres),
            "Last_Updated": apps["updated"].astype("date32[pyarrow]"),
            "Current_Version": apps["Current Ver"].replace(missing),
            "Minimum_Android_Version": apps["Android Ver"]
            .str.replace(" (and up|- .*)$", "", regex=True)
            .replace(missing),
            POLARITY: apps["App"].map(sentiment),
        }
    )
    cleaned.to_parquet(f"{out}/googleplaystore_cleaned", compression="gzip", index=False)
    (
        cleaned[["Genres", "Rating", POLARITY]]
        .explode("Genres")
        .rename(columns={"Genres": "Genre"})
        .groupby("Genre", as_index=False)
        .agg(Count=("Rating", "size"), Average_Rating=("Rating", "mean"), **{POLARITY: (POLARITY, "mean")})
        .to_parquet(f"{out}/googleplaystore_metrics", compression="gzip", index=False)
    )


def courses(inputs: str, out: str) -> None:
    files = sorted(Path(inputs).glob("views-*.csv"))
    views = pd.concat(
        pd.read_csv(file, names=["userId", "chapterId"], usecols=[0, 1], dtype="int32") for file in files
    )
    chapters = pd.read_csv(f"{inputs}/chapters.csv", names=["chapterId", "courseId"])
    titles = pd.read_csv(f"{inputs}/titles.csv", names=["courseId", "Title"])

    lengths = chapters.groupby("courseId").size().rename("chapters")
    seen = views.drop_duplicates().merge(chapters).groupby(["userId", "courseId"], as_index=False).size()
    share = seen["size"] / seen["courseId"].map(lengths)
    points = np.select([share > 0.9, share > 0.5, share > 0.25], [10, 4, 2], 0)
    scores = seen.assign(total=points).groupby("courseId", as_index=False)["total"].sum()

    lengths.to_csv(f"{out}/chapters_per_course.csv")
    scores.to_csv(f"{out}/course_scores.csv", index=False)
    ranking = scores.merge(titles.assign(Title=titles["Title"].str.strip())).rename(
        columns={"total": "Score"}
    )
    ranking.sort_values(["Score", "Title"], ascending=[False, True])[["Score", "Title"]].to_csv(
        f"{out}/ranking.csv", index=False
    )


if __name__ == "__main__":
    {"playstore": playstore, "courses": courses}[sys.argv[1]](sys.argv[2], sys.argv[3])
