"""A variant for each row of a table."""

import hashlib
import json
import os
import pickle
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from tigl_core import Aircraft, TiglError, atomic_output
from tigl_core.support import warn

from .._checks import checked_names
from .._edits._variables import editor, measure, parse
from ._journal import Journal
from ._rows import SweepRequest, evaluate
from ._running import results
from ._tables import CsvDialect, DesignRow, read_designs, write_table
from ._warnings import recorded_warnings

Files = Iterable[str] | Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class SweepReport:
    """The outcome of a `sweep`.

    Attributes:
        table: The path of ``results.csv``.
        rows: The number of rows in that table.
        resumed: How many of them were kept from an earlier run.
        failed: The error message of each row that failed, by the row's number, counted from 1.
    """

    table: Path
    rows: int
    resumed: int
    failed: Mapping[int, str]


def sweep(
    aircraft: Aircraft,
    designs: str | os.PathLike[str] | Iterable[Mapping[str, Any]],
    folder: str | os.PathLike[str],
    *,
    measures: Iterable[str] | None = None,
    exports: Files = (),
    meshes: Files = (),
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> SweepReport:
    """Builds and measures a variant for each design, in parallel, and writes ``results.csv`` into a folder.

    A design that fails is recorded, and does not stop the others. A second call keeps the finished rows.

    Args:
        aircraft: The aircraft that each design changes.
        designs: The path of a CSV table with a variable for each column, or mappings as `change` takes them. Each
            design may have a ``name``.
        folder: The folder for the results.
        measures: The names of what to record, as for `measure`. The default is the volume, the area and the own
            measures of every component.
        exports, meshes: The extensions of the files to write for each variant, such as ``"step"`` or ``"xml"``. A
            mapping from those extensions also gives the options of `Aircraft.export` or `Aircraft.mesh`.
        executor: The executor that runs the designs. The default is a pool of local processes.
        jobs: The number of those processes, by default one for each core. Twice as many rows are under way at a time.
        progress: Whether to show a progress bar on standard error.
    """
    rows, dialect = read_designs(designs) if isinstance(designs, str | os.PathLike) else (_given(designs), CsvDialect())
    columns = list(dict.fromkeys(name for row in rows for name in row.values))
    names = _usual_measures(aircraft) if measures is None else checked_names(measures, "measures")
    request = SweepRequest(pickle.dumps(aircraft), tuple(names), _files(exports), _files(meshes))
    _check_columns(aircraft, columns, f"{designs}: in the header, " if isinstance(designs, str | os.PathLike) else "")
    _check(aircraft, request, jobs)
    out = Path(folder)
    keys = [_digest(row.values, row.fault, _stem(k, row) * bool(request.endings)) for k, row in enumerate(rows)]
    if isinstance(designs, str | os.PathLike) and Path(designs).resolve() == (out / "results.csv").resolve():
        raise TiglError(f"cannot write {designs}: it is the table of designs")
    try:
        _check_folder(out, [f"{_stem(k, row)}.{end}" for k, row in enumerate(rows) for end in request.endings])
        out.mkdir(parents=True, exist_ok=True)
        with closing(Journal(out / "journal.jsonl", _identity(aircraft, request))) as journal:
            todo = [k for k, key in enumerate(keys) if not journal.is_done(key)]
            try:
                _run(request, {k: (keys[k], rows[k]) for k in todo}, len(rows), journal, out, executor, jobs, progress)
            finally:
                table = _table(rows, map(journal.get, keys), columns, names, bool(request.endings))
                write_table(out / "results.csv", table, dialect)
            if stale := journal.other_files(keys):
                warn(f"{out} still holds files of designs that are no longer in the table: {' '.join(stale)}")
            failed = {k + 1: error for k in todo if (error := (journal.get(keys[k]) or {}).get("error"))}
    except OSError as error:
        raise TiglError(f"cannot write to {folder}: {error.strerror or error}") from error
    return SweepReport(out / "results.csv", len(rows), len(rows) - len(todo), failed)


def _run(
    request: SweepRequest,
    todo: dict[int, tuple[str, DesignRow]],
    total: int,
    journal: Journal,
    folder: Path,
    executor: Executor | None,
    jobs: int | None,
    progress: bool,
) -> None:
    for key, row in todo.values():
        if row.fault:
            journal.add(key, {"measures": {}, "files": [], "error": row.fault})
    tasks = [(k, (request, row.values)) for k, (_, row) in todo.items() if not row.fault]
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with (
        Progress(*columns, console=Console(stderr=True), disable=not progress) as bar,
        closing(results(evaluate, tasks, executor, jobs or cores)) as outcomes,
    ):
        shown = bar.add_task("variants", total=total, completed=total - len(tasks))
        for k, outcome in outcomes:
            if isinstance(outcome, BaseException):
                outcome = {"measures": {}, "error": f"its worker died ({type(outcome).__name__}: {outcome})"}, {}
            (key, row), (record, files) = todo[k], outcome
            for ending, content in files.items():
                with atomic_output(folder / f"{_stem(k, row)}.{ending}") as scratch:
                    scratch.write_bytes(content)
            journal.add(key, record | {"files": [f"{_stem(k, row)}.{ending}" for ending in files]})
            bar.advance(shown)


def _table(
    rows: list[DesignRow], records: Iterable[dict[str, Any] | None], columns: list[str], names: list[str], files: bool
) -> Iterator[list[Any]]:
    headers = [f"{name} (measured)" if name in columns else name for name in names]
    yield ["name", "status", *columns, *headers, *["files"] * files, "error", "warnings"]
    for row, record in zip(rows, records, strict=True):
        status, record = "pending" if record is None else "failed" if record["error"] else "ok", record or {}
        yield [
            row.name,
            status,
            *(";".join(map(str, x)) if isinstance(x := row.values.get(name), list) else x for name in columns),
            *map(record.get("measures", {}).get, names),
            *[" ".join(record.get("files", ()))] * files,
            *map(record.get, ("error", "warnings")),
        ]


def _given(designs: Iterable[Mapping[str, Any]]) -> list[DesignRow]:
    rows = list(designs) if isinstance(designs, Iterable) else []
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise TiglError("the designs are the path of a table, or one or more mappings from variables to values")
    return [
        DesignRow(str(row.get("name", k)), {name: np.asarray(x).tolist() for name, x in row.items() if name != "name"})
        for k, row in enumerate(rows, start=1)
    ]


def _files(given: Files) -> dict[str, Mapping[str, Any]]:
    endings = [given] if isinstance(given, str) else given
    options = given if isinstance(given, Mapping) else {ending: {} for ending in endings}
    for ending in options:
        if not re.fullmatch(r"\.?\w+(\.\w+)*", str(ending)):
            raise TiglError(f'a file is asked for by the ending of its name, such as "step", not by {ending!r}')
    return {ending.lstrip("."): each for ending, each in options.items()}


def _check(aircraft: Aircraft, request: SweepRequest, jobs: int | None) -> None:
    """What would fail every row is an error at once."""
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= 10_000):
        raise TiglError(f"jobs must be a whole number from 1 to 10,000, not {jobs!r}")
    if both := request.exports.keys() & request.meshes.keys():
        raise TiglError(f'"{both.pop()}" is both an export and a mesh; give one a longer ending, such as "cfd.vtu"')
    for quantity in request.measures:
        measure(aircraft, quantity)
    for ending in request.exports.keys() - {"xml"}:
        aircraft.exporter(f"variant.{ending}")
        with recorded_warnings():  # each row records its own
            aircraft.bodies(request.exports[ending].get("parts"))


def _check_columns(aircraft: Aircraft, columns: list[str], place: str) -> None:
    for column in columns:
        try:
            editor(aircraft, name) if (name := parse(column)) else aircraft.value(column)
        except TiglError as error:
            raise TiglError(f'{place}"{column}" is neither "name" nor a variable: {error}') from None


def _check_folder(folder: Path, files: list[str]) -> None:
    """Only a journal shows that files in the folder are a sweep's own."""
    if not (folder / "journal.jsonl").exists():
        for path in (folder / name for name in ("results.csv", *files)):
            if path.exists():
                raise TiglError(f"cannot write {path}: it exists, and no sweep wrote it; use another folder")


def _usual_measures(aircraft: Aircraft) -> list[str]:
    """A mould line's departure is left to the warnings: a journal resumes only with the measures that it began with."""
    return [
        f"{part.uid}:{name}"
        for part in aircraft.components
        for name in ("volume", "area", *part.measures())
        if name not in ("departure", "relative_departure")
    ]


def _stem(index: int, row: DesignRow) -> str:
    return f"{index + 1:04d}" + ("" if row.name == str(index + 1) else "_" + re.sub(r"[^\w-]+", "_", row.name)[:60])


def _identity(aircraft: Aircraft, request: SweepRequest) -> str:
    with tempfile.TemporaryDirectory(prefix="tigl-") as folder, recorded_warnings():
        aircraft.save(path := Path(folder, "aircraft.xml"))
        # An authored aircraft is the same whenever it is made.
        content = hashlib.sha256(re.sub(rb"<timestamp>[^<]*", b"", path.read_bytes())).hexdigest()
    unit = [] if aircraft.unit == "m" else [aircraft.unit]  # a journal that names no unit is in metres
    ducts = ["duct cut-outs"] if aircraft.duct_cutouts else []
    asked = request.measures, request.exports, request.meshes
    return _digest(content, aircraft.uid, dict(aircraft.deflections), *asked, *unit, *ducts)


def _digest(*things: Any) -> str:
    return hashlib.sha256(json.dumps(things, default=repr).encode()).hexdigest()[:24]
