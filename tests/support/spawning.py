"""The command with workers that are spawned, as on macOS, and Ctrl-C as the first one starts."""

import multiprocessing
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

if __name__ == "__main__":
    from spanwise.cli import main

    multiprocessing.set_start_method("spawn")
    sys.exit(main())

# A spawned worker imports its parent's script under this name, before it reads its work.
if __name__ == "__mp_main__":
    # Ctrl-C reaches the processes in any order. The worst is this one first.
    signal.raise_signal(signal.SIGINT)
    with suppress(FileExistsError):
        Path("pressed").touch(exist_ok=False)
        os.killpg(os.getpgrp(), signal.SIGINT)
