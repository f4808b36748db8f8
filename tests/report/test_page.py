import csv
import math
import re
import shutil

import pyarrow as pa
import pytest

import gmpipe
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph import graph_of
from gmpipe.report.pictures import Gallery, broken_ring_layouts

NAMES = ["<script>window.hacked=1</script>", "=1+1", "a_b & 50%"]


def write_run(folder, graphs, support, **options):
    gmpipe.write_table(graphs, folder / "graphs.parquet")
    gmpipe.write_table(patterns := gmpipe.mine(graphs, support, **options), folder / "patterns.parquet")
    gmpipe.write_table(gmpipe.multisets(graphs, support), folder / "multisets.parquet")
    if gmpipe.info_of(graphs)["activity"]:
        gmpipe.write_table(enrichment := gmpipe.enrich(graphs, patterns), folder / "enrichment.parquet")
        gmpipe.write_table(gmpipe.findings(graphs, enrichment), folder / "findings.parquet")


@pytest.fixture(scope="module")
def folder(tmp_path_factory, nci):
    folder = tmp_path_factory.mktemp("report")
    rows = [{"name": name, "smiles": smiles, "y": 1} for name in NAMES for smiles in ("ClC", "C(", "ClC(C)(C)(C)C")]
    rows += [{"name": "x", "smiles": smiles, "y": int("Cl" in smiles)} for smiles in nci["smiles"].to_pylist()]
    graphs, rejects = gmpipe.parse(pa.Table.from_pylist(rows), activity="y")
    write_run(folder / "classes", graphs, "5%", max_edges=5)
    gmpipe.write_table(rejects, folder / "classes" / "graphs.rejects.parquet")
    numbers = pa.Table.from_pylist([row | {"y": len(row["smiles"])} for row in rows[9:300]])
    write_run(folder / "numbers", gmpipe.read(numbers, activity="y"), "10%", max_edges=4)
    write_run(folder / "words", gmpipe.read([graph_of(NAMES, [(0, 1, NAMES[0]), (1, 2, "")])] * 2), 2)
    write_run(folder / "nothing", gmpipe.read(["CC", "NO"]), 2)
    gmpipe.write_report(folder)
    return folder


@pytest.fixture(scope="module")
def page(folder, cannot_run):
    from playwright.sync_api import sync_playwright

    if not (browser := next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)):
        cannot_run("Chromium is not installed")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        page.problems = []
        page.on("console", lambda message: page.problems.append(message.text))
        page.on("pageerror", lambda error: page.problems.append(str(error)))
        page.on("request", lambda request: request.url.endswith("report.html") or page.problems.append(request.url))
        page.goto((folder / "report.html").as_uri())
        yield page


def test_the_page_asks_for_nothing_and_names_stay_text(page):
    text = page.inner_text("main")
    assert all(name in text for name in NAMES)
    assert page.evaluate("window.hacked") is None
    assert "No pattern reaches the support" in page.inner_text("#set-nothing")
    assert "Goes with higher values" in page.inner_text("#set-numbers")
    assert page.locator("#comparison table").count() == 2
    first = page.locator("#set-classes .finding").first
    assert first.locator("code").inner_text() == "[#17]-[#6]"
    assert first.locator(".examples svg").count() == 4
    first.locator("button").click()
    assert first.locator("button").inner_text() == "Copied"
    assert page.problems == []


def test_the_table_sorts_and_filters(page):
    table = "#table-classes-5pct-ufc-top-patterns"

    def column(number):
        cells = page.locator(f"{table} tbody tr:not([hidden]) td:nth-child({number})")
        return cells.evaluate_all("cells => cells.map(cell => Number(cell.dataset.value))")

    before = column(3)
    assert before != sorted(before)
    for descending in (False, True):
        page.click(f"{table} th:text-is('support')")
        assert column(3) == sorted(before, reverse=descending)
    page.fill(f"input[data-table='{table[1:]}']", "n_components=2 support>=40 #17")
    assert 0 < len(column(3)) < len(before)
    assert min(column(3)) >= 40
    assert set(column(5)) == {2}
    assert page.problems == []


def test_names_stay_text_in_csv_markdown_and_latex(folder):
    with (folder / "tables" / "classes-rejects.csv").open() as file:
        assert [row["name"] for row in csv.DictReader(file)] == [NAMES[0], "'=1+1", NAMES[2]]
    assert r"a\_b \& 50\%" in (folder / "tables" / "classes-rejects.tex").read_text()
    assert r"\textless{}script" in (folder / "tables" / "classes-rejects.tex").read_text()
    assert "&lt;script&gt;" in (folder / "tables" / "classes-rejects.md").read_text()
    with (folder / "tables" / "classes-5pct-ufc-patterns.csv").open() as file:
        assert [row["code"] for row in csv.DictReader(file)] == gmpipe.read_table(folder / "classes/patterns.parquet")[
            "code"
        ].to_pylist()


def test_a_notebook_gets_a_picture_of_each_component(folder):
    rows = gmpipe.read_table(folder / "classes" / "patterns.parquet").slice(100, 10)
    assert gmpipe.draw(rows)._repr_html_().count("<svg") == sum(
        len(set(code.split("."))) for code in rows["code"].to_pylist()
    )


def test_a_part_of_a_ring_is_bent_as_in_the_compound():
    graphs = Dataset(gmpipe.read(["OCCc1ccccc1"]), "one")
    compound, code = (graphs.graphs[0], "OCCc1ccccc1", graphs.scheme), "O-C.C:C:C:C:C:C"
    layouts = broken_ring_layouts(*compound, code, [0, 1, 3, 4, 5, 6, 7, 8])
    assert list(layouts) == ["C:C:C:C:C:C"]
    (ring,) = layouts.values()
    assert math.dist(ring[0], ring[5]) == pytest.approx(math.dist(ring[0], ring[1]))
    bent, straight = (Gallery().pattern("C:C:C:C:C:C", True, 1, chosen) for chosen in (layouts, None))
    widths = [int(re.search(r'width="(\d+)"', picture)[1]) for picture in (bent, straight)]
    assert widths[0] < 0.7 * widths[1]
