"""Class-based storage, and the search for its best borders."""

from cranecycle.model.classes.layout import MAX_CLASSES as MAX_CLASSES
from cranecycle.model.classes.layout import ClassBased as ClassBased
from cranecycle.model.classes.layout import class_based as class_based
from cranecycle.model.classes.layout import class_shares as class_shares
