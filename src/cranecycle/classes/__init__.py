"""Class-based storage, and the search for its best borders."""

from cranecycle.classes.layout import MAX_CLASSES as MAX_CLASSES
from cranecycle.classes.layout import ClassBased as ClassBased
from cranecycle.classes.layout import class_based as class_based
from cranecycle.classes.layout import class_shares as class_shares
