"""The text of a Snakefile or rule file of version 0.1.0 or 0.2.0, made to fit this version.

Each function keeps what the user added, and changes nothing when it is applied again.
"""

import re
from collections.abc import Collection

_SHARE_A_JOB = (
    "fig4_classes|fig5a_k_and_h|fig5b_regions_of_b|fig6_regions_of_a|agreement|convergence|"
    "times_by_lambda|by_classes|single_by_classes|dual_by_classes|saving_by_shape|two_laws"
)

_NAMES_OF_0_1 = """
# What version 0.1.0 offered to rules of your own.
from cranecycle.released.workflow import Plan, checkout_marker, code, drawing, fingerprint

plan, CHECKOUT = Plan(plan.config), checkout_marker()
"""

_RETIRED_SET_UP = (
    r"from cranecycle\.pipeline\.(running\.interpreter|reruns\.hooks|locking) import .*",
    r"if workflow\.is_main_process:\s+enter_build\(\)",
    r"decide_by_content\(\)",
    r"(#.*\n)*os\.environ\.update\(CRANECYCLE_PYTHON=.*",
    r"shell\.prefix\(.*(shell_prefix|CRANECYCLE_PYTHON).*",
    r"onstart:\s+warm_up\(.*",
    r"def print_summary\(\):(\n+ .*)*",
)

_WILDCARDS = {"group", "case", "part", "collection", "name", "kind"}
_PLAIN_COMMAND = r'(shell:\s+)"python (workflow/scripts/.*"(\n +".*")*)(?=\n)'

_PRESENT_CONFIG = """
def present_config():
    files = ["config/config.yaml", *workflow.overwrite_configfiles]
    return read_config(files, workflow.config_settings.config)

"""


def snakefile(text: str) -> str:
    """A Snakefile for this version's rule files."""
    # The rule of such a figure is now a target alone, which has its two files as inputs.
    text = re.sub(rf"\b(rules\.({_SHARE_A_JOB}))\.output\b", r"\1.input", text)
    if "rules/stock.smk" not in text:
        text = re.sub(_include("cases"), r'\g<0>include: "workflow/rules/stock.smk"\n', text)
        text = re.sub(_include("publish"), lambda line: line[0] + _NAMES_OF_0_1, text)
        text = re.sub(
            r'(?m)^ +TABLES,\n( +)"results/verdict.txt",\n',
            r'\g<0>\1"results/published.txt",\n',
            text,
        )
    if "rules/sizing.smk" not in text:
        text = re.sub(_include("stock"), r'\g<0>include: "workflow/rules/sizing.smk"\n', text)
    return text


def rule_file(name: str, text: str, our_rules: Collection[str]) -> str:
    """An earlier version's file in workflow/rules, with keys.smk to decide what runs again."""
    if name == "setup.smk":
        return _set_up(text)
    text = "".join(_with_key(rule, our_rules) for rule in _rules(text))
    if name == "publish.smk" and "issue_keys()" not in text:
        text += "\n\nissue_keys()\n"
    return text


def without_keys(text: str, our_rules: Collection[str]) -> list[str]:
    """Our rules in this file that have no key, since they were edited beyond what we can adapt."""
    names = (_our_name(rule, our_rules) for rule in _rules(text) if "rerun_key" not in rule)
    return [name.strip('"') for name in names if name]


def rules_in(text: str) -> set[str]:
    """The names of the rules that a file defines."""
    return set(re.findall(r"(?m)^ *(?:use rule \w+ as|rule|checkpoint) (\w+)", text))


def _include(name: str) -> str:
    return rf"(?m)^include:\s*.workflow/rules/{name}\.smk.*\n"


def _set_up(text: str) -> str:
    if 'include: "keys.smk"' in text:
        return text
    for lines in _RETIRED_SET_UP:
        text = re.sub(rf"(?m)^{lines}\n", "", text)
    if "def present_config" not in text:
        text += _PRESENT_CONFIG
    return f'{text}\ninclude: "keys.smk"\n'


def _with_key(rule: str, our_rules: Collection[str]) -> str:
    """Both the key and the watched command, or neither. A user's own rule stays as it is."""
    name = _our_name(rule, our_rules)
    output = re.search(r"(?m)^( +)output:", rule)
    if not (name and output) or "rerun_key" in rule:
        return rule
    indent = output[1]
    before = rule[: output.start()]
    after = rule[output.start() :]
    after, commands = re.subn(_PLAIN_COMMAND, r'\1watched("\2)', after)
    if f"{indent}input:" not in before:
        before += f"{indent}input:\n"
    elif not re.search(r", *(#.*)?\n\Z", before):
        before = f"{before.rstrip()},\n"
    # Nothing but inputs may stand before the key, and no comment may have swallowed the comma.
    inputs_end_here = re.search(rf"{indent}input:\n({indent} [^#\n]*(, *#.*)?\n)*\Z", before)
    passes_on_all_inputs = re.search(r"\{input[:}]", rule)
    wildcards = set(re.findall(r"\{(\w+)[,}]", re.split(r"\n +(?:log|conda|shell):", after)[0]))
    is_watched = commands or "shell:" not in after  # With `use rule`, it is inherited.
    if is_watched and inputs_end_here and wildcards <= _WILDCARDS and not passes_on_all_inputs:
        return f"{before}{indent}    key=rerun_key({name}),\n{after}"
    return rule


def _our_name(rule: str, our_rules: Collection[str]) -> str | None:
    """As Python code."""
    if re.match(r" *rule:\s+name:\s+figure\n", rule):
        return "figure"  # The variable of the loop in figures.smk.
    ours = rules_in(rule).intersection(our_rules)
    return f'"{ours.pop()}"' if ours else None


def _rules(text: str) -> list[str]:
    return re.split(r"(?m)^(?= *(?:use rule|rule|checkpoint)\b)", text)
