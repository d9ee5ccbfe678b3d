"""The moats' sentences, in a module for each stage."""
