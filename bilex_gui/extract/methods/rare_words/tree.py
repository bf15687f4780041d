"""A decision tree that tells translations from other pairs, kept as plain numbers."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.model_selection import StratifiedKFold
from sklearn.tree import DecisionTreeClassifier

from bilex_gui.runtime.arrays import Flags, Floats

FOLDS = 10

_LEAF = -1


@dataclass(frozen=True)
class Tree:
    nodes: Floats
    """A row for each node: its feature, threshold, two children, and share of translations."""

    @classmethod
    def grown(cls, features: Floats, labels: Flags) -> "Tree":
        """Train a CART tree, by entropy, and pruned about as much as the paper's J48."""
        model = DecisionTreeClassifier(
            criterion="entropy", min_samples_leaf=10, ccp_alpha=0.002, random_state=0
        )
        tree = model.fit(features, labels).tree_
        columns = (
            tree.feature,
            tree.threshold,
            tree.children_left,
            tree.children_right,
            tree.value[:, 0, 1],
        )
        return cls(np.column_stack(columns))

    @classmethod
    def load(cls, path: Path) -> "Tree":
        return cls(np.array(json.loads(path.read_text("utf-8"))))

    def shares(self, features: Floats) -> Floats:
        """The share of translations in each row's leaf. Above one half, the tree says yes."""
        feature, _, left, right, _ = self.nodes.T.astype(int)
        at = np.zeros(len(features), int)
        while len(rows := np.flatnonzero(left[at] != _LEAF)):
            goes_left = features[rows, feature[at[rows]]] <= self.nodes[at[rows], 1]
            at[rows] = np.where(goes_left, left[at[rows]], right[at[rows]])
        shares: Floats = self.nodes[at, 4]
        return shares


def f_measure(predictions: Flags, labels: Flags) -> float:
    """Equations 4 to 6 of Prochasson and Fung (2011)."""
    return float(2 * np.sum(predictions & labels) / (predictions.sum() + labels.sum()))


def cross_validated(features: Floats, labels: Flags) -> float:
    predictions = np.zeros(len(labels), np.bool_)
    for training, held_out in StratifiedKFold(FOLDS, shuffle=True, random_state=0).split(
        features, labels
    ):
        predictions[held_out] = (
            Tree.grown(features[training], labels[training]).shares(features[held_out]) > 0.5
        )
    return f_measure(predictions, labels)
