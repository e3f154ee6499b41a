"""Ctrl-C while worker processes start."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def interrupts_held_back() -> Iterator[None]:
    """Processes started inside never see Ctrl-C, and this one gets it afterwards.

    A spawned worker that Ctrl-C kills as it starts prints a traceback, and may leave its parent
    writing to it for ever. Windows has no signal masks, so nothing is held back there.
    """
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    # Starting the tracker lifts any block, so it goes first.
    if multiprocessing.get_start_method() != "fork":
        resource_tracker.ensure_running()
    with _handler_deferred():
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _handler_deferred() -> Iterator[None]:
    """A mask covers one thread. If another takes the signal, Python still runs the handler."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    pressed = threading.Event()
    signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if pressed.is_set():
            handler(signal.SIGINT, None)
