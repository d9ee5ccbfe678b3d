"""Orders in which groups are covered early: by rounding a linear program, by greed, or adaptively."""
