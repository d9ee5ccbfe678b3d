"""The mathematics: instances, problems, the moat algorithm and its certificate.

Section and figure numbers refer to David P. Williamson, "On the Design of Approximation Algorithms for a
Class of Graph Problems", PhD thesis, MIT, 1993. Start reading at `engine/moats/growth.py`.
"""
