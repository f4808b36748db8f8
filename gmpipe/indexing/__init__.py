"""Substructure search by filtering and verifying."""
