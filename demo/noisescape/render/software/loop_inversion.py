"""Makes loops cheap on llvmpipe, by moving their tests to the bottom (loop inversion).

llvmpipe masks lanes off instead of branching, and leaves a loop only at the end of its body. So a
`for` that turns n times runs its body n + 1 times, and for a few octaves of noise that is a third
of the work. As `do ... while` it runs n times.
"""

import re

_FOR = re.compile(r"\bfor \(([^;]*);([^;]*);([^;{]*)\) \{")
_COMMENT = re.compile(r"//.*")
_BRACE = re.compile(r"[{}]")


def inverted(source: str) -> str:
    """The same program, line for line. A loop with a `continue` in it is left alone."""
    source = _COMMENT.sub("", source)
    for loop in reversed(list(_FOR.finditer(source))):
        end = _closing_brace(source, loop.end())
        body = source[loop.end() : end]
        if end < 0 or re.search(r"\bcontinue\b", body):
            continue
        start, test, step = (" ".join(part.split()) for part in loop.groups())
        breaks = "\n" * loop[0].count("\n")
        turned = f"{{ {start}; if ({test}) do {{ {{{breaks}{body}}} {step}; }} while ({test}); }}"
        source = source[: loop.start()] + turned + source[end + 1 :]
    return source


def _closing_brace(source: str, inside: int) -> int:
    """-1 if there is none, which the compiler will report."""
    depth = 1
    for brace in _BRACE.finditer(source, inside):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.start()
    return -1
