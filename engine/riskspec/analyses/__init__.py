"""One folder a subject: each turns its part of the spec into steps, and their output into results."""
