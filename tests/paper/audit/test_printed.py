import re

import pytest

from cranecycle.errors import InputError
from cranecycle.paper.audit.verdicts import audit, propagation

CLAIM = 'claims = ["SC = 2*ET1"]'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (CLAIM, 'claims = ["SC = 2*ET1"', "is not TOML"),
        (CLAIM, CLAIM + "\n[50]", "no equation '50'"),
        (CLAIM, "", "(6) needs either claims or defines"),
        (CLAIM, CLAIM + '\ndefines = "SC"', "(6) needs either claims or defines"),
        (CLAIM, "claims = []", "(6) has the claims []"),
        (CLAIM, 'claims = "SC = 2*ET1"', "(6) has the claims"),
        (CLAIM, "claims = [3]", "(6) has the claims [3]"),
        ("claims", "claim", "did you mean 'claims'?"),
        ("subject", "# subject", "(6) has no subject"),
        ("SC = 2*ET1", "SC", "(6) has the claims ['SC']"),
        ("2*ET1", "", "(6): cannot read ''"),
        ("2*ET1", "2*(ET1", "(6): cannot read '2*(ET1'"),
        ("2*ET1", "2.0*ET1", "use whole numbers"),
        ("2*ET1", "ET1.args", "use whole numbers"),
        ("2*ET1", "2*ET3", "(6): unknown name 'ET3'"),
        ("2*ET1", "2*F", "'F' is a function"),
        ("2*ET1", "ET1(2)", "cannot evaluate 'ET1(2)'"),
        ("2*ET1", "ET1/0", "is not finite"),
        ("2*ET1", "t(9)", "no border t(9)"),
        ("2*ET1", "integral(x, (x, 1))", "(variable, lower, upper)"),
        ("2*ET1", "integral(x, (ET1, 0, 1))", "cannot integrate over 'ET1'"),
        ("2*ET1", "integral(1/x, (x, 1, 2))", "not a polynomial times an exponential"),
        ("2*ET1", "integral(exp(x*x), (x, 1, 2))", "not a polynomial times an exponential"),
        ("2*ET1", "sum(j, (j, 1, x))", "cannot evaluate"),
    ],
)
def test_a_malformed_file_names_the_place_and_the_cause(edited, old, new, message):
    path = edited((6, old, new))
    for function in (audit, propagation):
        with pytest.raises(InputError, match=re.escape(message)) as caught:
            function(path)
        assert str(path) in str(caught.value)
        assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "check the path"), (b"", r"\(1\) is missing"), (b"\xff\xfe", "not TOML in UTF-8")],
)
def test_a_file_that_is_absent_empty_or_not_text(tmp_path, content, message):
    path = tmp_path / "printed.toml"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=message):
        audit(path)
