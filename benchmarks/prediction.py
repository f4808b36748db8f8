"""Cross-validated ROC AUC of one model on four kinds of feature: python benchmarks/prediction.py [SET...]

A random forest of 100 trees, with five stratified folds (three for AIDS) that are the same for each kind. Patterns
are mined on each fold's training compounds alone: closed, with up to 8 edges, at 10% of those compounds; in AIDS, with
up to 6 edges at 10% of their actives. "All" patterns have up to two components. Morgan fingerprints have radius 2 and
2,048 bits. Nothing is tuned.
"""

import sys

import numpy as np
from harness import ACTIVITY_SETS, show
from rdkit import Chem, RDLogger
from rdkit.Chem import rdFingerprintGenerator
from sklearn.ensemble import RandomForestClassifier
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold

import gmpipe


def pattern_features(table, train, name: str, connected: bool) -> np.ndarray:
    within, edges = ("actives", 6) if name == "aids" else ("all", 8)
    patterns = gmpipe.mine(
        table.take(train), "10%", closed=True, max_edges=edges, max_components=1 if connected else 2, within=within
    )
    return np.column_stack([column.to_numpy() for column in gmpipe.features(table, patterns).columns[2:]])


def scores(name: str) -> dict[str, str]:
    table = gmpipe.read(name, on_invalid="skip")
    y = np.array(table[gmpipe.info_of(table)["activity"]].to_pylist()) > 0
    generator = rdFingerprintGenerator.GetMorganGenerator(radius=2, fpSize=2048)
    morgan = np.array(
        [generator.GetFingerprintAsNumPy(Chem.MolFromSmiles(text)) for text in table["smiles"].to_pylist()]
    )
    results: dict[str, list[float]] = {}
    for train, test in StratifiedKFold(3 if name == "aids" else 5, shuffle=True, random_state=0).split(y, y):
        connected, every = (pattern_features(table, train, name, connected) for connected in (True, False))
        kinds = {"connected": connected, "all": every, "Morgan": morgan, "all + Morgan": np.hstack([every, morgan])}
        for kind, x in kinds.items():
            model = RandomForestClassifier(100, n_jobs=-1, random_state=0).fit(x[train], y[train])
            results.setdefault(kind, []).append(roc_auc_score(y[test], model.predict_proba(x[test])[:, 1]))
    return {"set": name} | {kind: f"{np.mean(own):.3f} ± {np.std(own, ddof=1):.3f}" for kind, own in results.items()}


if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    show("ROC AUC: mean and standard deviation over the folds", list(map(scores, sys.argv[1:] or ACTIVITY_SETS)))
