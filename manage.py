#!/usr/bin/env python
from sichtung.cli import main

if __name__ == "__main__":
    main()
