"""A `Focus` says what a step is about, and each other module here draws that in its own way."""
