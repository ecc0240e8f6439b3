"""Kim and Seidmann's closed forms, under their public name. They are in model/closed_form.py."""

from cranecycle.model.closed_form import *  # noqa: F403
