"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Conflict": "Two paid sites that share a payer. Only one of them can be kept, or its α would be spent twice.",
    "Metric costs": "No detour is cheaper than the direct way. Straight lines and shortest paths are metric.",
    "Offer": "What a client would pay towards opening a site: its demand × (α − distance), if that is above 0.",
    "Paid site": "One whose offers add up to its opening cost. Every client that reaches it stops.",
    "Payer": "A client whose α is strictly above its distance from the site, so that it offers something.",
    "Site": "A vertex at which a facility may open, for its opening cost. Marked with the tool Depots.",
    "α": "A client's dual: what it is ready to pay for each unit of its demand, and the radius of its circle.",
}
CREDIT = (
    "Facility location by growing circles follows Kamal Jain and Vijay Vazirani, <i>Approximation Algorithms for "
    "Metric Facility Location and k-Median Problems Using the Primal-Dual Schema and Lagrangian Relaxation</i>."
)
