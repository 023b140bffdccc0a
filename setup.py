"""Tells pip where the Python package is."""

raise SystemExit('the Python package is in a subfolder: pip install "git+URL#subdirectory=python", or ./python')
