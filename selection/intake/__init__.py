"""Units, JSON and load tables. `load_files.read_loads` takes a table through cells, table, kind, roles and cases."""
