"""Greedy submodular cover, after Bar-Ilan, Kortsarz and Peleg, "Generalized submodular cover problems" (1998)."""
