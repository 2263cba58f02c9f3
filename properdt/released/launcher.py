"""The launcher, as the released command and Makefile start it."""

from properdt.launcher import main

__all__ = ["main"]

if __name__ == "__main__":
    main()
