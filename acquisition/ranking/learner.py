"""Logistic regression on a title's values and words. No Django.

Importing this takes a second and 100 MB, so do it only where something is learnt.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from math import sqrt
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

from acquisition.ranking.lessons import Lesson, Reason, Verdict
from acquisition.ranking.traits import Traits
from harvest.marc.text import fold

_C = 0.5
_MANY = 200  # From so many examples on, what only one of them has is left out.
_MOST_REASONS = 2
_AT_ONCE = 5000  # Lessons. Joining the views of all at once takes three times their memory.
_OF_PUBLISHER = ("prefix", "place")  # As a second reason, they would only repeat it.
_STEMS = re.compile(r"(\S{2,6})\S*")  # Six letters stand in for stemming, in any language.
_WORD = re.compile(r"[^\W\d_]{5,}")


def _key(kind: str, value: str) -> str:
    return f"{kind}:{value.casefold()}"


# Each view of a title is scaled by itself, so that a long summary cannot outweigh the publisher.
_VIEWS: list[tuple[float, Callable[[Traits], Iterable[str]]]] = [
    (1.0, lambda traits: [_key(kind, value) for kind, value in traits.values]),
    (0.5, lambda traits: fold(traits.title).split()),
    (1.0, lambda traits: _STEMS.findall(fold(traits.text))),
]


class _Table:
    """Which title has which term, in four bytes each."""

    def __init__(self) -> None:
        self.columns: dict[str, int] = defaultdict(count().__next__)
        self._cells, self._ends = array("i"), array("i", [0])

    def add(self, columns: Iterable[int]) -> None:
        self._cells.extend(columns)
        self._ends.append(len(self._cells))

    def matrix(self, width: int) -> Any:
        cells, ends = np.frombuffer(self._cells, np.intc), np.frombuffer(self._ends, np.intc)
        ones = np.ones(len(cells), np.int8)
        return sparse.csr_array((ones, cells, ends), shape=(len(ends) - 1, width))


class Examples:
    """Titles are read once, however many people's models learn from them."""

    def __init__(self) -> None:
        self.tables = [_Table() for _view in _VIEWS]
        self._rows = count()

    def add(self, traits: Traits) -> int:
        for table, (_weight, terms_of) in zip(self.tables, _VIEWS, strict=True):
            table.add(map(table.columns.__getitem__, dict.fromkeys(terms_of(traits))))
        return next(self._rows)


class _Terms:
    """One view, as the lessons of one model show it."""

    def __init__(self, table: _Table, weight: float, lessons: Any) -> None:
        self._table, self._weight, self._rows = table, weight, lessons["row"]
        self._width = len(table.columns) + 1  # With one that no title has, so it is never empty.
        seen = self._seen()
        found = np.bincount(seen.indices, minlength=self._width)
        is_kept = found >= (2 if len(lessons) >= _MANY else 1)
        is_kept[-1] = True
        self._kept = np.flatnonzero(is_kept)
        self._rarity = (1 + np.log((1 + len(lessons)) / (1 + found))).astype(np.float32)
        bought, decided = lessons["bought"], lessons["is_decision"]
        self.counts = [
            np.bincount(seen[rows].indices, minlength=self._width).astype(np.int32)
            for rows in (bought & decided, decided, bought & ~decided)
        ]
        self.pull = np.zeros(self._width, np.float32)  # How far each term moves a score.

    def __len__(self) -> int:
        return len(self._kept)

    def of_lessons(self, block: slice) -> Any:
        return self._scaled(self._seen(block))

    def of_titles(self, titles: Iterable[Iterable[str]]) -> Any:
        table = _Table()
        for terms in titles:
            table.add({self.column(term) for term in terms} - {self._width - 1})
        return self._scaled(table.matrix(self._width))

    def column(self, term: str) -> int:
        column = self._table.columns.get(term, self._width)
        return column if column < self._width else self._width - 1

    def take(self, coefficients: Any) -> None:
        self.pull[self._kept] = coefficients * self._rarity[self._kept] * self._weight

    def _seen(self, block: slice = slice(None)) -> Any:
        return self._table.matrix(self._width)[self._rows[block]]

    def _scaled(self, matrix: Any) -> Any:
        kept = matrix[:, self._kept]
        kept.data = self._rarity[self._kept][kept.indices]
        return normalize(kept, copy=False) * np.float32(self._weight)


class Model:
    """The lessons must hold a purchase and something else. Both sides weigh the same in all."""

    def __init__(self, examples: Examples, lessons: Sequence[Lesson]) -> None:
        taught = np.array(list(lessons), list(Lesson.__annotations__.items()))
        bought, weights = taught["bought"], taught["weight"]
        sides = np.where(bought, weights[bought].sum(), weights[~bought].sum())
        self._views = [
            _Terms(table, weight, taught)
            for table, (weight, _terms_of) in zip(examples.tables, _VIEWS, strict=True)
        ]
        blocks = (slice(start, start + _AT_ONCE) for start in range(0, len(taught), _AT_ONCE))
        matrix = sparse.vstack([self._of_lessons(block) for block in blocks], format="csr")
        # liblinear would copy the matrix into four times the memory.
        self._regression = LogisticRegression(C=_C, solver="lbfgs", max_iter=1000)
        self._regression.fit(matrix, bought, weights * weights.sum() / (2 * sides))
        ends = np.cumsum([len(view) for view in self._views])[:-1]
        for view, part in zip(self._views, np.split(self._regression.coef_[0], ends), strict=True):
            view.take(part)
        # Past orders come from another catalogue, so all new titles may look unlike them.
        offered = matrix[~bought & ~taught["is_decision"]]
        self._middle = 0.0
        if offered.shape[0]:
            self._middle = min(0.0, float(self._regression.decision_function(offered).mean()))
        decided = bought[taught["is_decision"]]
        self._usual_share = float(decided.mean()) if len(decided) else 0.0

    def rank(self, titles: Sequence[Traits]) -> list[Verdict]:
        """A title's verdict does not depend on the others."""
        if not titles:
            return []
        parts = [
            view.of_titles(map(terms_of, titles))
            for view, (_weight, terms_of) in zip(self._views, _VIEWS, strict=True)
        ]
        scores = self._regression.decision_function(sparse.hstack(parts, format="csr")).tolist()
        return [
            Verdict(score, self._reasons(traits, score > self._middle))
            for traits, score in zip(titles, scores, strict=True)
        ]

    def _of_lessons(self, block: slice) -> Any:
        return sparse.hstack([view.of_lessons(block) for view in self._views], format="csr")

    def _reasons(self, traits: Traits, is_likely: bool) -> list[Reason]:
        """What pulls hardest in the title's direction, one of a kind, if its counts bear it out."""
        found: dict[str, Reason] = {}
        named = sorted(self._named(traits), key=lambda each: each[0], reverse=is_likely)
        for pull, kind, value, view, column in named:
            if (pull > 0) != is_likely or len(found) == _MOST_REASONS:
                break
            reason = Reason(kind, value, is_likely, *(int(each[column]) for each in view.counts))
            if self._is_borne_out(reason):
                found.setdefault("publisher" if kind in _OF_PUBLISHER else kind, reason)
        return list(found.values())

    def _named(self, traits: Traits) -> Iterator[tuple[float, str, str, _Terms, int]]:
        values, words, _text = self._views
        terms = [(k, v, values, _key(k, v)) for k, v in traits.values if not k.startswith("_")]
        terms += [("word", word, words, fold(word)) for word in _WORD.findall(traits.title)]
        for kind, value, view, term in terms:
            column = view.column(term)
            if pull := view.pull.item(column):
                yield pull, kind, value, view, column

    def _is_borne_out(self, reason: Reason) -> bool:
        usual = self._usual_share * reason.decided
        margin = sqrt(usual) if reason.kind == "word" else 0  # Any common word is a little off.
        if reason.speaks_for:
            return reason.bought > usual + margin or reason.ordered > 0
        return reason.bought < usual - margin / 2
