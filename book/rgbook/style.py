"""The book's one visual language: a colour and a marker for each role."""

from rgreedy._style import *  # noqa: F403
