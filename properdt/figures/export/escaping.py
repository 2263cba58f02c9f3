"""Users' text as Graphviz and TeX must be given it, so that it stays text."""

import re
import unicodedata

import graphviz

_SMALL_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma "
    "tau upsilon varphi chi psi omega"
)
_SYMBOLS = (
    "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ϵepsilon ϑvartheta ϕphi µmu ℓell "
    "≈approx ≤leq ≥geq ≠neq ±pm ×times ÷div ·cdot ¬neg ∧wedge ∨vee ⊕oplus →rightarrow ←leftarrow ↔leftrightarrow "
    "∈in ∞infty |vert \\backslash {lbrace }rbrace"
)
_LETTERS = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …dots –textendash —textemdash §S _textunderscore"
_MATH = (
    {chr(ord("α") + index): "\\" + name for index, name in enumerate(_SMALL_GREEK.split())}
    | {entry[0]: "\\" + entry[1:] for entry in _SYMBOLS.split()}
    | {chr(ord("₀") + digit): f"_{digit}" for digit in range(10)}
    | {raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {"−": "-", "⁻": "^-", "<": "<", ">": ">", "°": r"^\circ", "′": "'", "¼": r"\frac14"}
)
# The braces hide a sign from forest's bracket parser, and keep it out of ligatures.
_TEX = (
    {sign: f"{{{sign}}}" for sign in "[],=-!?'"}
    | {sign: f"{{\\{sign}}}" for sign in "#%&"}
    | {sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '"$^~'}
    | {"`": r"\`{}", "’": "{'}", "‘": "{`}", "“": "{``}", "”": "{''}", "\N{NO-BREAK SPACE}": "~"}
    | {entry[0]: f"{{\\{entry[1:]}}}" for entry in _LETTERS.split()}
    | {sign: f"${math}$" for sign, math in _MATH.items()}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc", strict=True)
)
_MATH_ACCENTS = {"\u0301": "acute", "\u0308": "ddot"}


def dot_text(text: str) -> str:
    """A label that Graphviz shows as it is: no backslash escapes, no entities and no HTML."""
    label: str = graphviz.escape(text.replace("&", "&amp;"))
    return label


def tex_text(text: str) -> str:
    r"""ASCII that LaTeX sets as `text` with no package. A sign that its fonts lack shows as its code point.

    >>> print(tex_text("é<τ"), tex_text("木"))
    {\'{e}}$<$$\tau$ \texttt{(U+6728)}
    """
    return "".join(map(_tex_sign, re.findall("(?s).[\u0300-\u036f]*", unicodedata.normalize("NFC", text))))


def tex_width(text: str) -> int:
    """About how many letters `tex_text` shows."""
    return len(text) + len("U+0000)") * tex_text(text).count("(U+")


def _tex_sign(sign: str) -> str:
    if sign in _TEX or sign.isascii():
        return _TEX.get(sign, sign)
    base, *accents = list(unicodedata.normalize("NFD", sign))
    if base in _MATH and set(accents) <= _MATH_ACCENTS.keys():
        return f"${_accented(_MATH[base], accents, _MATH_ACCENTS)}$"
    letter = _TEX.get(base, base)
    if letter.isascii() and letter.isalpha() and set(accents) <= _ACCENTS.keys():
        return _accented(letter, accents, _ACCENTS)
    return "".join(map(_tex_sign, sign)) if len(sign) > 1 else rf"\texttt{{(U+{ord(sign):04X})}}"


def _accented(letter: str, accents: list[str], commands: dict[str, str]) -> str:
    """Accents above go on first, since TeX centres them only on a bare letter."""
    for accent in sorted(accents, key=unicodedata.combining, reverse=True):
        letter = f"{{\\{commands[accent]}{{{letter}}}}}"
    return letter
