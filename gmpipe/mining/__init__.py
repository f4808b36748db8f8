"""Frequent multisets and frequent patterns."""
