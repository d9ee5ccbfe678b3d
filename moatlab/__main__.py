"""`python -m moatlab` is the `moatlab` command."""

from moatlab.cli import main

raise SystemExit(main())
