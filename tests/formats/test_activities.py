import ncompress
import numpy as np
import pytest
from judges import form, graphs_of

import gmpipe
from gmpipe.graphs.activity import read_activity
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.pieces import Pieces


def values(table, text=None):
    return [None if np.isnan(value) else value for value in read_activity(Pieces(Dataset(table, "set")), text).values]


def with_cells(tmp_path, cells, **options):
    (tmp_path / "set.csv").write_text("smiles;y\n" + "".join(f"CCCO;{cell}\n" for cell in cells), encoding="utf-8")
    return gmpipe.read(tmp_path / "set.csv", **options)


@pytest.mark.parametrize(
    ("cells", "text", "expected"),
    [
        (["1,5", "", "2", "-0,25"], "y", [1.5, None, 2, -0.25]),
        (["1.234,5", "n/a", "7", "3"], "Y", [1234.5, None, 7, 3]),
        (["1,234.5", "1e3", "NA", "2"], "y", [1234.5, 1000, None, 2]),
        (["-1", "1", ""], "y", [0, 1, None]),
        (["Active", "inactive", "?"], "y", [1, 0, None]),
        (["toxic", "non-toxic"], "y", [1, 0]),
        (["CA", "CI", "CM"], "y=CA,CM", [1, 0, 1]),
        (["6,5", "7", "8", ""], "y>=7", [0, 1, 1, None]),
    ],
)
def test_cells_are_read_as_meant(tmp_path, cells, text, expected):
    assert values(with_cells(tmp_path, cells), text) == expected


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1,234", "2,500", "7"], "record 1.*--decimal"),
        (["1", "2", ">10"], "record 3.*'>10'"),
        (["CA", "CI", "CM"], "y=CA"),
        (["1", "1"], "vary"),
    ],
)
def test_what_is_in_doubt_is_not_guessed(tmp_path, cells, message):
    with pytest.raises(gmpipe.InputError, match=message):
        values(with_cells(tmp_path, cells), "y")


def test_the_decimal_mark_can_be_given(tmp_path):
    assert with_cells(tmp_path, ["1,234"], decimal=",")["y"].to_pylist() == [1.234]
    assert with_cells(tmp_path, ["1,234"], decimal=".")["y"].to_pylist() == [1234]


@pytest.mark.parametrize(
    ("text", "expected", "unmatched"),
    [
        ("name;pIC50\nc;7,5\nz;1\na;6\ny;2\n", [0, None, 1], (2, 1)),
        ("c 3\nb 2\na 1\n", [1, 2, 3], (0, 0)),
        ("1\n\n-1\n", [1, None, 0], (0, 0)),
        ("toxic\n1\n0\n", [1, 0, None], (0, 1)),
        ("pIC50\n1,5\n2,5\n3,25\n", [1.5, 2.5, 3.25], (0, 0)),
    ],
)
def test_a_second_file_is_joined_and_what_is_left_over_is_counted(tmp_path, text, expected, unmatched):
    (tmp_path / "labels").write_text(text)
    table = gmpipe.read(["CC a", "CO b", "CN c"], activity_file=str(tmp_path / "labels"))
    info = gmpipe.info_of(table)
    assert values(table) == expected
    assert (info["activity_rows_unmatched"], info["records_without_activity_row"]) == unmatched


def test_a_file_like_the_aids_screens_original_loads_whole_with_its_labels(tmp_path):
    def record(nsc, atoms, bonds):
        lines = ["", "  made up", "", f"{len(atoms):3}{len(bonds):3}  0  0  0  0  0  0  0  0  1 V2000"]
        lines += [f"    0.0000    0.0000    0.0000 {symbol:3} 0{code:3}  0  0  0" for symbol, code in atoms]
        lines += [f"{a:3}{b:3}{order:3}  0  0  0" for a, b, order in bonds]
        return "\n".join([*lines, f">  <NSC> ({nsc})", str(nsc), "", "$$$$", ""])

    ring = [(i, i % 6 + 1, 1 + i % 2) for i in range(1, 7)]
    text = record(48, [("N", 4), *[("C", 0)] * 6], [*ring, (1, 7, 1)]) + record(
        78, [("Cu", 8), ("O", 9), ("C", -1)], [(1, 2, 1), (2, 3, 1)]
    )
    text += record(90, [("C", 0), *[("F", 0)] * 5], [(1, i, 1) for i in range(2, 7)])
    (tmp_path / "AIDO99SD.BIN").write_bytes(ncompress.compress(text.encode()))
    (tmp_path / "labels.txt").write_text(
        "     NSC,Conclusion\n      48,CI        \n      50,CA        \n      78,CM        \n"
    )
    options = {"activity_file": str(tmp_path / "labels.txt"), "join_on": "NSC", "activity": "Conclusion=CI"}
    table = gmpipe.read(tmp_path / "AIDO99SD.BIN", **options)
    assert table["smiles"][0].as_py() == "C[n+]1ccccc1"
    assert list(map(form, graphs_of(table))) == list(
        map(form, graphs_of(gmpipe.read(["C[n+]1ccccc1", "[Cu]OC", "FC(F)(F)(F)F"])))
    )
    assert values(table) == [1, 0, None]
    assert [bool(warning) for warning in table["warning"].to_pylist()] == [False, True, True]
