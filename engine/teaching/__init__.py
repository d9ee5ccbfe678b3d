"""The mathematics that the window teaches with: lessons, linear programs, the proof, a student's attempt."""
