class MidwatchError(Exception):
    """Something failed. The message is the command's, and names the cause and the cure."""


class InputError(MidwatchError, ValueError):
    """A plan, a file or an argument is wrong."""
