"""The config's JSON Schema, with which editors complete and check it."""

import json

from cranecycle.pipeline.cases import KINDS, model_of
from cranecycle.pipeline.config import Config


def config_schema() -> str:
    schema = Config.model_json_schema()
    del schema["$defs"]["CaseKeys"]
    forms = [{"type": "string", "description": "random, or a pareto case such as 80/30."}]
    for model in map(model_of, KINDS):
        schema["$defs"][model.__name__] = model.model_json_schema()
        forms.append({"$ref": f"#/$defs/{model.__name__}"})
    for group in ("cases", "examples"):
        schema["properties"][group]["items"] = {"anyOf": forms}
    del schema["required"]  # A file given with --configfile may leave out any key.
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(dialect | schema, indent=2, ensure_ascii=False) + "\n"
