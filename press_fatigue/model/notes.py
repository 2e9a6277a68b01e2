"""Something the user should know that does not stop the calculation."""

from msgspec import Struct


class Note(Struct, frozen=True):
    code: str
    message: str
