"""HTML that keeps users' text as text: elements, typeset sentences, panels and controls."""
