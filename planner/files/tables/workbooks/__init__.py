"""This package reads each format of workbook into grids. `formats` tells the format, and has the one way in.

The readers are Longline's own, because the libraries do not say what is hidden, struck out or never calculated.
"""
