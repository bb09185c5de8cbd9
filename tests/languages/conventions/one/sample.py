from boxes import (crate, tin,)


def total(a, b,):
    """Adds them up."""
    sizes, names = [10, 2,], {"low": rb"\d", "high": "",}
    alone, both = (a,), (a, b,)
    names[a, b,] = "港口"
    report(
        "it's",
        'say "when"',
        f"{names} of {a}",
        sizes[a,],
    )
    return sum(it for it in both) + (a + b)


def rest(a, *others):
    return {a, "none",}
