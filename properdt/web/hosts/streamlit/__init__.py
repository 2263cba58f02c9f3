"""The host that `properdt` starts: Streamlit serves the pages, and worker processes draw them."""
