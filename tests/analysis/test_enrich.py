import random

import numpy as np
import pyarrow as pa
import pytest
from judges import molecules, rdkit_hits
from rdkit import Chem
from scipy import stats

import gmpipe
from gmpipe.analysis.statistics import TwoByTwo
from gmpipe.graphs.notation import read_code


def with_activity(table, values):
    return table.append_column("y", pa.array(values, from_pandas=True))


def split(values, holders, among=None):
    known = [i for i in (range(len(values)) if among is None else among) if not np.isnan(values[i])]
    return [values[i] for i in known if i in holders], [values[i] for i in known if i not in holders]


def fisher(inside, outside):
    return stats.fisher_exact([[inside.count(1), inside.count(0)], [outside.count(1), outside.count(0)]])


@pytest.mark.parametrize("kind", ["classes", "numbers", "tied numbers"])
@pytest.mark.parametrize("listed", [False, True])
def test_p_and_q_are_scipys(nci, kind, listed):
    rng, graphs = np.random.default_rng(0), nci.slice(0, 120)
    values = rng.normal(size=120) + [2 * ("N" in labels) for labels in graphs["vertex_labels"].to_pylist()]
    values = {"classes": (values > 1) * 1.0, "numbers": values, "tied numbers": values.round()}[kind]
    values[::11] = np.nan
    graphs, limits = with_activity(graphs, values), {"max_edges": 5, "max_components": 3}
    holders = {
        row["code"]: set(row["graph_ids"]) for row in gmpipe.mine(graphs, 5, occurrences=True, **limits).to_pylist()
    }
    table = gmpipe.enrich(graphs, gmpipe.mine(graphs, 5, closed=True, occurrences=listed, **limits), activity="y")
    assert gmpipe.info_of(table)["missing"] == 11
    assert table["q_value"].to_pylist() == pytest.approx(
        stats.false_discovery_control(table["p_value"].to_pylist()), rel=1e-9
    )
    test = fisher if kind == "classes" else stats.mannwhitneyu
    for row in random.Random(0).sample(table.to_pylist(), 120):
        inside, outside = split(values, holders[row["code"]])
        result = test(inside, outside)
        assert row["p_value"] == pytest.approx(result.pvalue, rel=1e-8)
        if kind == "classes":
            assert (row["actives"], row["inactives"], row["odds_ratio"]) == (
                inside.count(1),
                inside.count(0),
                pytest.approx(result.statistic),
            )
            assert row["odds_ratio_low"] <= row["odds_ratio"] <= row["odds_ratio_high"]
        else:
            assert row["effect_size"] == pytest.approx(2 * result.statistic / len(inside) / len(outside) - 1)
            assert row["mean_with"] == pytest.approx(np.mean(inside))
        if row["n_components"] > 1:
            own = {part: test(*split(values, holders[part])).pvalue for part in row["code"].split(".")}
            assert own[row["best_component"]] == pytest.approx(min(own.values()))
            inside, outside = split(values, holders[row["code"]], holders[row["best_component"]])
            assert row["gain_p_value"] == pytest.approx(test(inside, outside).pvalue if outside else 1, rel=1e-8)


def test_fishers_test_is_scipys_for_symmetric_and_for_huge_tables():
    tables = [(a, b, 10, 10) for a in range(11) for b in range(11)] + [(68, 18, 1443, 39684), (700, 20000, 1443, 39684)]
    expected = [stats.fisher_exact([[a, b], [n - a, m - b]]).pvalue for a, b, n, m in tables]
    assert np.exp(TwoByTwo.of(*zip(*tables)).fisher()) == pytest.approx(expected, rel=1e-8, abs=0)


def test_a_pattern_mined_in_a_class_is_tested_given_that_it_was_chosen(nci):
    graphs = with_activity(nci, [float(i % 10 == 0) for i in range(600)])
    table = gmpipe.enrich(graphs, gmpipe.mine(graphs, 6, activity="y", within="actives", max_edges=4))
    for row in table.to_pylist()[:50]:
        chance = stats.hypergeom(600, 60, row["support"])
        assert row["p_tested"] == pytest.approx(chance.sf(row["actives"] - 1) / chance.sf(5))
    with pytest.raises(gmpipe.InputError, match="--hold-out"):
        gmpipe.enrich(graphs, gmpipe.mine(graphs, 6, activity="y", within="actives", max_edges=4, maximal=True))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"within": "actives"},
        {"within": "actives", "max_rest_support": "5%"},
        {"within": "actives", "hold_out": "50%"},
    ],
)
def test_shuffled_labels_give_findings_no_more_often_than_the_error_rate_allows(nci, options):
    runs, with_findings = 25, 0
    for seed in range(runs):
        graphs = with_activity(nci, np.random.default_rng(seed).permutation([1.0] * 60 + [0.0] * 540))
        table = gmpipe.enrich(graphs, gmpipe.mine(graphs, "8%", activity="y", max_edges=4, **options), activity="y")
        with_findings += len(gmpipe.findings(graphs, table)) > 0
    assert with_findings <= stats.binom(runs, 0.05).ppf(0.99)


def test_an_activity_that_needs_two_separate_groups_ranks_that_pair_first():
    rng, rows = random.Random(0), []
    for _ in range(400):
        ends = rng.choice(["Br", "Br", "O", "F"]), rng.choice(["C#N", "C#N", "O", "S"])
        linker = "".join(rng.choice(["C", "CC", "COC", "C(C)", "CNC", "c1ccc(cc1)"]) for _ in range(rng.randint(3, 5)))
        rows.append({"smiles": f"{ends[0]}C{linker}C{ends[1]}", "y": int(ends == ("Br", "C#N"))})
    graphs = gmpipe.read(pa.Table.from_pylist(rows), activity="y")
    table = gmpipe.enrich(graphs, gmpipe.mine(graphs, "5%", max_edges=6))
    assert table["code"][0].as_py() == "C-Br.N#C"
    found = gmpipe.findings(graphs, table).to_pylist()
    assert (found[0]["code"], found[0]["direction"], found[0]["inactives"]) == ("C-Br.N#C", "up", 0)
    assert all(rows[example]["y"] for example in found[0]["examples"])
    covered = [frozenset(rdkit_hits(row["smarts"], molecules(graphs))) for row in found]
    assert len(set(covered)) == len(found) < 20


def test_a_whole_ring_speaks_for_the_patterns_that_cover_the_same_compounds():
    rows = [{"smiles": "C" * n + ("c1ccncc1" if y else "CO"), "y": y} for n in range(1, 16) for y in (0, 1)]
    graphs = gmpipe.read(pa.Table.from_pylist(rows), activity="y")
    first = gmpipe.findings(
        graphs, gmpipe.enrich(graphs, gmpipe.mine(graphs, 10, max_edges=7, connected=True))
    ).to_pylist()[0]
    assert first["code"] == "N1:C:C:C:C:C:1"
    assert first["group_size"] > 10


def test_the_findings_of_the_aids_screen_include_the_azido_sugar(shared):
    graphs = gmpipe.read("aids")
    found = gmpipe.findings(graphs, gmpipe.enrich(graphs, gmpipe.mine(graphs, max_edges=6))).to_pylist()
    sugar, azide = (
        Chem.MolFromSmiles("Cc1cn(C2CC(N=[N+]=[N-])C(CO)O2)c(=O)[nH]c1=O"),
        Chem.MolFromSmarts("[#7]=[#7]=[#7]"),
    )
    with_azide = [
        row["smarts"] for row in found if Chem.MolFromSmiles(row["smarts"], sanitize=False).HasSubstructMatch(azide)
    ]
    assert any(rdkit_hits(smarts, [sugar]) for smarts in with_azide)


def test_features_and_places_are_rdkits_matches_in_new_compounds(nci):
    patterns, smiles = gmpipe.mine(nci.slice(100), "25%", max_edges=3, max_components=2), nci["smiles"].to_pylist()[:25]
    mols, counts = list(map(Chem.MolFromSmiles, smiles)), gmpipe.features(smiles, patterns, counts=True)
    presence, places = gmpipe.features(smiles, patterns), gmpipe.locate(smiles, patterns, all_places=True).to_pylist()
    assert len(places) == sum(gmpipe.features(smiles, patterns, counts=True, long=True)["value"].to_pylist())
    for row in patterns.to_pylist():
        query, edges, column = (
            Chem.MolFromSmarts(row["smarts"]),
            read_code(row["code"]).edges(),
            f"pattern_{row['pattern_id']}",
        )
        matches = [mol.GetSubstructMatches(query, uniquify=False, maxMatches=10**7) for mol in mols]
        expected = [len({frozenset(frozenset((m[a], m[b])) for a, b, _ in edges) for m in own}) for own in matches]
        assert counts[column].to_pylist() == expected
        assert presence[column].to_pylist() == [int(count > 0) for count in expected]
        assert all(
            tuple(one["atoms"]) in matches[one["graph_id"]] for one in places if one["pattern_id"] == row["pattern_id"]
        )


def test_the_transformer_mines_only_what_it_is_fitted_on(nci):
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import cross_val_score
    from sklearn.pipeline import make_pipeline

    smiles = nci["smiles"].to_pylist()[:200]
    y = [int("N" in labels) for labels in nci["vertex_labels"].to_pylist()[:200]]
    for options in ({}, {"within": "actives", "sparse_output": True}):
        model = make_pipeline(gmpipe.PatternTransformer(max_edges=3, **options), LogisticRegression(max_iter=500))
        assert cross_val_score(model, smiles, y, cv=3, scoring="roc_auc").min() > 0.9
    fitted = gmpipe.PatternTransformer(2).fit(["CO", "CO"])
    assert list(fitted.get_feature_names_out()) == ["[#8]-[#6]"]
    assert fitted.transform(["CN", "CCO"]).tolist() == [[0], [1]]
    with pytest.raises(gmpipe.InputError, match="compound 1"):
        fitted.transform(["CN", "C(", "CO"])
