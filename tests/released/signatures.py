"""The public API and the commands as plain data. signatures.json holds what `described` gave for 0.1.0."""

import dataclasses
import inspect

import rigidez as rz
from rigidez.cli import app

METHODS = ("displacement", "reaction", "end_force", "along", "extreme", "member")


def described():
    """For each callable or command, its parameters in order: name, how it is passed, and default or "required"."""
    public = {name: getattr(rz, name) for name in rz.__all__ if name not in ("Results", "__version__")}
    public |= {f"Results.{name}": getattr(rz.Results, name) for name in METHODS}
    public["Problem.message"] = rz.Problem.message
    found = {name: _parameters(subject) for name, subject in public.items() if callable(subject)}
    return found | {f"rigidez {name}": _flags(command) for name, command in {"": app, **app.commands}.items()}


def _parameters(subject):
    fields = dataclasses.fields(subject) if dataclasses.is_dataclass(subject) else ()
    made = {field.name: field.default_factory() for field in fields if callable(field.default_factory)}
    return [
        [p.name, p.kind.name.lower(), "required" if p.default is p.empty else _default(made.get(p.name, p.default))]
        for p in inspect.signature(subject).parameters.values()
    ]


def _default(value):
    """A record stands for its own defaults, which are pinned under its name."""
    return f"{type(value).__name__}()" if dataclasses.is_dataclass(value) and value == type(value)() else repr(value)


def _flags(command):
    found = []
    for p in (parameter.to_info_dict() for parameter in command.params):
        kind = "flag" if p.get("is_flag") else p["param_type_name"]
        default = "required" if p["required"] else repr(p["default"] or None)
        found.append([p["opts"][0], kind + " ..." * (p["nargs"] == -1), default])
        found += [[f"{p['opts'][0]} {choice}", "choice", "None"] for choice in p["type"].get("choices", ())]
    return found
