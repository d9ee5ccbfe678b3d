"""The mathematics: instances, and the methods that solve and certify them.

Each folder imports only from those before it: basics, instances, solvers, runs, methods, editing, formats.
Section and figure numbers with no other source refer to David P. Williamson, "On the Design of Approximation
Algorithms for a Class of Graph Problems", PhD thesis, MIT, 1993.
"""
