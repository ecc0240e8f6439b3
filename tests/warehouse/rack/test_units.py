import subprocess
import sys
from dataclasses import asdict, replace

import pint
import pytest

from cranecycle import InputError, InputWarning, Rack

pytestmark = pytest.mark.filterwarnings("error::cranecycle.InputWarning")

RACK = Rack(60, 18, 50, 12, 3, 1)


@pytest.mark.parametrize(
    ("key", "value", "spellings"),
    [
        (
            "length",
            60,
            "60|6e+001|60m|60 metres|60000 mm|60 000 mm|60\u202f000 MM|6000 cm|60.000 m",
        ),
        ("length", 60.5, "60,5|60,50 m|60.500 m"),
        ("height", 18.288, "60 ft|60 ft.|60 feet|60'|60’|720 in|720\"|720″"),
        ("height", 18.1356, "59 ft 6 in|59' 6\"|59'-6\"|59′6″"),
        ("speed_x", 3, "180m/min|180 M/MIN|180 m / min.|180 mpm|3 m/sec|3 m·s⁻¹|10.8 km/h"),
        ("speed_x", 3, "180 meters per minute|3 m s-1|3000 mm/s|3\xa0m/s"),
        ("speed_y", 1.524, "300 fpm|300 FPM|300 f.p.m.|300 ft/min|5 ft/sec|5 fps|5 ft./sec."),
        ("accel_x", 0.5, "0.5 m/s²|.5 m/s2|0,5 m/s^2|0,500 m/s**2|0.5 m/s/s|0.5 m/sec2|500 mm/s²"),
        ("decel_y", 0.6096, "2 ft/s²|2 ft/sec/sec|2 ft·s⁻²|120 ft/min/s"),
        ("decel_x", 0.980665, "0.1 g"),
        ("handling", 6, "6s|6 sec|6 secs|6 seconds|0.1 min|6000 ms"),
        ("positioning", 0, "0|0 s"),
        ("fill", 0.8, "0.8|80%|80 %"),
    ],
)
def test_spellings_of_data_sheets_give_the_very_number(key, value, spellings):
    read = {text: getattr(replace(RACK, **{key: text}), key) for text in spellings.split("|")}
    assert read == dict.fromkeys(read, value)


def test_each_coordinate_has_its_own_unit():
    rack = replace(RACK, io=("−1500 mm", 2), output=["10 ft", "0"])
    assert (rack.io, rack.output) == ((-1.5, 2), (3.048, 0))


def test_quantities_of_pint():
    units = pint.get_application_registry()
    rack = replace(RACK, speed_x=units("240 m/min"), accel_x=units("500 mm/s**2"))
    assert (rack.speed_x, rack.accel_x) == (4, 0.5)


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [
        ("speed_x", "3 m", "wrong dimension.*m/s or m/min"),
        ("accel_x", "0.5 m/s", "wrong dimension.*m/s²"),
        ("handling", "6 m", "wrong dimension"),
        ("length", "80%", "wrong dimension"),
        ("fill", "80 m", "wrong dimension"),
        ("length", "60,000 mm", "comma.*write 60000 or 60"),
        ("speed_x", "1,250", "comma.*write 1250 or 1.25"),
        ("height", "18.000 mm", "point.*write 18000 or 18"),
        ("length", "1.200,5 cm", "not one number"),
        ("length", "long", "not one number"),
        ("length", "", "not one number"),
        ("length", "60 zorks", "no unit that is known"),
        ("length", "50 x 1.2 m", "no unit that is known"),
        ("speed_x", "2-3 m/s", "no unit that is known"),
        ("speed_x", "3 m/", "no unit that is known"),
        ("speed_x", "180 m/min (loaded)", "no unit that is known"),
        ("length", "1e999 m", "no unit that is known"),
        ("decel_x", "-1 m/s²", "above 0"),
    ],
)
def test_a_bad_value_names_its_key_and_the_way_out(key, text, reason):
    with pytest.raises(InputError, match=f"^{key} is .*{reason}"):
        replace(RACK, **{key: text})


@pytest.mark.parametrize(
    ("key", "value", "hint"),
    [
        ("speed_x", 100, "100 m/min"),
        ("speed_y", "12", "12 m/min"),
        ("length", 60000, "60000 mm"),
        ("height", 1800, "1800 mm"),
        ("accel_y", 500, "500 mm/s²"),
        ("positioning", 500, "500 ms"),
        ("handling", 6000, "6000 ms"),
        ("output", (-1500, 0), "-1500 mm"),
    ],
)
def test_an_implausible_bare_number_is_warned_of_once(key, value, hint):
    with pytest.warns(InputWarning, match=f"^{key} is .*'{hint}'") as caught:
        rack = Rack(**asdict(RACK) | {key: value})
    assert [warning.filename for warning in caught] == [__file__]
    assert Rack(**asdict(rack), doubt=False) == rack


def test_no_warning_of_a_unit_nor_of_the_largest_and_fastest_that_are_built():
    assert replace(RACK, speed_x="100 m/s").speed_x == 100
    assert Rack(200, 50, 150, 30, 8, 5, 7, 7, handling=60, positioning=5).cells == 4500


def test_pint_is_loaded_only_for_a_unit():
    code = (
        "import sys, cranecycle; cranecycle.Rack('60', 18, 5, 2, '2,5', 1); "
        "print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
