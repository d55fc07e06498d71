"""YAML to frozen models, with the position of every value. No numerics."""
