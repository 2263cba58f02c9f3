"""Every picture and sentence, as SVG, HTML, Plotly or Graphviz. Nothing here needs Streamlit."""
