"""Prints a line of JSON for each file of the standard library that `tokenize` accepts.

A line is `[path, [[kind, text], ...]]`, without the ENCODING token. Files that are not
UTF-8, and those with an error or an error token, are left out.
"""

import io
import json
import sys
import sysconfig
import tokenize
from pathlib import Path


def tokens(source: bytes) -> list[tuple[str, str]] | None:
    """The kinds and texts of a file, unless it is to be left out."""
    try:
        declared, *rest = tokenize.tokenize(io.BytesIO(source).readline)
        is_utf8 = source.decode("utf-8-sig") == source.decode(declared.string).removeprefix(
            "\ufeff"
        )
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        return None
    if not is_utf8 or any(token.type == tokenize.ERRORTOKEN for token in rest):
        return None
    return [(tokenize.tok_name[token.type], token.string) for token in rest]


def main() -> None:
    """Goes through the library of the Python that runs this."""
    if sys.version_info[:2] != (3, 11):
        sys.exit("this needs Python 3.11: later versions cut f-strings up")
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" not in path.parts and (found := tokens(path.read_bytes())):
            print(json.dumps([str(path), found]))


if __name__ == "__main__":
    main()
