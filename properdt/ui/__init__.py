"""The Streamlit app: shared views, the browser component, background jobs and the launcher."""
