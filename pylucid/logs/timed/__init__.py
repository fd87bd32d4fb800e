"""Subjects against a model that measures time. It knows numbers only: no frame, line or tag."""
