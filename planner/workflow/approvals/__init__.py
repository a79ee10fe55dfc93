"""This package holds what spares an engineer needless decisions, and what calls for one besides a changed layout."""
