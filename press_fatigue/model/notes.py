"""Defines a note: something that the user should know, but that does not stop the calculation."""

from msgspec import Struct, structs


def as_text(name: object) -> str:
    """Makes a file's name printable. It may hold bytes that are not characters."""
    return str(name).encode(errors="replace").decode()


class Place(Struct, frozen=True):
    """Says where something stands in the input. For an option, `file` is the option's name."""

    file: str
    line: int = 0
    sheet: str | None = None
    item: str = ""  # such as "job 3 'vent panels'"
    key: str = ""

    def __str__(self) -> str:
        sheet = "" if self.sheet is None else f"sheet '{self.sheet}'"
        line = f"{'row' if sheet else 'line'} {self.line}" if self.line else ""
        return ", ".join(filter(None, [as_text(self.file), sheet, line, self.item, self.key]))

    def on(self, line: int) -> "Place":
        return structs.replace(self, line=line)

    def under(self, key: str, line: int = 0) -> "Place":
        path = f"{self.key}.{key}" if self.key else key
        return Place(self.file, line or self.line, self.sheet, self.item, path)

    def refusal(self, message: str) -> "InputError":
        """Returns the error for a fault after which nothing more can be read."""
        return InputError(f"{self}: {message}")


class InputError(ValueError):
    """The input cannot be used. The message has one line for each fault, with its place."""


class Note(Struct, frozen=True, dict=True):
    """Programs go by the code and the place. The message is for people, and includes the place."""

    code: str
    message: str

    @classmethod
    def at(cls, place: Place, code: str, text: str) -> "Note":
        note = cls(code, f"{place}: {text}")
        vars(note)["_place"] = place  # it is not a field, because the fields are keys of the JSON
        return note

    @property
    def place(self) -> Place | None:
        return vars(self).get("_place")
