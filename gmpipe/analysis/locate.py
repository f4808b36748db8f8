"""Where patterns sit in compounds."""

from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.analysis.counting import Finder, load_both
from gmpipe.analysis.options import LocateOptions
from gmpipe.formats.loading import load
from gmpipe.graphs.arrays import integer_lists, integers
from gmpipe.graphs.notation import read_code
from gmpipe.graphs.tables import new_info, with_info
from gmpipe.matching.match import source_vertices
from gmpipe.matching.targets import distinct_places
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import own_fields, takes_two


@takes_two(LocateOptions)
def locate(graphs: Any, patterns: Any, options: LocateOptions) -> pa.Table:
    """For each pattern and each compound that holds it: the compound's atoms, in the order of the pattern's.

    Atoms are numbered from 0 as in the `smiles` column, hydrogens aside. Other graphs keep their file's numbers.

    >>> import gmpipe
    >>> locate(["NCCO"], gmpipe.mine(["CO"], 1))["atoms"].to_pylist()
    [[3, 2]]
    """
    dataset, mined = load_both(graphs, patterns, options, load)
    wanted = [(one, code) for one, code in zip(mined.ids, mined.codes) if options.pattern_id in (None, one)]
    if not wanted and options.pattern_id is not None:
        raise InputError(f"{mined.name} has no pattern {options.pattern_id}")
    finder = Finder(dataset.graphs, len(wanted), options.threads, mined.induced, options.timeout)
    pattern_ids, rows, atoms = [], [], []
    results = finder.find([code for _, code in wanted], None if options.all_places else 1, record=True)
    for (pattern_id, code), found in zip(wanted, results):
        pattern = read_code(code)
        by_graph = np.split(found.mappings.reshape(-1, len(pattern.labels)), np.cumsum(found.counts[:-1]).astype(int))
        for row, mappings in zip(found.graphs.tolist(), by_graph):
            places = distinct_places(pattern, mappings) if len(mappings) > 1 else mappings
            pattern_ids += [pattern_id] * len(places)
            rows += [row] * len(places)
            atoms += source_vertices(dataset, row, places)
    columns = [integers(pattern_ids), integers(rows), dataset.texts("name").take(integers(rows)), integer_lists(atoms)]  # type: ignore[arg-type]
    info = new_info("places", parameters=options.recorded(own_fields(LocateOptions)), **dataset.provenance())
    return with_info(pa.Table.from_arrays(columns, ["pattern_id", "graph_id", "name", "atoms"]), info)
