"""Labelled graphs, their notation, and the tables that store them."""
