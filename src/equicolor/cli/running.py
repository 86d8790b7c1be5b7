"""What every command gets: plain notices, and errors with an exit status."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from equicolor.cli.console import notice, remark
from equicolor.errors import EquicolorError, NoColoringError

NO_PLAN = 1
BAD_INPUT = 2
INTERRUPTED = 130


@contextmanager
def reported() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: notice(str(message))
        try:
            yield
        except NoColoringError as error:
            remark(f"{'impossible' if error.proved else 'none found'}: {_reason(error)}")
            raise SystemExit(NO_PLAN) from None
        except EquicolorError as error:
            remark(f"error: {_reason(error)}")
            raise SystemExit(BAD_INPUT) from None
        except MemoryError:
            remark("error: there is not enough memory for this input")
            raise SystemExit(BAD_INPUT) from None
        except KeyboardInterrupt:
            remark("interrupted")
            raise SystemExit(INTERRUPTED) from None


def _reason(error: EquicolorError) -> str:
    from equicolor.reading.groups import Groups

    return Groups().restate(error.args[0])
