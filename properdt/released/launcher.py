"""The launcher, as the released command and Makefile start it."""

from properdt.hosts.streamlit.launcher import main

__all__ = ["main"]

if __name__ == "__main__":
    main()
