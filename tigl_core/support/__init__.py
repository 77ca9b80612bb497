"""What the core and the plugins share besides geometry: messages, option values, worker processes and XML text.

Nothing here imports numpy, so a plugin's registration module may use it.
"""

from ._errors import TiglError as TiglError
from ._errors import collected_warnings, suggestion, warn
from ._file_urls import without_file_scheme
from ._options import as_flag, as_number, as_positive
from ._units import in_metres
from ._worker import Worker, WorkerError
from ._xml_text import xml_element, xml_values

__all__ = [
    "Worker",
    "WorkerError",
    "as_flag",
    "as_number",
    "as_positive",
    "collected_warnings",
    "in_metres",
    "suggestion",
    "warn",
    "without_file_scheme",
    "xml_element",
    "xml_values",
]
