"""The parts of the check. Each module defines a `PART`, which `__main__` lists."""
