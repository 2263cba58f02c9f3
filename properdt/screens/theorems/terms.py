"""Marks the glossary's terms in the library's sentences."""

import re

# The glossary's terms, under the other words for them that the statements use.
_SYNONYMS = {"influences": "influence", "Inf": "influence", "dist": "error", "restrictions": "restriction"}
_SYNONYMS |= {"π": "restriction", "Fourier coefficients": "Fourier coefficient", "smoothing": "δ", "Smoothing": "δ"}
_TERMS = ("everywhere τ-influential", "Fourier coefficient", "influence", "monotone", "Jain–Zhang", "OSSS", "memo")
_SYMBOLS = ("bias", "Var", "Cov", "opt_s", "f_δ", "Δ", "S", "q", "ε")
_TERM = re.compile(rf"(?<![\w^\[])({'|'.join([*_SYNONYMS, *_TERMS, *_SYMBOLS])})(?![a-zA-Z_])")


def explained(text: str) -> str:
    """Mark the first use of each term in one of the library's sentences, so that it is explained where it stands.

    >>> explained("max Inf ≥ Var(f), and Inf again")
    'max [[influence|Inf]] ≥ [[Var|Var]](f), and Inf again'
    """
    seen = set()

    def marked(match: re.Match[str]) -> str:
        if (key := _SYNONYMS.get(match[0], match[0])) in seen:
            return match[0]
        seen.add(key)
        return f"[[{key}|{match[0]}]]"

    return _TERM.sub(marked, text)
