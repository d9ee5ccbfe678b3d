"""What open centres can do for the clients, in each kind of problem."""
