"""How well the ranking orders titles: `python -m benchmarks.ranking [--seeds 10]`.

Each set of labels is split at random into two halves with the same share of positives. The code of
`rank_records` learns from one half, written as two MARC files, and scores the other. Beside it runs
ASReview's method: TF-IDF of the running text with a linear SVM and balanced classes. The figure is
the area under the ROC curve (AUC), as a mean over the seeds; 0.5 is chance.

- hbz: 1,795 books, labelled by whether each of three libraries holds them.
- Reviews: three literature reviews, labelled by their authors. Title and abstract go into 245
  and 520.

Neither are purchase decisions. The settings were chosen on these same sets, with seeds 100 to 102.
"""

import argparse
import csv
import gzip
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from lxml import etree
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import train_test_split
from sklearn.pipeline import make_pipeline
from sklearn.svm import LinearSVC

from acquisition.ranking.files import rank_files
from benchmarks.common import corpus
from harvest.marc.build import NAMESPACE, marcxml
from harvest.marc.xml import record_from_element


class Labelled(NamedTuple):
    xml: bytes
    text: str
    is_wanted: bool


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=10)
    seeds = range(parser.parse_args().seeds)
    print(f"{'':22}{'Sichtung':>10}{'TF-IDF, SVM':>13}")
    for family, sets, goal in (("hbz", _books(), 0.72), ("Reviews", _reviews(), 0.92)):
        means = []
        for name, records in sets:
            ours, theirs = zip(*(_aucs(records, seed) for seed in seeds), strict=True)
            means.append((mean(ours), mean(theirs)))
            spread = f"ours from {min(ours):.3f} to {max(ours):.3f}"
            print(f"{name:22}{mean(ours):10.3f}{mean(theirs):13.3f}   {spread}", flush=True)
        ours, theirs = zip(*means, strict=True)
        print(f"{family + ', mean':22}{mean(ours):10.3f}{mean(theirs):13.3f}   goal: {goal}")


def _books() -> Iterator[tuple[str, list[Labelled]]]:
    folder = corpus() / "ranking"
    with (folder / "hbz_holdings.csv").open() as file:
        held = {row.pop("id"): row for row in csv.DictReader(file)}
    books = []
    xml = gzip.decompress((folder / "hbz_books.xml.gz").read_bytes())
    for element in etree.fromstring(xml).iter("{*}record"):
        record = record_from_element(element)
        fields = (field for field in record.fields if field.tag >= "100")
        text = " ".join(value for f in fields for code, value in f.subfields if code.isalpha())
        books.append((etree.tostring(element), text, held[record.control("001")]))
    for library in books[0][2]:
        yield library, [Labelled(xml, text, row[library] == "1") for xml, text, row in books]


def _reviews() -> Iterator[tuple[str, list[Labelled]]]:
    for path in sorted((corpus() / "ranking").glob("review_*.csv.gz")):
        with gzip.open(path, "rt", encoding="utf-8") as file:
            yield path.name.split(".")[0][7:], [_article(row) for row in csv.DictReader(file)]


def _article(row: dict[str, str]) -> Labelled:
    title, abstract = (
        "".join(c if c.isprintable() and c != "$" else " " for c in row[name])
        for name in ("title", "abstract")
    )
    lines = ["LDR 00000nam a2200000uc 4500", f"001 {row['record_id']}"]
    lines += [f"245 00 $a {title}", f"520 __ $a {abstract}"]
    return Labelled(marcxml("\n".join(lines)), f"{title} {abstract}", row["label_included"] == "1")


def _aucs(records: list[Labelled], seed: int) -> tuple[float, float]:
    labels = [each.is_wanted for each in records]
    known, new = train_test_split(records, test_size=0.5, stratify=labels, random_state=seed)
    parts = [[each for each in known if each.is_wanted == side] for side in (True, False)]
    with tempfile.TemporaryDirectory() as folder:
        paths = [_write(Path(folder, str(n)), part) for n, part in enumerate([*parts, new])]
        ours = [verdict.score for _id, verdict in rank_files(*paths, faults=[])]
    rival = make_pipeline(TfidfVectorizer(), LinearSVC(class_weight="balanced", random_state=0))
    rival.fit([each.text for each in known], [each.is_wanted for each in known])
    theirs = rival.decision_function([each.text for each in new])
    truth = [each.is_wanted for each in new]
    return roc_auc_score(truth, ours), roc_auc_score(truth, theirs)


def _write(path: Path, records: list[Labelled]) -> Path:
    content = b"\n".join(each.xml for each in records)
    path.write_bytes(b'<collection xmlns="%b">%b</collection>' % (NAMESPACE.encode(), content))
    return path


if __name__ == "__main__":
    main()
