from dataclasses import replace

import numpy as np
import pytest

from cranecycle.article.figures import style
from cranecycle.errors import InputError
from cranecycle.paper.audit import regions
from cranecycle.paper.figures import partitions


def area(patch):
    x, y = patch.get_xy().T
    return (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


@pytest.mark.parametrize(
    ("draw", "panels", "shapes", "covered"),
    [
        (partitions.unit_square, 1, 2, 1),
        (lambda: partitions.class_rings([0.3, 0.6, 1]), 1, 3, 1),
        (lambda: partitions.class_rings([1]), 1, 1, 1),
        (partitions.near_and_far, 1, 2, 0.5),
        (partitions.regions_of_b, 2, 7, 0.5),
        (partitions.regions_of_a, 2, 3, 0.5),
    ],
)
def test_each_region_is_drawn_with_its_label_inside(tmp_path, draw, panels, shapes, covered):
    figure = draw()
    assert len(figure.axes) == panels
    for axes in figure.axes:
        assert len(axes.patches) == shapes
        assert sum(map(area, axes.patches)) == pytest.approx(covered)
        for patch in axes.patches:
            assert any(patch.get_path().contains_point(t.get_position()) for t in axes.texts)
    style.save(figure, tmp_path / "figure.png")


def test_the_figure_follows_the_definition(monkeypatch):
    fewer = replace(regions.A_FROM_H, parts=regions.A_FROM_H.parts[1:])
    monkeypatch.setattr(regions, "A_FROM_H", fewer)
    assert [len(axes.patches) for axes in partitions.regions_of_a().axes] == [3, 2]


@pytest.mark.parametrize("borders", [[], [0, 1], [0.6, 0.3, 1], [0.3, 0.6], [np.nan, 1], [0.5, 2]])
def test_borders_must_rise_to_one(borders):
    with pytest.raises(InputError, match="do not rise from 0 to 1"):
        partitions.class_rings(borders)
