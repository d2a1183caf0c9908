import json
import tomllib

import jsonschema
import pytest
from support import BASES, EXAMPLES, command


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(command("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_schema_accepts_every_example(validator, name):
    data = json.loads(json.dumps(tomllib.loads((BASES / name).read_text(encoding="utf-8")), default=str))
    assert [error.message[:200] for error in validator.iter_errors(data)] == []


@pytest.mark.parametrize(
    "data",
    [
        {"pipe": {"wall": "1 mm"}},
        {"pipe": {"wall_thickness": 20}},
        {"checks": {"c": {"method": "buckling.bar", "ends": "glued"}}},
    ],
)
def test_the_schema_rejects_slips(validator, data):
    assert not validator.is_valid(data)
