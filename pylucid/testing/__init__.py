"""Keeping cases as pytest tests: assertions that show their reasons when they fail."""

from pylucid.testing.assertions import assert_necessary, assert_possible, assert_refuted

__all__ = ["assert_necessary", "assert_possible", "assert_refuted"]
