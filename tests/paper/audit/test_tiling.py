import json
from dataclasses import asdict, replace

import pytest

from cranecycle.errors import InputError
from cranecycle.paper.audit.assumptions import IO_POINT, chebyshev
from cranecycle.paper.audit.regions import A_FROM_K, B_FROM_K, SQUARE, H, region, x, x1, y, y1
from cranecycle.paper.audit.tiling import check_partition, check_regions

FIRST, *OTHERS = B_FROM_K.parts


def check(partition):
    return check_partition(partition, points=5000, seed=1)


def test_all_regions_tile_and_carry_the_chebyshev_time():
    checks = check_regions(points=20_000)
    assert [result.regions for result in checks] == [2, 4, 2, 7, 7, 3, 3]
    assert all(result.passed for result in checks)
    assert json.loads(json.dumps([asdict(result) for result in checks]))[0]["passed"] is True


@pytest.mark.parametrize(
    ("first", "fault"),
    [
        ((), "gaps"),
        ((replace(FIRST, corners=FIRST.corners[::-1]),), "gaps"),
        ((FIRST, FIRST), "overlaps"),
        ((FIRST, region("below the rack", y1 - y, (0, 0), (0, -1), (1, 0))), "overlaps"),
        ((replace(FIRST, time=x1 - x),), "wrong_times"),
    ],
)
def test_a_wrong_region_fails(first, fault):
    broken = replace(B_FROM_K, parts=(*first, *OTHERS))
    result = check(broken)
    assert not result.passed
    assert getattr(result, fault) > 0
    assert check(broken) == result


@pytest.mark.parametrize("partition", [B_FROM_K, A_FROM_K], ids=lambda partition: partition.name)
def test_the_regions_for_k_do_not_serve_for_h(partition):
    assert not check(replace(partition, start=H)).passed


def test_too_few_points_do_not_pass():
    assert not check_partition(B_FROM_K, points=3, seed=1).passed
    with pytest.raises(InputError, match="points is 0"):
        check_regions(points=0)


def test_no_linear_time_is_claimed_where_there_is_none():
    with pytest.raises(ValueError, match="not linear on region square"):
        chebyshev(IO_POINT, (x, y), SQUARE)
