"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Gain": "What opening one more centre would add: newly covered demand, or a saving in the flow's cost.",
    "H(k)": "The harmonic number 1 + 1/2 + … + 1/k.",
    "Submodular function": "A centre gains no more for opening later, when more are open.",
}
CREDIT = (
    "Greedy cover follows Judit Bar-Ilan, Guy Kortsarz and David Peleg, <i>Generalized Submodular Cover Problems "
    "and Applications</i>, and Laurence Wolsey."
)
