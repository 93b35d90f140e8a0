"""Importing these modules registers their pages."""

from catalogue.admin import corrections, maker, rings, tables, usual_rings

__all__ = ["corrections", "maker", "rings", "tables", "usual_rings"]
