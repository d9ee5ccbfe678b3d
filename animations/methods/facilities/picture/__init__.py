"""What is drawn for any α: the run, its proof and a student's trial all use it."""
