"""What expressions and blocks mean, by mpmath alone. Nothing here runs eisf."""
