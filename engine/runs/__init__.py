"""What all methods share: the records of a method, a problem, an event, a run and a certificate."""
