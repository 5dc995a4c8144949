import json

import pytest
from jsonschema import Draft7Validator

from pensionrules.language.files import BUNDLED

SCHEMA = json.loads((BUNDLED / "schemas/output.schema.json").read_text())
MEMBER = "--born 1960-07-01 --hired 1990-07-01 --leaves 2020-07-01 --service 30 --pay 60000"


def closed(schema):
    """The schema with unlisted keys refused, so that a new key must be described."""
    if isinstance(schema, list):
        return list(map(closed, schema))
    if not isinstance(schema, dict):
        return schema
    strict = {"additionalProperties": False} if "required" in schema else {}
    return strict | {key: closed(each) for key, each in schema.items()}


@pytest.mark.parametrize(
    ("kind", "command", "optional"),
    [
        ("value", "value toy/2020", None),
        ("sweep", "diff toy/2020 --set accrual=1%,3%", None),
        ("diff", "diff toy/2020 --with bill.yaml --years 2", "outlook"),
        ("diff", "diff toy/2020 --solve accrual --target liability=130000", "solution"),
        ("diff", "diff toy/2020 --census members.csv --with bill.yaml --grouped", "grouping"),
        ("sweep", "diff toy/2020 --census members.csv --set accrual=1%,3% --grouped", None),
        ("project", "project toy/2020 --with bill.yaml --years 2 --paths 5", "baseline"),
        ("trace", "trace toy/2020 --census members.csv --with bill.yaml", "before"),
        ("reconcile", "reconcile toy/2020", None),
        ("benefit", f"benefit toy {MEMBER} --with bill.yaml --explain", "before"),
    ],
)
def test_output_matches_its_schema(funded, richer, pension, write, kind, command, optional):
    write("members.csv", "status,sex,age,tier,service,pay\nactive,f,58,old,10,50000")
    run = pension(*command.split(), "--json")
    assert not run.status, run.err
    data = json.loads(run.out)
    assert not optional or data[optional]
    Draft7Validator(SCHEMA).validate(data)
    own = {"$ref": f"#/definitions/{kind}", "definitions": closed(SCHEMA["definitions"])}
    Draft7Validator(own).validate(data)
    assert not Draft7Validator(SCHEMA).is_valid(dict(list(data.items())[1:]))
