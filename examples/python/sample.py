def größe(rows, *, scale=1_000.5e-3j):
    """Adds up the "rows".

    A line of a string opens no block."""
    total = 0x_FF + \
  len(rb'\'')

  # Nor does a comment, or a line inside brackets.
    for row in [
            rows,
    ]:
        if (n := row[...]) != 1.:
            total **= n  # two blocks end here
    return f"{total}"
