"""The groups in which a map's options are shown, in help texts and in the reference."""

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.maps import OutputOptions, WorkflowOptions
from mcmd_geo.config.solve import ProjectionOptions, RadiusOptions, SolverOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.config.style import StyleOptions

GROUPS: tuple[type[BaseModel], ...] = (
    WorkflowOptions,
    SourceOptions,
    RadiusOptions,
    SolverOptions,
    ProjectionOptions,
    StyleOptions,
    OutputOptions,
    FileOptions,
)


def own_fields(model: type[BaseModel]) -> dict[str, FieldInfo]:
    """Return the options that a group adds to those that it inherits."""
    inherited = getattr(model.__bases__[0], "model_fields", {})
    return {key: field for key, field in model.model_fields.items() if key not in inherited}
