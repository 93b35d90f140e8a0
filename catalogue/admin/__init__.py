"""Importing these modules registers their pages."""

from catalogue.admin import maker, rings, tables, usual_rings

__all__ = ["maker", "rings", "tables", "usual_rings"]
