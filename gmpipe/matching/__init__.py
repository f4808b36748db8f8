"""Subgraph isomorphism."""
