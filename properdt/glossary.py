"""What each term and symbol means, in words that need no other term."""

GLOSSARY = {
    "f": "The target: a rule that turns n answers, each −1 (no) or +1 (yes), into one output.",
    "T": "A decision tree. Each node asks one variable: −1 goes left and +1 goes right. A leaf gives the output.",
    "influence": (
        "Take a random input, and draw this one variable afresh. Its influence is the chance that the output changes: "
        "at most 1/2. Many textbooks flip the variable instead, and get twice this. "
        "Where outputs lie between −1 and +1, it is the average of half the change. The paper takes the whole."
    ),
    "error": (
        "The share of inputs on which the tree gives the wrong output. Where outputs lie between −1 and +1, "
        "it is the average of half the gap. The paper takes the whole."
    ),
    "distance": "Half the gap between two functions' outputs, on average. For smoothed ones the paper takes the whole.",
    "τ": (
        "The threshold between weak and strong variables, by how often drawing one afresh changes the output. "
        "At exactly τ, Prune drops a variable and BuildDT tries it."
    ),
    "everywhere τ-influential": (
        "No node of the tree asks a weak question: on the inputs that reach a node, drawing its variable afresh "
        "changes the target's output with chance at least τ."
    ),
    "s": "The size of a tree: its number of leaves. Logarithms are to base 2.",
    "d": "The depth of a tree: the most questions on one path.",
    "Δ": "The average depth: how many questions the tree asks of a random input, on average.",
    "restriction": "Some variables fixed to −1 or +1: the answers so far on a path down a tree. It is written π.",
    "S": "The variables that BuildDT tries at a node: those not yet fixed that change the output often enough there.",
    "ε": "The accuracy that the learner aims for, as a share of inputs that it may get wrong.",
    "η": "Label noise: the share of the target's outputs that are flipped.",
    "δ": "Smoothing: each output is replaced by its average when every variable is drawn afresh with chance δ.",
    "f_δ": (
        "The smoothed target: the average output when every variable is drawn afresh with chance δ. "
        "We count half of each gap between its values, so our errors and influences on it are half the paper's."
    ),
    "opt_s": "The least share of inputs that any tree of s leaves gets wrong.",
    "charge": (
        "The most that dropping a node can cost: the chance of reaching it, times the chance that drawing its "
        "variable afresh changes the output."
    ),
    "memo": "BuildDT's notebook. It keeps the best tree for each set of answers and number of leaves, to use again.",
    "OSSS": (
        "O'Donnell, Saks, Schramm and Servedio's theorem: if a small tree computes a function that is far from "
        "constant, some one variable often changes the output."
    ),
    "Jain–Zhang": (
        "Jain and Zhang's theorem: if a shallow tree does much better than any constant guess, some one variable "
        "often changes the target's output. The tree need not be exactly right."
    ),
    "bias": "The share of inputs that the best constant guess gets wrong.",
    "q": "The chance that the tree asks a given variable, on a random input.",
    "revealment": "The chance that the tree asks this variable, on a random input.",
    "Var": "Variance: how much the output varies. It is 0 for a constant, and 1 if −1 and +1 are equally common.",
    "Cov": "Covariance: the average of two outputs' product, less the product of their averages. Agreement raises it.",
    "monotone": "Turning a variable from −1 to +1 never lowers the output.",
    "Fourier coefficient": "The average of the output times a variable, or times a product of several variables.",
    "Fourier weight": (
        "Any function is a sum of products of variables. The weight at degree k adds up the squared coefficients "
        "of the products of k variables. Weight at a high degree makes the output jumpy."
    ),
}
