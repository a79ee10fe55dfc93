"""These modules set up a plant and change it, with its engineer's approval where the plant asks for that."""
