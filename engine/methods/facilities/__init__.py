"""Facility location by growing circles (Jain and Vazirani, 2001)."""
