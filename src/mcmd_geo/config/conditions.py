"""The conditions of `where`, such as `cuisine=pizza`, `!fee` and `capacity>=100`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
DATE = re.compile(
    r"(?:\w+,? )?\d+[-/.] ?(?:\d+|[A-Za-z]+)[-/.] ?\d+(?:[ T,].*)?|\d{4}[-/]\d\d?|\d\d?/\d{4}"
    r"|.*[A-Za-zä-û]{3}.* \d{4}(?:[ ,].*)?"
)
"""What may be a date and is no number. The reader of dates decides whether it is one."""
_CONDITION = re.compile(
    r"""\s*(?P<absent>!?)\s*(?:"(?P<quoted>[^"]+)"|(?P<key>[^"=!<>~]*[^"=!<>~\s]))
    \s*(?:(?P<operator>[=!<>~]+)(?P<value>.*))?""",
    re.VERBOSE,
)
_FORMS = "KEY=VALUE, KEY!=VALUE, KEY (present), !KEY (absent), or KEY<NUMBER with <, <=, > or >="


@dataclass(frozen=True)
class Condition:
    """One condition on a tag or column.

    Attributes
    ----------
    operator
        `=`, `!=`, `<`, `<=`, `>` or `>=`.
    value
        `None` stands for any value, so that `=` means present and `!=` absent.
    quoted
        Whether the value stood in quotes, which make its commas text.
    """

    key: str
    operator: str
    value: str | None
    quoted: bool = False


def parse_condition(text: str) -> Condition:
    """Read a condition, or raise a `ValueError` that gives the right spelling."""
    match = _CONDITION.fullmatch(text)
    if not match:
        raise ValueError(f"expected {_FORMS}")
    key = match["quoted"] or match["key"]
    if not match["operator"]:
        return Condition(key, "!=" if match["absent"] else "=", None)
    operator = {"==": "=", "<>": "!="}.get(match["operator"], match["operator"])
    value = match["value"].strip()
    if match["absent"] or operator not in ("=", "!=", "<", "<=", ">", ">="):
        raise ValueError(f"expected {_FORMS}")
    if not value:
        raise ValueError(
            f"expected a value after {operator}, or {key} (present) or !{key} (absent)"
        )
    if operator not in ("=", "!="):
        if not (NUMBER.fullmatch(value) or DATE.fullmatch(value)):
            raise ValueError(
                f"expected a number after {operator}, written like 1500 or 1.5, or a date such as "
                "2020-06-30"
            )
        return Condition(key, operator, value)
    if re.fullmatch(r""""[^"]+"|'[^']+'""", value):
        return Condition(key, operator, value[1:-1], quoted=True)
    if re.search(r"(\s(and|or)\s|[,&|])[^=<>]*[=<>]", value, re.IGNORECASE):
        raise ValueError(
            "expected one condition at a time, as in --where cuisine=pizza,kebab takeaway=yes; "
            "put a value in double quotes if all of it is text"
        )
    return Condition(key, operator, None if value == "*" else value)


def _as_list(value: object) -> object:
    """Accept one condition, and keys with values as under `tags`."""
    if isinstance(value, Mapping):
        return [f"{key}={_as_text(wanted)}" for key, wanted in value.items()]
    return [value] if isinstance(value, str) else value


def _as_text(wanted: object) -> str:
    if isinstance(wanted, bool):  # YAML reads `yes` and `true` alike.
        raise ValueError("expected a list of conditions, such as [fee=yes, name]")
    return (
        ",".join(map(str, wanted))
        if isinstance(wanted, list)
        else ""
        if wanted is None
        else str(wanted)
    )


def _checked(text: str) -> str:
    parse_condition(text)
    return text.strip()


Conditions = Annotated[list[Annotated[str, AfterValidator(_checked)]], BeforeValidator(_as_list)]
