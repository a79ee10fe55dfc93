"""These pages set up a plant in forms, which are all built from the models of the plant file."""
