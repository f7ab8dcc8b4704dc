"""Tests of the check itself, which need no eisf."""
