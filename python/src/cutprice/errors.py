"""What can go wrong."""


class InputError(ValueError):
    """The user's mistake: a bad model, file, option or solution."""


class SolverError(RuntimeError):
    """The solver or a plugin failed, or the executable was not found."""
