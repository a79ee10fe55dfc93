"""This package simulates the plans that savings are measured against."""
