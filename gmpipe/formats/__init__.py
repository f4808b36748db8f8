"""From bytes to records to graphs: a module a format, and downloads."""
