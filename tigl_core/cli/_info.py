"""What ``tigl info`` and ``tigl plugins`` report, as data and as tables."""

import math
import textwrap
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from rich.cells import cell_len

from .._model._aircraft import Aircraft
from .._model._catalogue import Unbuilt, summaries
from .._model._part import Part
from .._model._registry import Registry
from ..support._errors import CpacsError, Fault

FORMAT_VERSION = 1
_ROUNDING = 1e-9  # a smaller measure is shown as 0

Report = dict[str, Any]


def survey(aircraft: Aircraft) -> tuple[Report, list[Fault]]:
    """The report, and the faults of the parts that cannot be built."""
    faults: list[Fault] = []

    def outline(part: Part) -> Report:
        return {"uid": part.uid, "kind": part.kind, "parts": [outline(child) for child in part.parts]}

    def measured(part: Part) -> Report:
        try:
            with part.errors():
                shape = part.shape
                bounds = shape.bounds.tolist() if shape.members else None
                facts = {"volume": shape.volume, "area": shape.area, "bounds": bounds}
                measures = {name: value if math.isfinite(value) else None for name, value in part.measures().items()}
                return outline(part) | {"name": part.name, "symmetry": part.symmetry, **facts, "measures": measures}
        except CpacsError as error:
            faults.extend(error.faults)
            return outline(part) | {"error": str(error)}

    report = {
        "format_version": FORMAT_VERSION,
        "file": aircraft.node._document.name,
        "model": aircraft.uid,
        "name": aircraft.name,
        "components": [measured(part) for part in aircraft.components],
        "other_parts": [measured(p) for p in aircraft.parts if p.owner is None and p not in aircraft.components],
        "structure": [{"uid": part.uid, "kind": part.kind} for part in aircraft.structure],
        "interior": [{"uid": part.uid, "kind": part.kind} for part in aircraft.interior],
        "unbuilt": [part._asdict() for part in aircraft.unbuilt],
    }
    return report, faults


def _table(headers: Sequence[str], rows: Sequence[Sequence[str]], right: Sequence[str] = ()) -> str:
    """A cell may have several lines. rich's own tables would add a tenth to the time of the whole command."""
    lines = [line for row in (headers, *rows) for line in zip_longest(*(c.split("\n") for c in row), fillvalue="")]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]

    def padded(text: str, width: int, header: str) -> str:
        blanks = " " * (width - cell_len(text))
        return blanks + text if header in right else text + blanks

    head, *body = ("   ".join(map(padded, line, widths, headers)).rstrip() for line in lines)
    return "\n".join([head, "-" * (sum(widths) + 3 * (len(widths) - 1)), *body])


def _number(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:.3g}" if _ROUNDING < abs(value) < 0.1 else f"{round(value, 3) + 0:.3f}"


def _kinds(part: Report) -> Counter[str]:
    return sum((Counter([child["kind"]]) + _kinds(child) for child in part["parts"]), Counter[str]())


def _listed(items: list[str], width: int) -> str:
    """In lines of about that width, which break only between items."""
    text = ", ".join(item.replace(" ", "\0") for item in items)
    return textwrap.fill(text, width, break_long_words=False, break_on_hyphens=False).replace("\0", " ")


def as_text(report: Report) -> str:
    parts = [*report["components"], *report["other_parts"]]
    rows = [
        [
            part["uid"],
            part["kind"],
            part.get("symmetry") or "",
            *((_number(part["volume"]), _number(part["area"])) if "error" not in part else ("failed", "")),
            _listed([f"{count} {kind}{'s' * (count > 1)}" for kind, count in _kinds(part).items()], 60),
        ]
        for part in parts
    ]
    blocks = [f"{report['name']} (model {report['model']})"]
    headers = "uID", "kind", "symmetry", "volume", "area", "holds"
    blocks.append(_table(headers, rows, right=("volume", "area")) if rows else "No component is built.")
    alike: dict[tuple[str, ...], list[Report]] = {}
    for part in parts:
        if part.get("measures"):
            alike.setdefault((part["kind"], *part["measures"]), []).append(part)
    for (kind, *names), group in alike.items():
        titles = [name.replace("_", " ") for name in names]
        rows = [[part["uid"], *map(_number, part["measures"].values())] for part in group]
        blocks.append(_table([kind, *titles], rows, right=titles))
    for role in "structure", "interior":
        members: dict[str, list[str]] = {}
        for member in report.get(role, ()):
            members.setdefault(member["kind"], []).append(member["uid"])
        if members:
            rows = [[kind, _listed(uids, 90)] for kind, uids in members.items()]
            blocks.append(_table((role, "uIDs"), rows))
    if lines := summaries([Unbuilt(**part) for part in report["unbuilt"]]):
        blocks.append("\n".join(f"Not built: {line}" for line in lines))
    return "\n\n".join(blocks)


def plugin_report(plugins: Registry) -> list[Report]:
    offers = {hook: plugins.offers(f"tigl_{hook}") for hook in ("part_types", "exporters", "meshers", "commands")}

    def own(hook: str, name: str) -> list[Any]:
        return [item for plugin, item in offers[hook] if plugin == name]

    return [
        plugin.facts()
        | {
            "parts": list(dict.fromkeys(kind.path.rpartition("/")[2] for kind in own("part_types", name))),
            "formats": [
                {"name": each.name, "extensions": list(each.extensions), "options": dict(each.options)}
                for each in own("exporters", name)
            ],
            "meshes": [mesher.kind for mesher in own("meshers", name)],
            "commands": [command.name for command in own("commands", name)],
        }
        for name, plugin in plugins.plugins.items()
    ]


def plugin_text(report: list[Report]) -> str:
    def gives(plugin: Report) -> str:
        lines = [f"failed to load: {plugin['failure']}"] if plugin["failure"] else []
        lines += [f"{key}: {_listed(plugin[key], 65)}" for key in ("parts", "meshes", "commands") if plugin[key]]
        for each in plugin["formats"]:
            options = "".join(f"  {name}={str(value).lower()}" for name, value in each["options"].items())
            lines.append(f"{each['name']}: {' '.join(each['extensions'])}{options}")
        return "\n".join(lines)

    rows = [[plugin["name"], f"{plugin['distribution']} {plugin['version']}", gives(plugin)] for plugin in report]
    return _table(("plugin", "distribution", "gives"), rows) if rows else "No plugin is installed."
