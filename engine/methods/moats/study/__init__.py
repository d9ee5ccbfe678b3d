"""Chapter 8 of the thesis as an experiment: matchings of random points and of TSPLIB files."""
