"""The slides of Prove."""
