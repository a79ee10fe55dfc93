"""This package simulates weeks of a synthetic plant whose plan is made again each working day."""
