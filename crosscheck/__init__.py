"""Compares eisf-lsp with mpmath on random input, sharing no code with it: docs/crosscheck.md."""
