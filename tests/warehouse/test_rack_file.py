import codecs
import json
from dataclasses import asdict
from pathlib import Path

import pytest

from cranecycle import Rack, read_rack

RACK = "length: 60\nheight: 18\ncolumns: 50\nlevels: 12\nspeed_x: 3\nspeed_y: 1\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_rack_file_has_the_keys_of_a_rack():
    text = f"{RACK}accel_x: 5e-1\nio: [0, 4.5]\nhandling: 6\n".replace("\n", "\r\n")
    Path("rack.yaml").write_bytes(codecs.BOM_UTF8 + text.encode())
    assert read_rack("rack.yaml") == Rack(60, 18, 50, 12, 3, 1, 0.5, None, (0, 4.5), 6)


def test_what_a_rack_holds_can_be_saved_and_read_again():
    rack = Rack(60, 18, 50, 12, "100 m/min", 1, output=(0, "6 ft"), fill=0.8, faces=1)
    Path("rack.yaml").write_text(json.dumps(asdict(rack)))
    assert read_rack("rack.yaml") == rack


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (RACK.replace("height", "hight"), "did you mean 'height'"),
        (RACK.replace("height: 18\n", ""), "height: this key is missing"),
        (RACK.replace("60", "60 kg"), "wrong dimension"),
        (RACK.replace("60", "60,500"), "write 60500 or 60.5"),
        (RACK.replace("50", "5000000"), "the limit is"),
        (f"{RACK}output: [0, 4,5]", "two numbers"),
        (f"{RACK}doubt: false", "unknown key 'doubt'"),
        (f"{RACK}io: 0", "two numbers"),
        (f"{RACK}handling:", "handling: this key has no value"),
    ],
)
def test_a_bad_rack_file(text, reason):
    Path("rack.yaml").write_text(text)
    with pytest.raises(ValueError, match=f"rack.yaml.*{reason}"):
        read_rack("rack.yaml")
