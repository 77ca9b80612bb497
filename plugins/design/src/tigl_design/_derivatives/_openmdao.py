"""The geometry as an OpenMDAO component."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from tigl_core import Aircraft, TiglError
from tigl_core.geometry import Array

from .._checks import checked_names
from .._edits._variables import change, measure_all
from ._gradients import MeasureDerivatives, MeshDeformation
from ._linearisation import Linearisation
from ._units import length_unit, unit_of

Names = Mapping[str, str] | Iterable[str]


def openmdao_component(
    aircraft: Aircraft,
    variables: Names,
    measures: Names = (),
    *,
    cloud: MeshDeformation | None = None,
    matrix_free: bool = False,
) -> Any:
    """Returns an OpenMDAO ``ExplicitComponent`` with an input for each variable, and an output for each measure.

    Lengths, areas and volumes are declared in `Aircraft.unit`, and angles in degrees, so OpenMDAO converts them.

    Args:
        aircraft: The aircraft that the inputs change, and that gives their starting values.
        variables, measures: Names that `change` and `measure` take. In a list, each gets a name in OpenMDAO that has
            underscores for its punctuation, such as ``wing_span``. To choose those names yourself, give a mapping with
            them as its keys.
        cloud: The attached points of a mesh. They become the further output ``points``, ``(n, 3)``.
        matrix_free: Whether to give products with the Jacobian and its transpose, in place of the Jacobian itself.
    """
    try:
        import openmdao.api as om
    except ImportError:
        raise TiglError('this needs OpenMDAO, which the extra "openmdao" of tigl-design installs') from None
    inputs, outputs = _named(variables, "variables"), _named(measures, "measures")
    if twice := inputs.keys() & outputs.keys() or {"points"} & {*inputs, *outputs} & {cloud and "points"}:
        raise TiglError(f'"{twice.pop()}" names two things; give the variables or the measures as a mapping')
    starts = dict(zip(inputs | outputs, measure_all([*(inputs | outputs).values()], aircraft), strict=True))
    units = {name: unit_of(aircraft, address) for name, address in (inputs | outputs).items()}

    def design(given: Any) -> dict[str, float]:
        return {address: float(given[name][0]) for name, address in inputs.items()}

    class Geometry(om.ExplicitComponent):  # type: ignore[misc]
        _latest: tuple[dict[str, float], MeasureDerivatives, Linearisation | None] | None = None

        def setup(self) -> None:
            for name in inputs:
                self.add_input(name, starts[name], units=units[name])
            for name in outputs:
                self.add_output(name, starts[name], units=units[name])
            if cloud is not None:
                self.add_output("points", cloud.points.copy(), units=length_unit(aircraft))

        def compute(self, given: Any, results: Any) -> None:
            try:
                variant = change(aircraft, design(given))
                for name, value in zip(outputs, measure_all([*outputs.values()], variant), strict=True):
                    results[name] = value
                if cloud is not None:
                    results["points"] = cloud.on(variant)
            except TiglError as error:  # which lets an optimiser step back
                raise om.AnalysisError(str(error)) from error

        def _derivatives(self, given: Any) -> tuple[MeasureDerivatives, Linearisation | None]:
            """One traced build serves all products at one design."""
            values = design(given)
            if self._latest is None or self._latest[0] != values:
                of_points = None if cloud is None else Linearisation(cloud.on, aircraft, values, values)
                self._latest = values, MeasureDerivatives(aircraft, [*outputs.values()], [*values], values), of_points
            return self._latest[1:]

    class WithPartials(Geometry):
        def setup_partials(self) -> None:
            self.declare_partials("*", "*")

        def compute_partials(self, given: Any, partials: Any) -> None:
            of_measures, of_points = self._derivatives(given)
            for output, row in zip(outputs, of_measures.jacobian(), strict=True):
                for name, slope in zip(inputs, row, strict=True):
                    partials[output, name] = slope
            if cloud is not None and of_points is not None:
                for name, changes in zip(inputs, np.eye(len(inputs)), strict=True):
                    partials["points", name] = of_points.forward(changes, cloud.points.shape).ravel()

    class MatrixFree(Geometry):
        def compute_jacvec_product(self, given: Any, d_inputs: Any, d_outputs: Any, mode: str) -> None:
            of_measures, of_points = self._derivatives(given)
            of_points = of_points if "points" in d_outputs else None
            if mode == "fwd":
                changes = _entries(d_inputs, inputs)
                _add(d_outputs, outputs, of_measures.forward(changes))
                if of_points is not None:
                    d_outputs["points"] += of_points.forward(changes, d_outputs["points"].shape)
            else:
                _add(d_inputs, inputs, of_measures.reverse(_entries(d_outputs, outputs)))
                if of_points is not None and d_outputs["points"].any():
                    _add(d_inputs, inputs, of_points.reverse(d_outputs["points"]))

    return MatrixFree() if matrix_free else WithPartials()


def _entries(vector: Any, names: Iterable[str]) -> Array:
    """OpenMDAO leaves out of its vectors the variables that play no part in a product."""
    return np.array([vector[name][0] if name in vector else 0.0 for name in names])


def _add(vector: Any, names: Iterable[str], amounts: Array) -> None:
    for name, amount in zip(names, amounts, strict=True):
        if name in vector:
            vector[name] += amount


def _named(given: Names, what: str) -> dict[str, str]:
    addresses = checked_names(given.values() if isinstance(given, Mapping) else given, what)
    names = list(given) if isinstance(given, Mapping) else [re.sub(r"\W+", "_", each).strip("_") for each in addresses]
    if len(set(names)) < len(names) or len(set(addresses)) < len(addresses):
        raise TiglError(f"the {what} must differ from each other, and so must their names")
    return dict(zip(names, addresses, strict=True))
