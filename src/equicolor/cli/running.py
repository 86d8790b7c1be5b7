"""What every command gets: plain notices, and errors with an exit status."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from equicolor.cli.console import notice, remark
from equicolor.errors import EquicolorError, NoColoringError
from equicolor.planning.notices import heard_by

NO_PLAN = 1
BAD_INPUT = 2
INTERRUPTED = 130


@contextmanager
def reported(flags: Mapping[str, str]) -> Iterator[None]:
    """`flags` has the command's flags by the names of the arguments that they give."""
    with heard_by(lambda warning: notice(str(warning))):
        try:
            yield
        except NoColoringError as error:
            remark(f"{'impossible' if error.proved else 'none found'}: {_reason(error, flags)}")
            raise SystemExit(NO_PLAN) from None
        except EquicolorError as error:
            remark(f"error: {_reason(error, flags)}")
            raise SystemExit(BAD_INPUT) from None
        except MemoryError:
            remark("error: there is not enough memory for this input")
            raise SystemExit(BAD_INPUT) from None
        except KeyboardInterrupt:
            remark("interrupted")
            raise SystemExit(INTERRUPTED) from None


def _reason(error: EquicolorError, flags: Mapping[str, str]) -> str:
    from equicolor.reading.groups import Groups

    text = Groups().restate(error.args[0])
    return re.sub(r"^\w+(?= must | is ')", lambda word: flags.get(word[0], word[0]), text)
