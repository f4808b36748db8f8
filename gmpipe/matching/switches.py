"""Sets the techniques of the matchers and miners, which are fields of the kernels' parameters."""

from collections.abc import Mapping
from typing import Any

from gmpipe.matching.options import Switches
from gmpipe.native import _kernels
from gmpipe.runtime.errors import InputError, suggest

MATCHER_SWITCHES = (
    "variable_order",
    "variable_symmetry",
    "value_symmetry",
    "arc_consistency",
    "backjumping",
    "stored_context",
    "random_sequence",
)
_TRUTH = {"on": True, "true": True, "1": True, "off": False, "false": False, "0": False}


def _value(name: str, text: str, current: Any) -> Any:
    if isinstance(current, bool):
        known: Mapping[str, Any] = _TRUTH
    elif isinstance(current, _kernels.VariableOrder):
        known = _kernels.VariableOrder.__members__
    elif text.isdecimal():
        return min(int(text), _kernels.NONE)
    else:
        known = {"off": _kernels.NONE, "false": _kernels.NONE, "on": 0, "true": 0}
    if text not in known:
        raise InputError(f"--switch {name} cannot be {text!r}: {suggest(text, known)}")
    return known[text]


def set_switches(switches: Switches, owners: Mapping[str, Any]) -> None:
    """`owners` gives, for each switch, the parameters that have it."""
    given = [switches] if isinstance(switches, str) else switches or ()
    pairs = given.items() if isinstance(given, Mapping) else [text.partition("=")[::2] for text in given]
    for word, value in pairs:
        if (name := word.replace("-", "_")) not in owners:
            raise InputError(f"there is no switch {word!r} here: {suggest(name, owners)}")
        setattr(owners[name], name, _value(name, str(value).lower() or "on", getattr(owners[name], name)))


def match_params(algorithm: str = "auto", induced: bool = False, switches: Switches = None) -> _kernels.MatchParams:
    params = _kernels.MatchParams()
    params.algorithm, params.induced = algorithm, induced
    set_switches(switches, dict.fromkeys(MATCHER_SWITCHES, params))
    return params
