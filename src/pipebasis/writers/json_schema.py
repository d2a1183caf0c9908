"""A JSON Schema of the basis, from its models, for completion and help in an editor."""

import json
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.project_data import Datum
from pipebasis.document.key_catalogue import meaning
from pipebasis.methods import all_methods
from pipebasis.methods.external.options import RestsOn
from pipebasis.methods.method import Method
from pipebasis.methods.own.example_fields import ValuesByName
from pipebasis.methods.own.fields import Conditions, FormulaText, OrItsFormula, OwnInput, UnitText
from pipebasis.methods.own.options import Options
from pipebasis.methods.own.table_field import OwnTable
from pipebasis.reading.attachments import Fonts
from pipebasis.reading.containers import ListOf, Named, SubTable
from pipebasis.reading.estimates import Estimated
from pipebasis.reading.fields import Choice, Date, Flag, Names, Quantity
from pipebasis.reading.specs import Model, Spec
from pipebasis.reading.tables import DataTable
from pipebasis.reading.titles import Vocabulary

Schema = dict[str, Any]

_TEXT = {"type": "string"}
_FORMULA = {"type": ["string", "number"]}
_ROWS = {"file": _TEXT, "sheet": _TEXT, "columns": {}, "rows": {"type": "array", "items": {"type": "array"}}}
_REMARKS = {
    "source": {"type": "string", "description": "Where the value comes from: free text, or a name in [references]"},
    "status": {"enum": ["confirmed", "assumed", "hold"], "default": "confirmed"},
    "note": _TEXT,
}
# A firm's own schema may refer to a definition, so it keeps its name wherever its model lives.
_RELEASED_PREFIXES = {
    **dict.fromkeys(("Waiver", "Sizing", "Study"), "decisions"),
    **dict.fromkeys(("Hub", "Gasket", "Bolts"), "flange_options"),
    **{"UserCurve": "fatigue", "CaseLoads": "spool_layout", "Arrestor": "f101_wall", "Anode": "anodes"},
}


def schema_json() -> str:
    """No key is required, because a file that extends another holds only what differs."""
    definitions: Schema = {}
    root = _table(Basis, definitions)
    root["properties"] = {
        "format": {"const": 1, "description": "The version of the file format"},
        "extends": {
            "anyOf": [_TEXT, {"type": "array", "items": _TEXT, "minItems": 1}],
            "description": "The basis that this file overlays, or a list in which later files win",
        },
        "remove": {"type": "array", "items": _TEXT, "description": "Dotted keys to delete from the basis extended"},
        **root["properties"],
    }
    root["properties"]["calculations"] = {
        "type": "object",
        "description": "Own calculations, each of which any check may name",
        "additionalProperties": _table(Options, definitions),
    }
    root["properties"]["checks"]["additionalProperties"] = {
        "type": "object",
        "properties": {"method": _remarked({"enum": list(all_methods())}) | {"description": "The method of the check"}},
        "allOf": [
            {
                "if": {"properties": {"method": {"const": name}}, "required": ["method"]},
                "then": _check(method, definitions),
            }
            for name, method in all_methods().items()
        ],
    }
    whole = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "pipebasis Basis of Design",
        **root,
        "definitions": definitions,
    }
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def _check(method: Method[Any], definitions: Schema) -> Schema:
    table = _table(method.options, definitions)
    if method.criteria:
        table["properties"]["criteria"] |= _remarked({"type": "array", "items": {"enum": list(method.criteria)}})
    return table | {"title": method.title, "description": method.purpose}


def _table(model: type[Model], definitions: Schema) -> Schema:
    properties = {
        name: _of(spec, definitions) | {"description": meaning(spec)} for name, (_, spec) in model.specs().items()
    }
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _of(spec: Spec, definitions: Schema) -> Schema:
    if isinstance(spec, SubTable):
        module, table = spec.model.__module__.rpartition(".")[2], spec.model.__name__
        name = f"{_RELEASED_PREFIXES.get(table, module)}.{table}"
        if name not in definitions:
            definitions[name] = _table(spec.model, definitions)
        whole = {"allOf": [{"$ref": f"#/definitions/{name}"}]}
        return {"anyOf": [*_remarked(_FORMULA)["anyOf"], whole]} if isinstance(spec, OrItsFormula) else whole
    if own := _of_an_own_calculation(spec):
        return own
    if isinstance(spec, Named):
        return {"type": "object", "additionalProperties": _of(spec.item, definitions)}
    if isinstance(spec, RestsOn):
        return {"type": "object"}
    if isinstance(spec, Datum):
        return _remarked({"type": ["string", "number", "boolean", "array"]}, title=_TEXT)
    if isinstance(spec, ListOf):
        return _remarked({"type": "array", "items": _of(spec.item, definitions)})
    if isinstance(spec, DataTable):
        columns = {"type": "array", "examples": [[heading.sample for heading in spec.headings]]}
        own = _ROWS | {"columns": columns}
        return {"type": "object", "properties": own | _table_options(spec) | _REMARKS}
    if isinstance(spec, Estimated):
        estimates = _table(spec.model, definitions)
        estimates["properties"] |= _REMARKS
        return {"anyOf": [*_remarked(_single(spec))["anyOf"], estimates]}
    return _remarked(_single(spec))


def _of_an_own_calculation(spec: Spec) -> Schema | None:
    if isinstance(spec, ValuesByName) or (isinstance(spec, Named) and isinstance(spec.item, UnitText)):
        return {"type": "object"}  # a dotted name with no quotes nests as deep as it has parts
    if isinstance(spec, Conditions):
        return _remarked({"type": ["string", "array"], "items": _TEXT})
    if isinstance(spec, FormulaText):
        return _remarked(_FORMULA)
    if isinstance(spec, OwnInput):
        choices = {"type": "array", "items": {"type": ["string", "boolean"]}, "minItems": 1}
        return _remarked({"type": ["string", "number", "boolean"]}, title=_TEXT, unit=_TEXT, choices=choices)
    if isinstance(spec, OwnTable):
        columns = {"type": "array", "items": _TEXT, "examples": [["T [°C]", "loss [MPa]"]]}
        return {"type": "object", "properties": {"title": _TEXT, **_ROWS, "columns": columns} | _REMARKS}
    return None


def _table_options(spec: DataTable) -> Schema:
    known = Vocabulary(spec.headings)
    slots, titles = known.slots, {"type": ["string", "array"], "items": _TEXT}
    by_column = {"type": "object", "propertyNames": {"examples": list(slots)}}
    return {
        "map": by_column | {"additionalProperties": titles},
        "units": by_column | {"additionalProperties": _TEXT},
        "ignore": titles,
        "classes": {"enum": ["upper", "middle"]},
        **({"datum_above_lat": _TEXT} if known.of_water_depths else {}),
        **({"every_row": {"type": "object", "additionalProperties": _TEXT}} if known.of_extremes else {}),
    }


def _single(spec: Spec) -> Schema:
    if isinstance(spec, Quantity):
        units = [label for kind in spec.kinds for label in kind.labels if label]
        described = {"description": f"{meaning(spec)}. Units: {', '.join(units)}", "x-units": units} if units else {}
        default = {"default": spec.example} if spec.cite else {}
        return {
            "type": ["number", "string"] if any(not kind.labels[0] for kind in spec.kinds) else "string",
            "examples": _examples(spec),
            **described,
            **default,
        }
    if isinstance(spec, Choice):
        return {
            "enum": [*spec.options, *spec.aliases, *(int(word) for word in spec.options if word.isdigit())],
            **({"default": spec.default} if spec.default else {}),
        }
    if isinstance(spec, Flag):
        return {"type": "boolean", **({} if spec.default is None else {"default": spec.default})}
    if isinstance(spec, Fonts):
        return {"type": ["string", "array"], "items": _TEXT}
    if isinstance(spec, Names):
        return {"type": "array", "items": _TEXT}
    return {} if isinstance(spec, Date) else dict(_TEXT)


def _examples(spec: Quantity) -> list[str | float]:
    """An editor pastes these, so they give no figure that a message would not."""
    if spec.sample() == spec.written_example:
        return [spec.example, *spec.words]
    return [*([spec.sample().strip('"')] if isinstance(spec.example, str) else ()), *spec.words]


def _remarked(value: Schema, **more: Schema) -> Schema:
    properties = {"value": value, "file": _TEXT, **_REMARKS, **more}
    full = {"type": "object", "properties": properties, "additionalProperties": False}
    return {"anyOf": [value, full]}
