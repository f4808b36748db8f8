"""Patterns as features for scikit-learn, which the `sklearn` extra installs."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from gmpipe.analysis.features import pattern_columns
from gmpipe.analysis.options import FeatureOptions
from gmpipe.formats.loading import load
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.arrays import floats
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.patterns import Patterns
from gmpipe.mining.mine import mine
from gmpipe.mining.support import Support
from gmpipe.runtime.errors import InputError

try:
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils.validation import check_is_fitted
except ImportError as error:
    raise ImportError("PatternTransformer needs scikit-learn: install gmpipe with its sklearn extra") from error


class PatternTransformer(TransformerMixin, BaseEstimator):
    """Mines in `fit`, so that cross-validation never sees a pattern of the test compounds.

    Takes SMILES or RDKit molecules, and gives a matrix with a column for each row of `patterns_`. The parameters are
    those of `gmpipe.mine` and `gmpipe.features`. With `within`, `y` holds the two classes.

    >>> PatternTransformer(2, connected=True).fit(["CCO", "CO"]).transform(["OCCO", "CC"]).tolist()
    [[1], [0]]
    """

    def __init__(
        self,
        support: Support = "10%",
        *,
        connected: bool = False,
        closed: bool = False,
        min_edges: int = 1,
        max_edges: int | None = 8,
        max_components: int | None = 2,
        min_component_edges: int = 1,
        within: str = "all",
        labels: str = "perceived",
        counts: bool = False,
        sparse_output: bool = False,
        threads: int | None = None,
    ) -> None:
        self.support = support
        self.connected = connected
        self.closed = closed
        self.min_edges = min_edges
        self.max_edges = max_edges
        self.max_components = max_components
        self.min_component_edges = min_component_edges
        self.within = within
        self.labels = labels
        self.counts = counts
        self.sparse_output = sparse_output
        self.threads = threads

    def _dataset(self, compounds: Any) -> Dataset:
        """A compound that cannot be read is an error: leaving its row out would shift the others."""
        if getattr(compounds, "ndim", 1) == 2 and compounds.shape[1] != 1:
            raise InputError("give one column, of SMILES or molecules")
        items = np.asarray(compounds, object).ravel().tolist()
        dataset = load(items, ParseOptions(labels=self.labels, threads=self.threads), quiet=True)
        if len(dataset) < len(items):
            first = min(set(range(len(items))) - {record - 1 for record in dataset.table["record"].to_pylist()})
            raise InputError(f"compound {first} cannot be read: {items[first]!r}")
        return dataset

    def fit(self, X: Any, y: Any = None) -> Self:
        table = self._dataset(X).table
        options = {name: value for name, value in self.get_params().items() if name not in ("counts", "sparse_output")}
        if self.within != "all" and y is not None:
            table = table.append_column("_class", floats(np.unique(y, return_inverse=True)[1]))
            options["activity"] = "_class"
        self.patterns_ = mine(table, **options)
        return self

    def transform(self, X: Any) -> Any:
        check_is_fitted(self)
        dataset, options = self._dataset(X), FeatureOptions(counts=self.counts, threads=self.threads)
        pairs = list(pattern_columns(dataset, Patterns.load(self.patterns_), options))
        rows, values = (np.concatenate([np.empty(0, np.uint8), *(pair[i] for pair in pairs)]) for i in (0, 1))
        start = np.cumsum([0, *(len(pair[0]) for pair in pairs)])
        matrix = sparse.csc_matrix((values, rows, start), shape=(len(dataset), len(pairs)))
        return matrix.tocsr() if self.sparse_output else matrix.toarray()

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[np.object_]:
        check_is_fitted(self)
        return np.array(self.patterns_["smarts"].to_pylist(), object)
