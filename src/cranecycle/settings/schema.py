"""The config's JSON Schema, with which editors complete and check it."""

import json

from cranecycle.settings.config import Config


def config_schema() -> str:
    schema = Config.model_json_schema()
    short_case = {"type": "string", "description": "random, or a pareto case such as 80/30."}
    for group in ("cases", "examples"):
        entry = schema["properties"][group]
        entry["items"] = {"anyOf": [short_case, entry["items"]]}
    del schema["required"]  # A file given with --configfile may leave out any key.
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(dialect | schema, indent=2, ensure_ascii=False) + "\n"
