"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Level": "One stage of an incremental plan. It brings new demands, and keeps all that was built before.",
    "φ": "The golden ratio, about 1.618, for which 1 + 1/φ = φ.",
}
CREDIT = (
    "Incremental plans follow Jeff Hartline and Alexa Sharp, <i>An Incremental Model for Combinatorial "
    "Minimization</i>."
)
