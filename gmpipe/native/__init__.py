"""The C++ search loops. They know integers, and nothing of chemistry or files."""
